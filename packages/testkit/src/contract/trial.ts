import type { StepRun } from '../run-step.ts';

export interface ContractOptions extends Pick<StepRun, 'plugins'> {
  /** Options as a pipeline would write them, for a plugin that needs some. */
  readonly with?: object | number | string;
  /** The inputs to wire, for a step whose inputs follow its wiring. */
  readonly inputs?: readonly string[];
}

/** One part of a contract. It throws with the reason when the plugin breaks it. */
export interface Trial {
  /** Such as `on an RHI`. */
  readonly name: string;
  run(): void | Promise<void>;
}

export function check(holds: boolean, message: string): void {
  if (!holds) throw new Error(message);
}
