import { once } from 'node:events';
import { type Batch, runJobs, withJobs } from '../batch/run-batch.ts';
import type { ScanJob } from '../batch/scan-job.ts';
import { EXIT } from '../exit.ts';
import { counted, print, printJson } from '../terminal/text.ts';
import { type JobQueue, openJobQueue } from './job-queue.ts';
import { packScanJob } from './pack-job.ts';
import { openQueuePool } from './queue-pool.ts';

const JOBS_PER_COMMAND = 500;

/** As a batch on this machine, but the workers do the scans. */
export async function submitAndWait(batch: Batch, url: string): Promise<void> {
  const workers = await openQueuePool(url, batch.signal, batch.log);
  try {
    await withJobs(batch, (jobs) => runJobs(jobs, workers, batch));
  } finally {
    await workers.close();
  }
}

/** Queues every scan, says how many, and returns the exit code. */
export async function submitAndLeave(batch: Batch, url: string, asJson = false): Promise<number> {
  const queue = await openJobQueue(url, batch.log);
  const counts = { queued: 0, failed: 0 };
  const onOutcome: Batch['onOutcome'] = ({ inputs, failure }) => {
    counts.failed++;
    batch.log.error({ file: inputs[0] }, failure?.message);
  };
  try {
    await withJobs({ ...batch, onOutcome }, async (jobs) => {
      counts.queued = await addAll(jobs, queue, batch);
    });
  } finally {
    queue.close();
  }
  if (asJson) printJson({ summary: counts });
  else print(`${counted(counts.queued, 'scan')} queued on ${queue.name}`);
  if (batch.signal.aborted) return EXIT.interrupted;
  return counts.failed > 0 ? EXIT.failed : EXIT.done;
}

/** Returns how many were queued before `signal` aborted. */
async function addAll(jobs: readonly ScanJob[], queue: JobQueue, { order, signal }: Batch): Promise<number> {
  const aborted = once(signal, 'abort');
  let queued = 0;
  while (queued < jobs.length && !signal.aborted) {
    const next = jobs.slice(queued, queued + JOBS_PER_COMMAND);
    const packed = await Promise.all(next.map((job) => packScanJob({ order, job })));
    await Promise.race([
      queue.add(packed.map((data) => ({ data, options: { removeOnComplete: true } }))),
      aborted,
    ]);
    if (!signal.aborted) queued += next.length;
  }
  return queued;
}
