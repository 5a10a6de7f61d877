import { once } from 'node:events';
import { type Batch, runBatch, runJobs } from '../batch/run-batch.ts';
import type { ScanJob } from '../batch/scan-job.ts';
import { meansStdin } from '../inputs/find-inputs.ts';
import { UsageError } from '../usage-error.ts';
import { type JobQueue, openJobQueue } from './job-queue.ts';
import { CANNOT_QUEUE, packScanJob } from './pack-job.ts';
import { openQueuePool } from './queue-pool.ts';

const JOBS_PER_COMMAND = 500;

function checkQueueable(inputs: readonly string[]): void {
  if (inputs.some(meansStdin)) throw new UsageError(CANNOT_QUEUE.stdin);
  if (inputs.some((input) => /^https?:\/\/.*\?./i.test(input))) throw new UsageError(CANNOT_QUEUE.query);
}

/** Runs a batch whose scans the workers do. */
export async function submitAndWait(batch: Batch, url: string): Promise<void> {
  checkQueueable(batch.inputs);
  const workers = await openQueuePool(batch.host, url, batch.signal, batch.log);
  try {
    await runBatch(batch, (jobs) => runJobs(jobs, workers, batch));
  } finally {
    await workers.close();
  }
}

export interface Submission {
  readonly queued: number;
  /** Inputs that could not be found. */
  readonly failed: number;
  readonly queueName: string;
}

/** Queues every scan, and does not wait for the workers. */
export async function submitAndLeave(batch: Batch, url: string): Promise<Submission> {
  checkQueueable(batch.inputs);
  const queue = await openJobQueue(url, batch.log);
  const counts = { queued: 0, failed: 0 };
  const onOutcome: Batch['onOutcome'] = ({ inputs, failure }) => {
    counts.failed++;
    batch.log.error({ file: inputs[0] }, failure?.message);
  };
  try {
    await runBatch({ ...batch, onOutcome }, async (jobs) => {
      counts.queued = await addAll(jobs, queue, batch);
    });
  } finally {
    queue.close();
  }
  return { ...counts, queueName: queue.name };
}

/** Returns how many were queued before `signal` aborted. */
async function addAll(
  jobs: readonly ScanJob[],
  queue: JobQueue,
  { host, order, signal }: Batch,
): Promise<number> {
  const aborted = once(signal, 'abort');
  let queued = 0;
  while (queued < jobs.length && !signal.aborted) {
    const next = jobs.slice(queued, queued + JOBS_PER_COMMAND);
    const packed = await Promise.all(next.map((job) => packScanJob(host, { order, job })));
    await Promise.race([
      queue.add(packed.map((data) => ({ data, options: { removeOnComplete: true } }))),
      aborted,
    ]);
    if (!signal.aborted) queued += next.length;
  }
  return queued;
}
