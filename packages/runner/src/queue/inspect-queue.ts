import type { Job } from 'bullmq';
import type { JobQueue } from './job-queue.ts';
import { listLiveWorkers } from './roster.ts';

export interface QueueCounts {
  readonly waiting: number;
  readonly active: number;
  /** Between two tries, or on their way to another worker. */
  readonly delayed: number;
  readonly failed: number;
  readonly workers: number;
}

export interface FailedJob {
  readonly id: string;
  readonly scan: string;
  readonly reason: string;
  readonly tries: number;
  readonly failedAt: string;
}

export async function countJobs({ queue, client }: JobQueue): Promise<QueueCounts> {
  const { waiting, active, delayed, failed } = await queue.getJobCounts(
    'waiting',
    'active',
    'delayed',
    'failed',
  );
  return { waiting, active, delayed, failed, workers: (await listLiveWorkers(client)).length };
}

/** The latest first. */
export async function listFailures(
  { queue }: JobQueue,
  maxCount = Number.POSITIVE_INFINITY,
): Promise<FailedJob[]> {
  const jobs: (Job | undefined)[] = await queue.getFailed(0, Number.isFinite(maxCount) ? maxCount - 1 : -1);
  return jobs.flatMap((job) => {
    if (!job) return [];
    const { id = '', name: scan, failedReason: reason = '', attemptsMade: tries, finishedOn = 0 } = job;
    return { id, scan, reason, tries, failedAt: new Date(finishedOn).toISOString() };
  });
}

/** Queues failed jobs again, each with all its tries. Returns the ids that are not those of a failed job. */
export async function retryFailures({ queue, client }: JobQueue, ids: readonly string[]): Promise<string[]> {
  const unknownIds: string[] = [];
  for (const id of ids) {
    const job = (await queue.getJobState(id)) === 'failed' ? await queue.getJob(id) : undefined;
    // BullMQ's count of lost workers, which its own retry keeps.
    if (job) await client.hdel(queue.toKey(id), 'stc', 'defa');
    if (job) await job.retry('failed', { resetAttemptsMade: true });
    else unknownIds.push(id);
  }
  return unknownIds;
}
