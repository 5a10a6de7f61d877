import { setImmediate } from 'node:timers/promises';
import type { RunnerHost } from '../host.ts';
import type { Task } from './task.ts';
import type { ThreadMessage } from './thread.ts';

/** Somewhere to run tasks: this thread, or several others. */
export interface Pool {
  readonly size: number;
  run<Input, Result>(task: Task<Input, Result>, input: Input): Promise<Result>;
  close(): Promise<void>;
}

/** Less work than this is over before threads have started and warmed up. */
const WORTH_THREADS = { bytes: 12 << 20, files: 24 };

/** How many threads these files are worth, at most `jobs`. */
export function threadsFor(files: readonly { readonly sizeBytes: number }[], jobs: number): number {
  const sizeBytes = files.reduce((sum, file) => sum + file.sizeBytes, 0);
  const isSmall = sizeBytes < WORTH_THREADS.bytes && files.length < WORTH_THREADS.files;
  return isSmall ? 1 : Math.min(jobs, files.length);
}

/** Running tasks stop before their next sweep once `signal` aborts. */
export async function openPool(host: RunnerHost, size: number, signal: AbortSignal): Promise<Pool> {
  if (size <= 1)
    return { size: 1, run: (task, input) => task.run(input, { host, signal }), close: async () => {} };
  const { Piscina } = await import('piscina');
  const threads = new Piscina<ThreadMessage>({
    filename: host.threadsFile,
    name: 'poolTask',
    minThreads: size,
    maxThreads: size,
  });
  // A thread that dies between tasks is replaced; one that dies in a task fails that task.
  threads.on('error', () => {});
  const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  signal.addEventListener('abort', () => Atomics.store(stopFlag, 0, 1));
  return {
    size,
    run: ({ name }, input) => threads.run({ name, input, stopFlag }),
    close: () => threads.destroy(),
  };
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
      // Work in this thread never waits on the event loop, where Ctrl-C is heard.
      await setImmediate();
    }
  };
  await Promise.all(Array.from({ length: width }, lane));
}
