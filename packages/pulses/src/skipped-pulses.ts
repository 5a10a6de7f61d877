import type { Reporter } from '@echosift/core';

const REASONS = {
  spare: 'did not fill a ray before a gap, a change of settings or the end of a sweep',
  trimmed: 'lie beside the middle pulses of their ray',
  transition: 'were sent while the antenna moved between sweeps',
  invalid: 'lack a valid angle, time, PRT or scale',
} as const;

type Reason = keyof typeof REASONS;

/** Beyond this share of spare pulses, the note becomes a warning. */
const MAX_SPARE_SHARE = 0.25;

/** Counts the pulses that are in no ray. */
export class SkippedPulses {
  pulseCount = 0;
  readonly #counts = new Map<Reason, number>();

  add(reason: Reason, count: number): void {
    if (count > 0) this.#counts.set(reason, (this.#counts.get(reason) ?? 0) + count);
  }

  /** Such as `12 lack a valid angle`. */
  listReasons(): string {
    return [...this.#counts].map(([reason, count]) => `${count} ${REASONS[reason]}`).join('; ');
  }

  report(report: Reporter): void {
    if (this.#counts.size === 0) return;
    const message = `of ${this.pulseCount} pulses, some are left out: ${this.listReasons()}`;
    const isSerious =
      this.#counts.has('invalid') || (this.#counts.get('spare') ?? 0) > MAX_SPARE_SHARE * this.pulseCount;
    if (isSerious) report.warn(message);
    else report.note(message);
  }
}
