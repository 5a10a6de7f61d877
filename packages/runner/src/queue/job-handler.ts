import { setTimeout } from 'node:timers/promises';
import { DelayedError, type Job, UnrecoverableError, WaitingError } from 'bullmq';
import { type Failure, failedOutcome, type ScanOutcome } from '../batch/outcome.ts';
import { type Log, logMessage } from '../log.ts';
import type { Monitor } from '../monitor/monitor.ts';
import { describeLostThread } from '../pool/lost-threads.ts';
import type { Pool } from '../pool/pool.ts';
import type { Bounds } from './bounds.ts';
import { clearJobAttempts, createJobTask, type JobResult } from './job-thread.ts';
import { type Refuser, recordRefusal } from './refusals.ts';

export interface JobHandling extends Refuser {
  readonly pool: Pool;
  readonly bounds: Bounds;
  readonly log: Log;
  readonly verbose?: boolean;
  readonly monitor?: Monitor;
  /** Aborts when the worker is told to stop. */
  readonly signal: AbortSignal;
}

const PASSING_CAUSES: readonly Failure['cause'][] = ['system', 'output'];
/** Without a pause, an idle worker would keep taking the jobs that it refuses before a busy one could. */
const REPEAT_PAUSE_MS = 200;

/** Only its name is used here. Threads make their own, with the tasks that a job may name. */
const JOB_TASK = createJobTask([]);

/** Runs one job in a thread. It returns the job's result, or throws what tells BullMQ what became of the job. */
export async function handleJob(handling: JobHandling, job: Job, token = ''): Promise<JobResult> {
  const { pool, bounds, log, signal } = handling;
  const answer = await pool.run(JOB_TASK, { bounds, data: job.data }).catch((error: unknown) => {
    clearJobAttempts(job.data, bounds);
    return { result: describeThreadFault(error) };
  });
  if ('refusal' in answer) return passOn(handling, job, token, answer.refusal);
  const { result } = answer;
  if (result.status === 'stopped' || (signal.aborted && result.failure)) {
    log.info({ job: job.id, file: job.name }, `queued again, as this worker is stopping: ${job.name}`);
    await job.moveToWait(token);
    throw new WaitingError();
  }
  for (const message of result.messages ?? []) logMessage(log, job.name, message);
  if (result.failure) {
    // A failed job has no result, so the task's whole answer, if it gave one, reaches the submitter this way.
    await job.updateProgress(result.inputs ? result : 0);
    throw reportFailure(handling, job, result.failure, result);
  }
  const status = result.status ?? 'done';
  handling.monitor?.record({ ...result, status }, Date.now() - job.timestamp);
  log.info({ job: job.id, file: job.name }, `${status}: ${job.name}`);
  return result;
}

/** For a thread that died, ran out of time or was stopped. */
function describeThreadFault(error: unknown): JobResult {
  const { status, failure } = failedOutcome([], error);
  return { status, failure: failure && { ...failure, message: describeLostThread(error) } };
}

async function passOn(handling: JobHandling, job: Job, token: string, reason: string): Promise<never> {
  const { isRepeat, failure } = await recordRefusal(handling, job.id ?? '', reason);
  if (failure) {
    await job.updateProgress(0);
    throw reportFailure(handling, job, { message: failure, cause: 'input' });
  }
  if (!isRepeat) handling.log.warn({ job: job.id, file: job.name }, `left to other workers: ${reason}`);
  // A delay that has passed puts the job at the back of the queue, and does not count as a try.
  await job.moveToDelayed(Date.now(), token);
  if (isRepeat) await setTimeout(REPEAT_PAUSE_MS);
  throw new DelayedError();
}

/** Logs and counts a failure, and returns the error that makes BullMQ retry the job or give it up. */
function reportFailure(
  { log, verbose, monitor }: JobHandling,
  job: Job,
  { message, cause, stack }: Failure,
  { damage }: Pick<ScanOutcome, 'damage'> = {},
): Error {
  const details = { job: job.id, file: job.name, stack: verbose ? stack : undefined };
  if (PASSING_CAUSES.includes(cause) && job.attemptsMade + 1 < (job.opts.attempts ?? 1)) {
    log.warn(details, `${message}; it will be tried again`);
    return new Error(message);
  }
  log.error(details, message);
  monitor?.record({ status: 'failed', damage }, Date.now() - job.timestamp);
  return new UnrecoverableError(message);
}
