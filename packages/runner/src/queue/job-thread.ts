// What each thread of a worker runs.
import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { isAddress, statInput } from '@echosift/bytes';
import { probeAddress, type StreamedFile, withKnownFiles } from '@echosift/bytes/streamed';
import { InputError } from '@echosift/core';
import type { ScanOutcome } from '../batch/outcome.ts';
import { pathsWrittenFor } from '../batch/receipts.ts';
import { stemsOf } from '../batch/scan-job.ts';
import type { RunnerHost } from '../host.ts';
import { releaseDownloads } from '../inputs/release-downloads.ts';
import { clearAttempts } from '../outputs/earlier-outputs.ts';
import { findTask, type Task } from '../pool/task.ts';
import { runPoolTask, type ThreadMessage } from '../pool/thread.ts';
import { type Admit, type Bounds, checkWithin, confineThread, pathsReadFor } from './bounds.ts';
import { type JobData, parseJobData, Refusal } from './job-data.ts';

export type JobMessage = ThreadMessage;

/** What a worker reads of a task's result. That of a comparison has no status. */
export type JobResult = Partial<ScanOutcome>;

/** The task's result, which names its own failure, or why the job was not begun. */
export type JobAnswer = { readonly result: JobResult } | { readonly refusal: string };

let confinement: Promise<Admit> | undefined;

export function runQueueJob(
  host: RunnerHost,
  tasks: readonly Task[],
  message: JobMessage,
): Promise<JobAnswer> {
  return runPoolTask(host, [createJobTask(tasks)], message) as Promise<JobAnswer>;
}

/** Checks a job against the worker's bounds, and runs the one of `tasks` that it names. */
export function createJobTask(tasks: readonly Task[]): Task<{ bounds: Bounds; data: unknown }, JobAnswer> {
  return {
    name: 'queueJob',
    async run({ bounds, data }, context): Promise<JobAnswer> {
      confinement ??= confineThread(context.host, bounds);
      const admit = await confinement;
      try {
        const job = parseJobData(data);
        const input = await admitJob(bounds, admit, job);
        context.onReady?.();
        const runTask = (): Promise<unknown> =>
          findTask(tasks, job.task)
            .run(input, context)
            .finally(() => releaseDownloads(job.job.inputs));
        return { result: (await withKnownFiles(await probeAddresses(job), runTask)) as JobResult };
      } catch (error) {
        if (error instanceof Refusal) return { refusal: error.message };
        throw error;
      }
    },
  };
}

/** Removes the hidden files of a job whose thread was ended. */
export function clearJobAttempts(data: unknown, bounds: Bounds): void {
  try {
    const job = parseJobData(data);
    if (job.task !== 'writeScan') return;
    checkWithin(pathsWrittenFor(job.job.stem), bounds.writeFolders, '--write');
    clearAttempts(job.job.stem, job.order.fingerprint);
  } catch {
    // The next try clears them too.
  }
}

/** Returns the input of the job's task, or throws a `Refusal`. */
async function admitJob(bounds: Bounds, admit: Admit, data: JobData): Promise<object> {
  const paths = data.job.inputs.filter((input) => !isAddress(input));
  checkWithin(paths.flatMap(pathsReadFor), bounds.readFolders, '--read');
  if (data.task === 'writeScan') {
    const { job } = data;
    checkWithin([...stemsOf(job).flatMap(pathsWrittenFor), ...job.spared], bounds.writeFolders, '--write');
    checkWritable(dirname(job.stem));
  }
  // The storage may be missing on this machine alone.
  const absent = paths.find((path) => !statInput(path));
  if (absent !== undefined) throw new Refusal(`${absent} does not exist, or the worker cannot see it`);
  if (data.task === 'writeScan') return { ...(await admit(data.order)), job: data.job };
  const arms = await Promise.all(
    data.arms.map(async ({ name, order }) => ({ name, ...(await admit(order)) })),
  );
  return { ...data.job, arms, labelling: await admit(data.labelling) };
}

/** The folder, or the nearest above it that exists, may be read-only on this machine alone. */
function checkWritable(folder: string): void {
  try {
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') checkWritable(dirname(folder));
    else if (['EACCES', 'EROFS'].includes(code)) throw new Refusal(`the worker may not write in ${folder}`);
  }
}

/** An address that this worker may not fetch, or has no keys for, may be open to another. */
async function probeAddresses({ addresses = [], job }: JobData): Promise<StreamedFile[]> {
  const isListed = (input: string): boolean =>
    addresses.some((address) => `${input}/`.startsWith(`${address}/`));
  if (!job.inputs.filter(isAddress).every(isListed)) {
    throw new Refusal('its data is not valid: an input is not among its addresses');
  }
  const files: StreamedFile[] = [];
  for (const address of addresses) {
    const { file } = await probeAddress(address).catch((error: unknown) => {
      throw error instanceof InputError ? new Refusal(error.message) : error;
    });
    files.push(file);
  }
  return files;
}
