import { InputError } from '@echosift/core';
import {
  asOutputError,
  digestOf,
  MissingInputsError,
  OutputError,
  type ProcessOptions,
  type ResolvedPipeline,
  type SweepSelection,
  sameFileAs,
  withListener,
  writeScan,
} from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';
import { observeScan } from './observe-scan.ts';
import { failedOutcome, type ScanOutcome } from './outcome.ts';
import { isSameScan, markedStem } from './output-names.ts';
import {
  clearAttempts,
  finishedOutputs,
  readReceipt,
  reserveNames,
  stampInput,
  type Work,
  writeReceipt,
} from './receipts.ts';

type Surroundings = Pick<ProcessOptions, 'signal' | 'startRayWorkers'>;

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

const MAX_TRIES = 3;

/** The stems that a job may write: its own, and the one that it takes if another scan gets there first. */
export const stemsOf = ({ stem, inputs }: ScanJob): string[] => [stem, markedStem(stem, inputs[0])];

/** Never throws, and does no harm when repeated, even at the same time. */
export async function doScanJob(
  host: RunnerHost,
  pipeline: ResolvedPipeline,
  job: ScanJob,
  surroundings: Surroundings,
): Promise<ScanOutcome> {
  const { inputs, sweeps } = job;
  // Stamped before reading, so that a file which grows meanwhile is done again.
  const work = { fingerprint: digestOf(`${pipeline.fingerprint} ${sweeps}`), inputs: inputs.map(stampInput) };
  for (let tries = 1; ; tries++) {
    const stem = stemsOf(job).find((each) => isFreeFor(inputs, each)) ?? job.stem;
    const { observed, listen } = observeScan();
    try {
      const doneBefore = job.force ? undefined : finishedOutputs(stem, work);
      const outputs =
        doneBefore ?? (await write(withListener(pipeline, listen), { ...job, stem }, work, surroundings));
      clearAttempts(stem, pipeline.fingerprint);
      return { status: doneBefore ? 'skipped' : 'done', inputs, outputs, ...observed };
    } catch (error) {
      const lostRace = wasClearedAway(error) || !isFreeFor(inputs, stem);
      if (lostRace && tries < MAX_TRIES) continue;
      return {
        ...failedOutcome(inputs, withAdvice(error, pipeline.name === host.defaultPipeline)),
        messages: observed.messages,
      };
    }
  }
}

async function write(
  pipeline: ResolvedPipeline,
  job: ScanJob,
  work: Work,
  surroundings: Surroundings,
): Promise<string[]> {
  const { inputs, stem, sweeps } = job;
  const announce = (paths: readonly string[]): void => {
    if (!reserveNames(stem, work, paths, (receipt) => isSameScan(receipt, inputs)))
      throw new OutputError(stem, 'another scan has that name');
  };
  const outputs = await writeScan(pipeline, inputs, {
    stem,
    sweeps,
    ...surroundings,
    announce,
    isInput: sameFileAs(job.spared),
  });
  try {
    writeReceipt(stem, work, outputs);
  } catch (error) {
    throw asOutputError(error, stem);
  }
  return outputs;
}

function isFreeFor(inputs: readonly string[], stem: string): boolean {
  const receipt = readReceipt(stem);
  return !receipt || isSameScan(receipt, inputs);
}

/** A twin of a job that finishes first removes the other's hidden files. */
function wasClearedAway(error: unknown): boolean {
  const origin = error instanceof Error ? (error.cause ?? error) : error;
  return origin instanceof Error && 'syscall' in origin && 'code' in origin && origin.code === 'ENOENT';
}

/** Many radars keep no polarimetric moments, and a first run on such a file must lead somewhere. */
function withAdvice(error: unknown, isDefaultPipeline: boolean): unknown {
  if (!(error instanceof MissingInputsError && isDefaultPipeline)) return error;
  if (!error.fieldsFound.some((field) => field === 'DBZH' || field === 'DBTH')) return error;
  return new InputError(
    error.file,
    `${error.reason}. Try -p robust, which can work from reflectivity alone.`,
  );
}
