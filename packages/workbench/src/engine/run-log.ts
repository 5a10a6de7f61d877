import type { ResultSweep } from '@echosift/core';
import {
  type HeldScan,
  MissingInputsError,
  processScan,
  type ResolvedPipeline,
  withListener,
} from '@echosift/core/engine';
import { LACKS_INPUTS, type Notice } from '../protocol/answers.ts';

interface RunOptions {
  /** Only failures are noted. */
  readonly isQuiet?: boolean;
  /** Keep the classifiers' inputs and scores. */
  readonly decisions?: boolean;
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs pipelines on held scans for one answer, and gathers what they say. A failure becomes a notice. */
export class RunLog {
  readonly stepsRun = new Set<string>();
  private readonly noticeByText = new Map<string, Notice>();

  private readonly afterRun: () => void;

  constructor(afterRun: () => void) {
    this.afterRun = afterRun;
  }

  get notices(): Notice[] {
    return [...this.noticeByText.values()];
  }

  add(level: Notice['level'], text: string): undefined {
    this.noticeByText.set(text, { level, text });
    return undefined;
  }

  /** By default the lowest sweep is run. */
  async run(
    pipeline: ResolvedPipeline,
    scan: HeldScan,
    sweep: number | undefined,
    { isQuiet = true, decisions = false }: RunOptions = {},
  ): Promise<ResultSweep | undefined> {
    const listened = withListener(pipeline, ({ message, stepEnd }) => {
      message.tap('workbench', ({ level, text }) => isQuiet || this.add(level, text));
      stepEnd.tap('workbench', ({ step }) => this.stepsRun.add(step));
    });
    let result: ResultSweep | undefined;
    try {
      const sweeps = sweep === undefined ? 'lowest' : [sweep];
      await processScan([listened], scan, { sweeps, decisions }, async ({ results }) => {
        for await ([result] of results);
      });
    } catch (error) {
      if (!(error instanceof MissingInputsError)) this.add('error', describeError(error));
      else if (!isQuiet) this.add('warning', `${LACKS_INPUTS} ${error.reason}`);
    }
    this.afterRun();
    return result;
  }
}
