/** A request that cannot be carried out as it is written. The message says what to do. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
