import type { SweepSelection } from '@echosift/core/engine';
import type { PipelineFlags } from '../commands/flags.ts';
import type { LogFlags } from '../terminal/log.ts';

/** The flags of `run`, which `clean`, `watch` and `submit` take too. */
export interface RunFlags extends PipelineFlags, LogFlags {
  readonly output: string;
  readonly sweeps: SweepSelection;
  readonly jobs: number;
  readonly name?: string;
  readonly force?: boolean;
  readonly strict?: boolean;
  /** In milliseconds. */
  readonly timeout?: number;
  readonly json?: boolean;
  readonly timings?: boolean;
}
