import type { Reporter } from '@echosift/core';

const REASONS = {
  spare: 'did not fill a ray before a gap, a change of settings or the end of a sweep',
  trimmed: 'lie beside the middle pulses of their ray',
  transition: 'were sent while the antenna moved between sweeps',
  unplaced: 'lack a valid angle, time, PRT or scale',
} as const;

type Reason = keyof typeof REASONS;

/** Beyond this share, the user should look into it. */
const WORRYING_SHARE = 0.25;

/** Counts the pulses that are in no ray. */
export class LeftOut {
  pulseCount = 0;
  readonly #counts = new Map<Reason, number>();

  add(reason: Reason, count: number): void {
    if (count > 0) this.#counts.set(reason, (this.#counts.get(reason) ?? 0) + count);
  }

  /** Such as `12 lack a valid angle`. */
  reasons(): string {
    return [...this.#counts].map(([reason, count]) => `${count} ${REASONS[reason]}`).join('; ');
  }

  tell(report: Reporter): void {
    if (this.#counts.size === 0) return;
    const message = `of ${this.pulseCount} pulses, some are left out: ${this.reasons()}`;
    const worries =
      this.#counts.has('unplaced') || (this.#counts.get('spare') ?? 0) > WORRYING_SHARE * this.pulseCount;
    if (worries) report.warn(message);
    else report.note(message);
  }
}
