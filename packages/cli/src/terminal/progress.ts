import type { OnProgress, Progress } from '@echosift/runner/progress';
import { CLEAR_LINE } from './log.ts';
import { duration, groupedDigits } from './text.ts';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
const UNIT_WORDS = { files: 'files looked at', scans: 'scans', sweeps: 'sweeps', fits: 'fits' } as const;

/** The time left comes from the pace of the items that took work. */
export function progressLine({ unit, done, total, skipped }: Progress, elapsedMs: number): string {
  if (total === undefined) return `${UNIT_WORDS[unit]} done: ${groupedDigits(done)}`;
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
  const left = done > skipped ? `, ${duration((elapsedMs / (done - skipped)) * (total - done))} left` : '';
  return `${bar} ${groupedDigits(Math.floor(done))} of ${groupedDigits(total)} ${UNIT_WORDS[unit]}${left}`;
}

/** Draws a bar on stderr, when that is a terminal. The bar is wiped when its stage ends. */
export function progressBar(quiet = false): OnProgress | undefined {
  if (quiet || !process.stderr.isTTY) return undefined;
  let startMs = performance.now();
  let drawnMs = startMs;
  return (progress) => {
    const nowMs = performance.now();
    if (progress.done === 0) startMs = drawnMs = nowMs;
    if (progress.done === progress.total) clearProgress();
    else if (nowMs - drawnMs >= REDRAW_MS) {
      drawnMs = nowMs;
      const line = progressLine(progress, nowMs - startMs);
      process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    }
  };
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
