import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { RunnerHost } from '../host.ts';
import type { Pool } from './task.ts';
import { openThreadPool } from './thread-pool.ts';

export type { Pool };

/** A smaller batch is finished before threads have started and warmed up. */
const MIN_THREADED_BATCH = { bytes: 12 << 20, files: 24 };

/** Each job holds a sweep and its results in memory. */
const MAX_DEFAULT_JOBS = 16;

export const defaultJobCount = (): number => Math.min(availableParallelism(), MAX_DEFAULT_JOBS);

/** How many threads to use for these files, at most `jobs`. */
export function threadsFor(files: readonly { readonly sizeBytes: number }[], jobs: number): number {
  const sizeBytes = files.reduce((sum, file) => sum + file.sizeBytes, 0);
  const isSmall = sizeBytes < MIN_THREADED_BATCH.bytes && files.length < MIN_THREADED_BATCH.files;
  return isSmall ? 1 : Math.min(jobs, files.length);
}

/** A pool of one works in this thread, unless there is a timeout: only another thread can be stopped in a loop. */
export async function openPool(
  host: RunnerHost,
  size: number,
  signal: AbortSignal,
  timeoutMs?: number,
): Promise<Pool> {
  if (size > 1 || timeoutMs !== undefined) return openThreadPool(host, Math.max(1, size), signal, timeoutMs);
  return { size: 1, run: (task, input) => task.run(input, { host, signal }), close: async () => {} };
}

/** Works through `items`, `width` at a time, and takes no more once `signal` aborts. */
export async function forEachAtOnce<Item>(
  items: Iterable<Item>,
  width: number,
  signal: AbortSignal,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const waiting = items[Symbol.iterator]();
  const lane = async (): Promise<void> => {
    for (let next = waiting.next(); !next.done && !signal.aborted; next = waiting.next()) {
      await work(next.value);
      // Work in this thread never yields by itself, and Ctrl-C is handled only between turns of the event loop.
      await setImmediate();
    }
  };
  await Promise.all(Array.from({ length: width }, lane));
}
