import type { ScanOutcome } from '@echosift/runner/batch/outcome';
import type { BatchSummary } from '@echosift/runner/batch/tally';
import { table } from '../terminal/table.ts';
import { counted, duration, groupedDigits, percent } from '../terminal/text.ts';

const MAX_PATHS_LISTED = 12;

/** The first few paths of each kind, for the summary. */
export class ListedPaths {
  readonly written: string[] = [];
  readonly damaged: string[] = [];
  readonly failed: string[] = [];

  add({ status, inputs, outputs, damage = [] }: ScanOutcome): void {
    const keep = (list: string[], paths: readonly string[]): unknown =>
      list.push(...paths.slice(0, MAX_PATHS_LISTED - list.length));
    if (status === 'done') keep(this.written, outputs);
    if (status === 'failed') keep(this.failed, [inputs[0]]);
    if (damage.length > 0) keep(this.damaged, [inputs[0]]);
  }
}

export function summaryLines(
  summary: BatchSummary,
  paths: ListedPaths,
  outputFolder: string,
  withTimings = false,
): string[] {
  const { filesWritten, damaged, failed } = summary;
  const listed = (word: string, first: readonly string[], count: number): string[] =>
    [...first, ...(count > first.length ? [`${groupedDigits(count - first.length)} more`] : [])].map(
      (path) => `${word}: ${path}`,
    );
  return [
    ...classLines(summary),
    ...(withTimings ? timingLines(summary) : []),
    ...(filesWritten > MAX_PATHS_LISTED
      ? [`wrote ${counted(filesWritten, 'file')} in ${outputFolder}`]
      : paths.written.map((path) => `wrote ${path}`)),
    ...listed('damaged', paths.damaged, damaged),
    ...listed('failed', paths.failed, failed).map((line, index) =>
      index < MAX_PATHS_LISTED ? line : `${line}, named in the log`,
    ),
    countsLine(summary),
  ];
}

function classLines({ classes }: BatchSummary): string[] {
  return Object.entries(classes).flatMap(([field, counts]) => {
    const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
    const rows = Object.entries(counts).map(([name, count]) => [
      name,
      groupedDigits(count),
      percent(count, total),
    ]);
    return [...table([field, 'gates', 'share'], rows), ''];
  });
}

function timingLines({ timingsMs }: BatchSummary): string[] {
  const totalMs = Object.values(timingsMs).reduce((sum, ms) => sum + ms, 0);
  const rows = Object.entries(timingsMs).map(([step, ms]) => [
    step,
    `${ms.toFixed(1)} ms`,
    percent(ms, totalMs),
  ]);
  return rows.length > 0 ? [...table(['step', 'time', 'share'], rows), ''] : [];
}

function countsLine({ done, skipped, damaged, failed, stopped }: BatchSummary): string {
  const parts = [
    `${counted(done, 'scan')} done in ${duration(performance.now())}`,
    skipped > 0 && `${groupedDigits(skipped)} skipped as done before (--force redoes them)`,
    damaged > 0 && `${groupedDigits(damaged)} damaged`,
    failed > 0 && `${groupedDigits(failed)} failed`,
    stopped > 0 && `${groupedDigits(stopped)} left: the same command takes them up`,
  ];
  return parts.filter(Boolean).join(', ');
}
