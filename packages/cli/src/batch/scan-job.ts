import {
  asOutputError,
  clearLeftovers,
  digestOf,
  type ProcessOptions,
  type ResolvedPipeline,
  type SweepSelection,
  sameFileAs,
  withListener,
  writeScan,
} from '@echosift/core/engine';
import { finishedOutputs, stampInput, writeReceipt } from './ledger.ts';
import { observeScan } from './observe-scan.ts';
import { bareOutcome, failedOutcome, type ScanOutcome } from './outcome.ts';

export type StopSignal = NonNullable<ProcessOptions['signal']>;

/** One scan to process and write, as plain data. */
export interface ScanJob {
  readonly inputs: readonly string[];
  /** The outputs' path without its ending. */
  readonly stem: string;
  /** Inputs of other scans that an output's name could fall on. */
  readonly spared: readonly string[];
  readonly sweeps: SweepSelection;
  /** Do it even if it has been done. */
  readonly force: boolean;
}

/** Never throws, and does no harm when repeated, even at the same time. */
export async function doScanJob(
  pipeline: ResolvedPipeline,
  job: ScanJob,
  signal: StopSignal,
): Promise<ScanOutcome> {
  const { inputs, stem, sweeps } = job;
  // Stamped before reading, so that a file which grows meanwhile is done again.
  const work = { fingerprint: digestOf(`${pipeline.fingerprint} ${sweeps}`), inputs: inputs.map(stampInput) };
  const asDoneBefore = (): ScanOutcome | undefined => {
    const outputs = job.force ? undefined : finishedOutputs(stem, work);
    if (outputs) clearLeftovers(stem, pipeline.fingerprint);
    return outputs && { ...bareOutcome('skipped', inputs), outputs };
  };
  const skipped = asDoneBefore();
  if (skipped) return skipped;

  const { observed, listen } = observeScan();
  try {
    const options = { stem, sweeps, signal, isInput: sameFileAs(job.spared) };
    const outputs = await writeScan(withListener(pipeline, listen), inputs, options);
    try {
      writeReceipt(stem, work, outputs);
    } catch (error) {
      throw asOutputError(error, stem);
    }
    clearLeftovers(stem, pipeline.fingerprint);
    return { status: 'done', inputs, outputs, ...observed };
  } catch (error) {
    // A twin of this job that finished first has cleared our files away.
    return asDoneBefore() ?? { ...failedOutcome(inputs, error), messages: observed.messages };
  }
}
