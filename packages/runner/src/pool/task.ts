import type { ProcessOptions } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';

export type StopSignal = NonNullable<ProcessOptions['signal']>;

export interface TaskContext {
  /** The host of the thread that runs the task. */
  readonly host: RunnerHost;
  readonly signal: StopSignal;
}

/** Work that any thread can do. Its input and result are plain data, and other threads find it by its name. */
export interface Task<Input = never, Result = unknown> {
  readonly name: string;
  run(input: Input, context: TaskContext): Promise<Result>;
}

export function findTask(tasks: readonly Task[], name: string): Task<unknown> {
  const task = tasks.find((each) => each.name === name);
  if (!task) throw new Error(`threads know no task "${name}"`);
  return task as Task<unknown>;
}
