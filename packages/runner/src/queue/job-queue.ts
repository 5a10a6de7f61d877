import { scanLabel } from '@echosift/core/engine';
import { type JobsOptions, Queue } from 'bullmq';
import type { Log } from '../log.ts';
import { type Connection, connect, QUEUE_NAME } from './connection.ts';
import type { JobData } from './job-data.ts';

export interface JobQueue extends Connection {
  readonly queue: Queue;
  add(jobs: readonly { readonly data: JobData; readonly options: JobsOptions }[]): Promise<void>;
  close(): void;
}

const PATIENCE_MS = 30_000;

const JOB_OPTIONS: JobsOptions = {
  attempts: 5,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnFail: { age: 7 * 24 * 3600, count: 10_000 },
  stackTraceLimit: 0,
};

/** The submitter's end of the queue. */
export async function openJobQueue(url: string, log: Log): Promise<JobQueue> {
  const connection = await connect(url, log, PATIENCE_MS);
  const queue = new Queue(QUEUE_NAME, { connection: connection.client, defaultJobOptions: JOB_OPTIONS });
  queue.on('error', connection.warn);
  return {
    ...connection,
    queue,
    async add(jobs): Promise<void> {
      const named = jobs.map(({ data, options }) => ({
        name: scanLabel(data.job.inputs),
        data,
        opts: options,
      }));
      await queue.addBulk(named).catch((error: unknown) => {
        throw new Error(`cannot queue on ${connection.name}: ${connection.describe(error)}`);
      });
    },
    close: () => connection.client.disconnect(),
  };
}
