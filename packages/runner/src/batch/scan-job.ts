import { computeDigest, type ResolvedPipeline, type SweepSelection } from '@echosift/core/engine';
import { markedStem } from '../outputs/scan-name.ts';
import { stampInput, type Work } from './receipts.ts';

/** One scan to process and write, as plain data. Jobs that release 1.0.0 queued lack the optional keys. */
export interface ScanJob {
  readonly inputs: readonly string[];
  /** The outputs' path without its ending. With `nameTemplate`, only the hidden working folder is named by it. */
  readonly stem: string;
  /** Inputs of other scans that an output's name could fall on. */
  readonly spared: readonly string[];
  readonly sweeps: SweepSelection;
  /** Do it even if it has been done. */
  readonly force: boolean;
  readonly outputFolder?: string;
  /** Each input's path below the folder in which it was found. */
  readonly names?: readonly string[];
  readonly nameTemplate?: string;
  /** Fail the scan if it is damaged. */
  readonly strict?: boolean;
  /** How its files were joined. */
  readonly join?: 'volume';
}

/** The stems that a job usually writes. It asks `mayWrite` of its host before it writes any other. */
export const stemsOf = ({ stem, inputs }: ScanJob): string[] => [stem, markedStem(stem, inputs[0])];

/** Call it before reading, so that a file which grows meanwhile is done again. */
export function describeWork({ name, fingerprint, writers }: ResolvedPipeline, job: ScanJob): Work {
  const { sweeps, join, nameTemplate } = job;
  const choices = [String(sweeps), join, nameTemplate?.replaceAll('{pipeline}', name)]
    .filter(Boolean)
    .join(' ');
  return {
    fingerprint: computeDigest(`${fingerprint} ${choices}`),
    product: `${name} ${[...writers.keys()].sort()} ${choices}`,
    fitsOldReceipts: choices === 'all',
    inputs: job.inputs.map(stampInput),
  };
}
