import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { RunnerHost } from '../host.ts';
import { createSharedCounter, type Pool, type Task } from './task.ts';
import type { ThreadMessage } from './thread.ts';
import { startTimeLimit, TimeLimitError } from './time-limit.ts';

/** How long a task has to stop by itself after an abort, before its thread is ended. */
const STOP_GRACE_MS = 3000;
const THREAD_EXIT_MS = 3000;

const unendedThreads = new Set<Worker>();

/** A thread that waits in a system call, as on a dead network disk, cannot be ended and keeps Node from exiting. */
export const hasStuckThreads = (): boolean => unendedThreads.size > 0;

/** Tasks stop before their next sweep once `signal` aborts. One that does not, or passes `timeoutMs`, loses its thread. */
export async function openThreadPool(
  host: RunnerHost,
  size: number,
  signal: AbortSignal,
  timeoutMs?: number,
  entry: 'poolTask' | 'queueJob' = 'poolTask',
): Promise<Pool> {
  const { Piscina } = await import('piscina');
  const threads = new Piscina<ThreadMessage>({
    filename: host.threadsFile,
    name: entry,
    minThreads: size,
    maxThreads: size,
  });
  // A thread that dies between tasks is replaced; one that dies in a task fails that task.
  threads.on('error', () => {});
  const liveThreads = new Set<Worker>();
  const trackThreads = (): void => {
    for (const thread of threads.threads.filter((each) => !liveThreads.has(each))) {
      liveThreads.add(thread);
      thread.once('exit', () => liveThreads.delete(thread) && unendedThreads.delete(thread));
    }
  };
  const stopFlag = createSharedCounter();
  const running = new Set<AbortController>();
  const stop = (): void => {
    Atomics.store(stopFlag, 0, 1);
    setTimeout(() => {
      for (const task of running) task.abort(new DOMException('The work was stopped', 'AbortError'));
    }, STOP_GRACE_MS).unref();
  };
  signal.addEventListener('abort', stop);
  const takeTurn = createTurns(size);

  async function run<Input, Result>({ name }: Task<Input, Result>, input: Input): Promise<Result> {
    // Tasks wait here and not in Piscina's queue, so that waiting does not count against their limit.
    const endTurn = await takeTurn();
    const controller = new AbortController();
    const readyFlag = createSharedCounter();
    const cancelLimit =
      timeoutMs === undefined
        ? undefined
        : startTimeLimit(timeoutMs, readyFlag, () => controller.abort(new TimeLimitError(timeoutMs)));
    running.add(controller);
    try {
      signal.throwIfAborted();
      const result = threads.run({ name, input, stopFlag, readyFlag }, { signal: controller.signal });
      trackThreads();
      return await result;
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : error;
    } finally {
      cancelLimit?.();
      running.delete(controller);
      endTurn();
    }
  }

  async function close(): Promise<void> {
    signal.removeEventListener('abort', stop);
    trackThreads();
    threads.destroy().catch(() => {});
    const deadlineMs = performance.now() + THREAD_EXIT_MS;
    while (liveThreads.size > 0 && performance.now() < deadlineMs) await sleep(2);
    for (const thread of liveThreads) unendedThreads.add(thread);
  }

  return { size, isLocal: true, run, close };
}

/** Lets `count` callers in at a time, in the order of asking. Each is given the function that ends its turn. */
function createTurns(count: number): () => Promise<() => void> {
  const waiting: (() => void)[] = [];
  let freeCount = count;
  const endTurn = (): void => {
    const next = waiting.shift();
    if (next) next();
    else freeCount++;
  };
  return async () => {
    if (freeCount > 0) freeCount--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    return endTurn;
  };
}
