// What each thread of a worker runs. Import it only with `import()`, so that it is a file of its own in the bundle.
import { pathsWrittenFor } from '../batch/ledger.ts';
import type { Failure } from '../batch/outcome.ts';
import { doScanJob, stemsOf } from '../batch/scan-job.ts';
import { type Bounds, checkWithin, pipelineWithin } from './bounds.ts';
import { type JobData, parseJobData, Refusal } from './job-data.ts';

export const THREAD_URL: string = import.meta.url;

export interface JobMessage {
  readonly bounds: Bounds;
  readonly data: unknown;
}

/** A task's result, which names its own failure, or why the job was not begun. */
export type JobAnswer =
  | { readonly result: { readonly inputs: readonly string[]; readonly failure?: Failure } }
  | { readonly refusal: string };

/** A worker that is told to stop finishes the scans that it has begun. */
const NEVER_STOPPED = new AbortController().signal;

export default async function doJob({ bounds, data }: JobMessage): Promise<JobAnswer> {
  try {
    return await runWithin(bounds, parseJobData(data));
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

async function runWithin(bounds: Bounds, { order, job }: JobData): Promise<JobAnswer> {
  checkWithin(job.inputs, bounds.readFolders, '--read');
  checkWithin([...stemsOf(job).flatMap(pathsWrittenFor), ...job.spared], bounds.writeFolders, '--write');
  return { result: await doScanJob(await pipelineWithin(bounds, order), job, NEVER_STOPPED) };
}
