import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { scanLabel } from '@echosift/core/engine';
import { type Job, UnrecoverableError, Worker } from 'bullmq';
import { Piscina } from 'piscina';
import type { Failure, ScanOutcome } from '../batch/outcome.ts';
import type { RunnerHost } from '../host.ts';
import { type Log, logMessage } from '../log.ts';
import { describeLostThread } from '../pool/lost-threads.ts';
import { threadsWithinCap } from '../pool/memory-cap.ts';
import { counted } from '../text.ts';
import type { Bounds } from './bounds.ts';
import { connect, QUEUE_NAME } from './connection.ts';
import type { JobAnswer, JobMessage } from './job-thread.ts';

export interface Service {
  readonly host: RunnerHost;
  readonly redis: string;
  readonly bounds: Bounds;
  readonly jobs: number;
  readonly takeoverMs: number;
  readonly log: Log;
  readonly verbose?: boolean;
  readonly signal: AbortSignal;
}

type Threads = Piscina<JobMessage, JobAnswer>;

/** A scan under which more workers than this have died may be the cause, and fails. */
const MAX_TAKEOVERS = 3;
const PASSING_CAUSES: readonly Failure['cause'][] = ['system', 'output'];
const FETCH_RETRY_MS = 1000;
const GOODBYE_MS = 3000;

/**
 * Runs jobs until `signal` aborts. They run in threads, so that this one is free to renew their locks.
 * `isClosed` is false when Redis was away at the end: its client then keeps the process alive.
 */
export async function serveQueue(service: Service): Promise<{ readonly isClosed: boolean }> {
  const { log, signal, takeoverMs } = service;
  const { client, name, warn } = await connect(service.redis, log);
  const size = threadsWithinCap(service.jobs);
  const threads: Threads = new Piscina({
    filename: service.host.threadsFile,
    name: 'queueJob',
    minThreads: size,
    maxThreads: size,
  });
  threads.on('error', (error) => log.debug(describeLostThread(error)));
  const worker = new Worker(QUEUE_NAME, (job) => runJob(job, threads, service), {
    connection: client,
    concurrency: size,
    lockDuration: takeoverMs,
    stalledInterval: Math.ceil(takeoverMs / 2),
    maxStalledCount: MAX_TAKEOVERS,
    runRetryDelay: FETCH_RETRY_MS,
  });
  worker.on('error', warn);
  worker.on('stalled', (id) => log.warn({ job: id }, `job ${id} is queued again, as its worker fell silent`));
  log.info(`working for ${name} in ${counted(size, 'thread')}`);

  if (!signal.aborted) await once(signal, 'abort');
  const closing = worker.close();
  while (threads.queueSize > 0 || threads.idleThreads < threads.threads.length) await setTimeout(50);
  // Closing waits for Redis, which may be away. A result that is not handed in is made again.
  const isClosed = await Promise.race([
    closing.then(() => true),
    setTimeout(GOODBYE_MS, false, { ref: false }),
  ]);
  await threads.destroy();
  client.disconnect();
  return { isClosed };
}

async function runJob(job: Job, threads: Threads, service: Service): Promise<unknown> {
  const { bounds, log, verbose } = service;
  const fail = (message: string, mayPass: boolean, about: object = {}): never => {
    const isLast = !mayPass || job.attemptsMade + 1 >= (job.opts.attempts ?? 1);
    log[isLast ? 'error' : 'warn'](
      { job: job.id, ...about },
      isLast ? message : `${message}; it will be tried again`,
    );
    throw isLast ? new UnrecoverableError(message) : new Error(message);
  };
  const answer = await threads
    .run({ bounds, data: job.data })
    .catch((error: unknown) => fail(describeLostThread(error), true, { file: job.name }));
  if ('refusal' in answer)
    return fail(`a worker refused the job: ${answer.refusal}`, false, { file: job.name });
  const { inputs, failure, status = 'done', messages = [] }: Partial<ScanOutcome> = answer.result;
  const file = scanLabel(inputs ?? []);
  for (const message of messages) logMessage(log, file, message);
  if (failure) {
    // A failed job has no result, so the whole of it reaches the submitter this way.
    await job.updateProgress(answer.result);
    fail(failure.message, PASSING_CAUSES.includes(failure.cause), {
      file,
      stack: verbose ? failure.stack : undefined,
    });
  }
  log.info({ job: job.id, file }, `${status}: ${file}`);
  return answer.result;
}
