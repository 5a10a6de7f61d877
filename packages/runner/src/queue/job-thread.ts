// What each thread of a worker runs.

import type { Failure } from '../batch/outcome.ts';
import { pathsWrittenFor } from '../batch/receipts.ts';
import { stemsOf } from '../batch/scan-job.ts';
import type { RunnerHost } from '../host.ts';
import { findTask, type Task } from '../pool/task.ts';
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

export async function runQueueJob(
  host: RunnerHost,
  tasks: readonly Task[],
  { bounds, data }: JobMessage,
): Promise<JobAnswer> {
  confinement ??= confineThread(host, bounds);
  const admit = await confinement;
  try {
    const job = parseJobData(data);
    const input = await admitJob(bounds, admit, job);
    const result = await findTask(tasks, job.task).run(input, { host, signal: NEVER_STOPPED });
    return { result } as JobAnswer;
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

/** Returns the input of the job's task, or throws a `Refusal`. */
async function admitJob(bounds: Bounds, admit: Admit, data: JobData): Promise<object> {
  checkWithin(data.job.inputs.flatMap(pathsReadFor), bounds.readFolders, '--read');
  if (data.task === 'compareScan') {
    const arms = await Promise.all(
      data.arms.map(async ({ name, order }) => ({ name, ...(await admit(order)) })),
    );
    const labelling = await admit(data.labelling);
    return { ...data.job, arms, labelling };
  }
  const { job } = data;
  checkWithin([...stemsOf(job).flatMap(pathsWrittenFor), ...job.spared], bounds.writeFolders, '--write');
  return { ...(await admit(data.order)), job };
}
