import { CLEAR_LINE } from './log.ts';
import { duration, groupedDigits } from './text.ts';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;

/** The line that shows `done` of `total`. The time left comes from the pace of the `worked` ones. */
export function progressLine(
  what: string,
  done: number,
  total: number,
  worked: number,
  elapsedMs: number,
): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
  const left = worked > 0 ? `, ${duration((elapsedMs / worked) * (total - done))} left` : '';
  return `${bar} ${groupedDigits(done)} of ${groupedDigits(total)} ${what}${left}`;
}

/** A bar on stderr, when that is a terminal and there is more than one thing to do. */
export class Progress {
  private readonly what: string;
  private readonly total: number;
  private readonly isShown: boolean;
  private readonly startMs = performance.now();
  private drawnMs = this.startMs;
  private done = 0;
  private worked = 0;

  constructor(what: string, total: number, quiet = false) {
    this.what = what;
    this.total = total;
    this.isShown = !quiet && total > 1 && process.stderr.isTTY;
  }

  /** One that took no work, as it was done before, says nothing of the time left. */
  advance(tookWork = true): void {
    this.done++;
    if (tookWork) this.worked++;
    const nowMs = performance.now();
    if (!this.isShown || nowMs - this.drawnMs < REDRAW_MS) return;
    this.drawnMs = nowMs;
    const line = progressLine(this.what, this.done, this.total, this.worked, nowMs - this.startMs);
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  end(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }
}
