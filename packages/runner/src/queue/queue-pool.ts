import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { RunnerHost } from '../host.ts';
import type { Log } from '../log.ts';
import type { Pool } from '../pool/pool.ts';
import type { Task } from '../pool/task.ts';
import { counted } from '../text.ts';
import type { JobData } from './job-data.ts';
import { type JobQueue, openJobQueue } from './job-queue.ts';
import { packJob } from './pack-job.ts';

interface AwaitedJob {
  readonly data: JobData;
  wasSent: boolean;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Enough to keep a thousand threads busy, while Redis holds a few megabytes however large the batch is. */
const JOBS_AT_ONCE = 2048;
const POLL_MS = 250;
/** The submitter removes each result that it has read. This is for those of one that has died. */
const KEEP_RESULTS = { age: 3600 };

/** The workers on a Redis, as somewhere to run tasks. Once `signal` aborts, it stops waiting for them. */
export async function openQueuePool(
  host: RunnerHost,
  url: string,
  signal: AbortSignal,
  log: Log,
): Promise<Pool> {
  const jobs = await openJobQueue(url, log);
  if ((await jobs.queue.getWorkersCount().catch(() => undefined)) === 0)
    log.info(`no worker is connected to ${jobs.name} yet`);
  return new QueuePool(host, jobs, signal, log);
}

/** It polls its jobs and does not listen for events, because events are lost while Redis restarts. */
class QueuePool implements Pool {
  readonly size = JOBS_AT_ONCE;
  private readonly awaitedById = new Map<string, AwaitedJob>();
  private readonly host: RunnerHost;
  private readonly jobs: JobQueue;
  private readonly signal: AbortSignal;
  private readonly log: Log;
  private isOpen = true;

  constructor(host: RunnerHost, jobs: JobQueue, signal: AbortSignal, log: Log) {
    this.host = host;
    this.jobs = jobs;
    this.signal = signal;
    this.log = log;
    signal.addEventListener('abort', () => {
      for (const { reject } of this.awaitedById.values()) reject(signal.reason);
    });
    void this.poll();
  }

  async run<Input, Result>(task: Task<Input, Result>, input: Input): Promise<Result> {
    const data = await packJob(this.host, task.name, input);
    if (!data) return task.run(input, { host: this.host, signal: this.signal });
    this.signal.throwIfAborted();
    const result = new Promise((resolve, reject) => {
      this.awaitedById.set(randomUUID(), { data, wasSent: false, resolve, reject });
    });
    return result as Promise<Result>;
  }

  async close(): Promise<void> {
    this.isOpen = false;
    this.jobs.close();
  }

  private async poll(): Promise<void> {
    while (this.isOpen) {
      await this.checkJobs().catch((error: unknown) => this.isOpen && this.jobs.warn(error));
      await setTimeout(POLL_MS);
    }
  }

  private async checkJobs(): Promise<void> {
    const { client, queue } = this.jobs;
    const ids = [...this.awaitedById.keys()];
    const states = await Promise.all(
      ids.map((id) => client.hmget(queue.toKey(id), 'timestamp', 'finishedOn')),
    );
    await Promise.all(ids.filter((_, index) => states[index][1]).map((id) => this.collect(id)));
    await this.send(ids.filter((_, index) => !states[index][0]));
  }

  private async send(ids: readonly string[]): Promise<void> {
    const absent = ids.flatMap((jobId) => {
      const awaited = this.awaitedById.get(jobId);
      return awaited
        ? [{ awaited, data: awaited.data, options: { jobId, removeOnComplete: KEEP_RESULTS } }]
        : [];
    });
    if (absent.length === 0) return;
    await this.jobs.add(absent);
    const lostCount = absent.filter(({ awaited }) => awaited.wasSent).length;
    if (lostCount > 0) this.log.warn(`queued ${counted(lostCount, 'job')} again that Redis had lost`);
    for (const { awaited } of absent) awaited.wasSent = true;
  }

  private async collect(id: string): Promise<void> {
    const job = await this.jobs.queue.getJob(id);
    const awaited = this.awaitedById.get(id);
    if (!job?.finishedOn || !awaited) return;
    // A scan that failed stays, so that `echosift queue` can list it and try it again.
    const isKept = job.returnvalue === null && awaited.data.task === 'writeScan';
    if (!isKept) await job.remove().catch(this.jobs.warn);
    this.awaitedById.delete(id);
    const result = job.returnvalue ?? job.progress;
    if (typeof result === 'object') awaited.resolve(result);
    else awaited.reject(new Error(job.failedReason));
  }
}
