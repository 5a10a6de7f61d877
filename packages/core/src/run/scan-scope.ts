import type { Band, ScanInfo, Sweep } from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import type { ScanContext, StepContext, SweepParameters } from '../contracts/step.ts';
import type { ResolvedPipeline, StepNode } from '../pipeline/plan.ts';
import type { MissingInputs } from './missing-inputs.ts';
import type { Values } from './port-values.ts';
import type { ScanCache } from './step-cache.ts';
import { pickParameters } from './sweep-header.ts';

/** Something that can do the work of some steps another way, such as on several threads. */
export interface StepExecutor {
  noteRead(sweep: Sweep): void;
  noteMade(node: StepNode, inputs: Values, outputs: Values): void;
  /** Undefined for a step that it leaves to run as usual. */
  takeOver(node: StepNode, inputs: Values, context: StepContext): Promise<Values> | undefined;
}

/** What the sweeps of one scan have in common. */
export interface ScanScope {
  readonly info: ScanInfo;
  readonly band?: Band;
  readonly paths: readonly string[];
  readonly handle: ScanHandle;
  /** The pipeline whose reader, profile and hooks serve the scan. */
  readonly lead: ResolvedPipeline;
  readonly missingInputs: MissingInputs;
  readonly executor?: StepExecutor;
  /** Results of earlier runs, when the scan is held open. */
  readonly cache?: ScanCache;
}

type ContextScope = Pick<ScanScope, 'info' | 'band' | 'paths' | 'handle'>;

export function scanContext({ info, band, paths, handle: { warn, note } }: ContextScope): ScanContext {
  return { scan: info, band, paths, warn, note };
}

export function stepContext(
  scope: ContextScope,
  sweepIndex: number,
  sweep: SweepParameters,
  wanted: ReadonlySet<string>,
): StepContext {
  return { ...scanContext(scope), ...pickParameters(sweep), sweepIndex, wanted };
}
