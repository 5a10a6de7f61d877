/** One part of a contract. It throws with the reason when the plugin breaks it. */
export interface Trial {
  /** Such as `on an RHI`. */
  readonly name: string;
  run(): void | Promise<void>;
}

export function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}
