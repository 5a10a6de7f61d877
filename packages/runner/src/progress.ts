import { createSharedCounter } from './pool/task.ts';

const SWEEP_POLL_MS = 120;

/** How far one stage of the work has come. */
export interface Progress {
  /** `files` are looked at to find the scans. Then the `scans` are processed, each by its `sweeps`. `fits` count in fractions. */
  readonly unit: 'files' | 'scans' | 'sweeps' | 'fits';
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

/** Reports the sweeps of one scan, which any thread counts in `counter`, until `stop` is called. */
export function followSweeps(onProgress: OnProgress): { readonly counter: Int32Array; stop(): void } {
  const counter = createSharedCounter();
  let reported = 0;
  const report = (): void => {
    const done = Atomics.load(counter, 0);
    if (done > reported) onProgress({ unit: 'sweeps', done, skipped: 0 });
    reported = done;
  };
  const timer = setInterval(report, SWEEP_POLL_MS);
  return {
    counter,
    stop(): void {
      clearInterval(timer);
      report();
    },
  };
}
