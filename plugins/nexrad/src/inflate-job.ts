// What read-ahead.ts and inflate-thread.ts send each other.

/** Whichever thread claims a job first does it. */
export const JOB_STATE = { free: 0, claimed: 1, done: 2 } as const;
/** Real records are under 2 MiB. Larger ones are left to the reader, which holds them to its limits. */
export const MAX_AHEAD_RECORD_BYTES = 4 << 20;

export interface InflateRequest {
  readonly id: number;
  readonly stream: Uint8Array;
  /** One `JOB_STATE`, in shared memory. */
  readonly state: Int32Array;
}

export interface InflateAnswer {
  readonly id: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Counted from the start of the stream. */
  readonly endBytes: number;
}
