// What each thread of the pool runs.
import type { RunnerHost } from '../host.ts';
import { findTask, type Task } from './task.ts';

export interface ThreadMessage {
  /** The task's name. */
  readonly name: string;
  readonly input: unknown;
  /** Shared memory, as a busy thread reads no messages. Its one number is 1 when work is to stop. */
  readonly stopFlag: Int32Array;
  /** Shared memory, which the task sets to 1 when its time limit is to start. */
  readonly readyFlag: Int32Array;
}

export function runPoolTask(
  host: RunnerHost,
  tasks: readonly Task[],
  message: ThreadMessage,
): Promise<unknown> {
  const { name, input, stopFlag, readyFlag } = message;
  const throwIfAborted = (): void => {
    if (Atomics.load(stopFlag, 0) !== 0) AbortSignal.abort().throwIfAborted();
  };
  return findTask(tasks, name).run(input, {
    host,
    signal: { throwIfAborted },
    onReady: () => Atomics.store(readyFlag, 0, 1),
  });
}
