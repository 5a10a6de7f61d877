/** One figure beside its baseline. */
export interface Row {
  readonly work: string;
  readonly baseline: string;
  readonly ours: number;
  /** Absent when the baseline cannot be run here. */
  readonly theirs?: number;
  readonly unit: 'ms' | 'MiB';
  readonly target: string;
  readonly met?: boolean;
  /** Why `theirs` is absent. */
  readonly note?: string;
}
