/** One part of a contract. It throws with the reason when the plugin breaks it. */
export interface Trial {
  /** Such as `on an RHI`. */
  readonly name: string;
  run(): void | Promise<void>;
}

export function check(holds: boolean, message: string): void {
  if (!holds) throw new Error(message);
}
