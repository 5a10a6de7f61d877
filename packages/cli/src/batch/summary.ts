import { addClassCounts } from '@echosift/runner/batch/observe-scan';
import type { ClassCounts, ScanOutcome } from '@echosift/runner/batch/outcome';
import { table } from '../terminal/table.ts';
import { counted, duration, groupedDigits, percent, print } from '../terminal/text.ts';

const MAX_PATHS_LISTED = 12;

/** Adds up the outcomes of a run, in memory that does not grow with their number. */
export class Summary {
  readonly scans = { done: 0, skipped: 0, failed: 0, stopped: 0 };
  private readonly classes: ClassCounts = {};
  private readonly timingsMs = new Map<string, number>();
  private readonly firstOutputs: string[] = [];
  private readonly firstFailures: string[] = [];
  private filesWritten = 0;

  add({ status, inputs, outputs, classes, timingsMs }: ScanOutcome): void {
    this.scans[status]++;
    if (status === 'failed' && this.firstFailures.length < MAX_PATHS_LISTED)
      this.firstFailures.push(inputs[0]);
    if (status !== 'done') return;
    addClassCounts(this.classes, classes);
    for (const [step, ms] of Object.entries(timingsMs))
      this.timingsMs.set(step, (this.timingsMs.get(step) ?? 0) + ms);
    this.filesWritten += outputs.length;
    if (this.filesWritten <= MAX_PATHS_LISTED) this.firstOutputs.push(...outputs);
  }

  /** Since the process started. */
  data(): object {
    const { scans, classes, filesWritten } = this;
    const timingsMs = Object.fromEntries(this.timingsMs);
    return { ...scans, filesWritten, classes, elapsedMs: Math.round(performance.now()), timingsMs };
  }

  print(outputFolder: string, withTimings = false): void {
    print(
      ...this.classLines(),
      ...(withTimings ? this.timingLines() : []),
      ...this.fileLines(outputFolder),
      this.lastLine(),
    );
  }

  private classLines(): string[] {
    return Object.entries(this.classes).flatMap(([field, counts]) => {
      const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
      const rows = Object.entries(counts).map(([name, count]) => [
        name,
        groupedDigits(count),
        percent(count, total),
      ]);
      return [...table([field, 'gates', 'share'], rows), ''];
    });
  }

  private timingLines(): string[] {
    const totalMs = [...this.timingsMs.values()].reduce((sum, ms) => sum + ms, 0);
    const rows = [...this.timingsMs].map(([step, ms]) => [step, `${ms.toFixed(1)} ms`, percent(ms, totalMs)]);
    return rows.length > 0 ? [...table(['step', 'time', 'share'], rows), ''] : [];
  }

  private fileLines(outputFolder: string): string[] {
    const written =
      this.filesWritten > MAX_PATHS_LISTED
        ? [`wrote ${counted(this.filesWritten, 'file')} in ${outputFolder}`]
        : this.firstOutputs.map((path) => `wrote ${path}`);
    const unlisted = this.scans.failed - this.firstFailures.length;
    const failed = [
      ...this.firstFailures,
      ...(unlisted > 0 ? [`${groupedDigits(unlisted)} more, named in the log`] : []),
    ];
    return [...written, ...failed.map((path) => `failed: ${path}`)];
  }

  private lastLine(): string {
    const { done, skipped, failed, stopped } = this.scans;
    const parts = [
      `${counted(done, 'scan')} done in ${duration(performance.now())}`,
      skipped > 0 && `${groupedDigits(skipped)} skipped as done before (--force redoes them)`,
      failed > 0 && `${groupedDigits(failed)} failed`,
      stopped > 0 && `${groupedDigits(stopped)} left: the same command takes them up`,
    ];
    return parts.filter(Boolean).join(', ');
  }
}
