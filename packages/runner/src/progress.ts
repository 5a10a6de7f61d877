/** How far one stage of the work has come. */
export interface Progress {
  /** `files` are looked at to find the scans. Then the `scans` are processed, each by its `sweeps`. */
  readonly unit: 'files' | 'scans' | 'sweeps';
  readonly done: number;
  /** Absent for the sweeps of a file that does not state their number. */
  readonly total?: number;
  /** How many of `done` took no work, as an earlier run had done them. */
  readonly skipped: number;
}

export type OnProgress = (progress: Progress) => void;

/** Reports that a stage has begun, and returns the function to call after each of its items. */
export function countProgress(
  unit: Progress['unit'],
  total: number,
  onProgress?: OnProgress,
): (wasSkipped?: boolean) => void {
  let done = 0;
  let skipped = 0;
  onProgress?.({ unit, done, total, skipped });
  return (wasSkipped = false) => {
    done++;
    if (wasSkipped) skipped++;
    onProgress?.({ unit, done, total, skipped });
  };
}
