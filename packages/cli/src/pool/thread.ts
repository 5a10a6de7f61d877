// What each thread of the pool runs.
import { doTask, type TaskInput, type TaskName } from './tasks.ts';

export interface ThreadMessage {
  readonly name: TaskName;
  readonly input: TaskInput<TaskName>;
  /** Shared memory, as a busy thread reads no messages. Its one number is 1 when work is to stop. */
  readonly stopFlag: Int32Array;
}

export default function work({ name, input, stopFlag }: ThreadMessage): Promise<unknown> {
  return doTask(name, input, {
    throwIfAborted(): void {
      if (Atomics.load(stopFlag, 0) !== 0) AbortSignal.abort().throwIfAborted();
    },
  });
}
