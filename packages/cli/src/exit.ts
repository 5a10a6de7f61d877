export const EXIT = { done: 0, failed: 1, wrongCommand: 2, interrupted: 130 } as const;

/** A command line that cannot be carried out as it is written. The message says what to do. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
