import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'bullmq';
import type { RunnerHost } from '../host.ts';
import type { Log } from '../log.ts';
import type { Monitor } from '../monitor/monitor.ts';
import { threadsWithinCap } from '../pool/memory-cap.ts';
import type { Pool } from '../pool/pool.ts';
import { openThreadPool } from '../pool/thread-pool.ts';
import { counted } from '../text.ts';
import type { Bounds } from './bounds.ts';
import { type Connection, connect, QUEUE_NAME } from './connection.ts';
import { handleJob } from './job-handler.ts';
import { joinRoster } from './roster.ts';

export interface Service {
  readonly host: RunnerHost;
  readonly redis: string;
  readonly bounds: Bounds;
  readonly jobs: number;
  readonly takeoverMs: number;
  readonly timeoutMs?: number;
  readonly log: Log;
  readonly verbose?: boolean;
  readonly monitor?: Monitor;
  readonly signal: AbortSignal;
}

/** A scan under which more workers than this have died may be the cause, and fails. */
const MAX_TAKEOVERS = 3;
const FETCH_RETRY_MS = 1000;
const REFUSAL_GRACE_MS = 10_000;
/** How long the scans that have begun may go on after a stop. The rest are queued again. */
const FINISH_MS = 4000;
const GOODBYE_MS = 2000;

/**
 * Runs jobs until `signal` aborts. They run in threads, so that this one is free to renew their locks.
 * `isClosed` is false when Redis was away at the end: its client then keeps the process alive.
 */
export async function serveQueue(service: Service): Promise<{ readonly isClosed: boolean }> {
  const { host, log, signal, takeoverMs, monitor } = service;
  const connection = await connect(service.redis, log);
  const { client, name, warn } = connection;
  const stopThreads = new AbortController();
  const threads = await openThreadPool(
    host,
    threadsWithinCap(service.jobs),
    stopThreads.signal,
    service.timeoutMs,
    'queueJob',
  );
  const { pool, whenIdle } = trackTasks(threads);
  const entry = await joinRoster(connection, takeoverMs);
  const graceMs = Math.min(REFUSAL_GRACE_MS, takeoverMs);
  const handling = { ...service, pool, client, workerId: entry.id, graceMs };
  const worker = new Worker(QUEUE_NAME, (job, token) => handleJob(handling, job, token), {
    connection: client,
    concurrency: pool.size,
    lockDuration: takeoverMs,
    stalledInterval: Math.ceil(takeoverMs / 2),
    maxStalledCount: MAX_TAKEOVERS,
    runRetryDelay: FETCH_RETRY_MS,
  });
  worker.on('error', warn);
  worker.on('stalled', (id) => log.warn({ job: id }, `job ${id} is queued again, as its worker fell silent`));
  if (monitor) reportHealth(connection, monitor);
  log.info(`working for ${name} in ${counted(pool.size, 'thread')}`);

  if (!signal.aborted) await once(signal, 'abort');
  const closing = Promise.all([worker.close(), entry.leave()]);
  await Promise.race([whenIdle(), setTimeout(FINISH_MS, undefined, { ref: false })]);
  stopThreads.abort();
  await whenIdle();
  // Closing waits for Redis, which may be away. A result that is not handed in is made again.
  const isClosed = await Promise.race([
    closing.then(() => true),
    setTimeout(GOODBYE_MS, false, { ref: false }),
  ]);
  await pool.close();
  client.disconnect();
  return { isClosed };
}

function trackTasks(threads: Pool): { pool: Pool; whenIdle(): Promise<unknown> } {
  const running = new Set<Promise<unknown>>();
  const run: Pool['run'] = (task, input) => {
    const result = threads.run(task, input);
    running.add(result);
    return result.finally(() => running.delete(result));
  };
  return { pool: { ...threads, run }, whenIdle: () => Promise.allSettled(running) };
}

function reportHealth({ client, name }: Connection, monitor: Monitor): void {
  monitor.setFault(undefined);
  client.on('close', () => monitor.setFault(`lost ${name}`));
  client.on('ready', () => monitor.setFault(undefined));
}
