import type { ProcessOptions } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';

export type StopSignal = NonNullable<ProcessOptions['signal']>;

export interface TaskContext {
  /** The host of the thread that runs the task. */
  readonly host: RunnerHost;
  readonly signal: StopSignal;
  /** Starts the task's time limit. A task calls it once its plugins are loaded, which a new thread has yet to do. */
  onReady?(): void;
}

/** Work that any thread can do. Its input and result are plain data, and other threads find it by its name. */
export interface Task<Input = never, Result = unknown> {
  readonly name: string;
  run(input: Input, context: TaskContext): Promise<Result>;
}

/** Somewhere to run tasks: this thread, several others, or the workers of a queue. */
export interface Pool {
  readonly size: number;
  /** Its tasks run in threads of this process. */
  readonly isLocal?: boolean;
  run<Input, Result>(task: Task<Input, Result>, input: Input): Promise<Result>;
  close(): Promise<void>;
}

/** One number that threads share. */
export const createSharedCounter = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export function findTask(tasks: readonly Task[], name: string): Task<unknown> {
  const task = tasks.find((each) => each.name === name);
  if (!task) throw new Error(`threads know no task "${name}"`);
  return task as Task<unknown>;
}
