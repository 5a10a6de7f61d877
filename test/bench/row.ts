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

/** A row whose target is to cost `times` times less than the baseline. */
export function compareCost(
  work: string,
  baseline: string,
  ours: number,
  theirs: number | undefined,
  times: number,
  unit: Row['unit'] = 'ms',
): Row {
  const met = theirs === undefined ? undefined : theirs / ours >= times;
  return { work, baseline, ours, theirs, unit, target: `${times} times less`, met };
}
