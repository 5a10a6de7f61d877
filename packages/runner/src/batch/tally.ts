import { addClassCounts } from './observe-scan.ts';
import type { ClassCounts, ScanOutcome } from './outcome.ts';

export interface BatchSummary extends Readonly<Record<ScanOutcome['status'], number>> {
  /** Scans whose inputs have lost something. Each is also counted as done, skipped or failed. */
  readonly damaged: number;
  readonly filesWritten: number;
  /** Of the scans that were done. */
  readonly classes: ClassCounts;
  readonly timingsMs: Readonly<Record<string, number>>;
}

/** Adds up the outcomes of a batch, in memory that does not grow with their number. */
export class BatchTally {
  private readonly counts = { done: 0, skipped: 0, failed: 0, stopped: 0, damaged: 0, filesWritten: 0 };
  private readonly classes: ClassCounts = {};
  private readonly timingsMs = new Map<string, number>();

  add({ status, outputs, classes, timingsMs, damage = [] }: ScanOutcome): void {
    this.counts[status]++;
    if (damage.length > 0) this.counts.damaged++;
    if (status !== 'done') return;
    this.counts.filesWritten += outputs.length;
    addClassCounts(this.classes, classes);
    for (const [step, ms] of Object.entries(timingsMs))
      this.timingsMs.set(step, (this.timingsMs.get(step) ?? 0) + ms);
  }

  summary(): BatchSummary {
    return { ...this.counts, classes: this.classes, timingsMs: Object.fromEntries(this.timingsMs) };
  }
}
