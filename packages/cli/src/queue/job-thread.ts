// What each thread of a worker runs.
import { pathsWrittenFor } from '../batch/ledger.ts';
import type { Failure } from '../batch/outcome.ts';
import { stemsOf } from '../batch/scan-job.ts';
import { doTask } from '../pool/tasks.ts';
import { type Admit, type Bounds, checkWithin, confineThread, pathsReadFor } from './bounds.ts';
import { type JobData, parseJobData, Refusal } from './job-data.ts';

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

let confinement: Promise<Admit> | undefined;

export default async function doJob({ bounds, data }: JobMessage): Promise<JobAnswer> {
  confinement ??= confineThread(bounds);
  const admit = await confinement;
  try {
    return await runWithin(bounds, admit, parseJobData(data));
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

async function runWithin(bounds: Bounds, admit: Admit, data: JobData): Promise<JobAnswer> {
  checkWithin(data.job.inputs.flatMap(pathsReadFor), bounds.readFolders, '--read');
  if (data.task === 'compareScan') {
    const arms = await Promise.all(
      data.arms.map(async ({ name, order }) => ({ name, ...(await admit(order)) })),
    );
    const labelling = await admit(data.labelling);
    return { result: await doTask(data.task, { ...data.job, arms, labelling }, NEVER_STOPPED) };
  }
  const { job } = data;
  checkWithin([...stemsOf(job).flatMap(pathsWrittenFor), ...job.spared], bounds.writeFolders, '--write');
  return { result: await doTask(data.task, { ...(await admit(data.order)), job }, NEVER_STOPPED) };
}
