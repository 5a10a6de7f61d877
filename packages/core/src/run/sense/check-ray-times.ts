import type { Finding } from './findings.ts';
import type { RayTimeSetting } from './settings.ts';

const HOUR_MS = 3_600_000;
/** A sweep starts within this of the scan's time, or of the end of the sweep before it. */
const MAX_PAUSE_MS = 3 * HOUR_MS;
/** A vertically pointing sweep may last all day. */
const MAX_SWEEP_MS = 25 * HOUR_MS;
/** Outside these years, a time comes from a clock that was never set. */
const FIRST_LIKELY_MS = Date.UTC(1990, 0);
const LAST_LIKELY_MS = Date.UTC(2100, 0);

export interface RayTimeContext {
  readonly scanStartMs: number;
  /** The end of the sweep before, or the scan's start. */
  readonly expectedMs: number;
  readonly setting: RayTimeSetting | undefined;
  add(finding: Finding): void;
}

const isLikely = (timeMs: number): boolean => timeMs >= FIRST_LIKELY_MS && timeMs < LAST_LIKELY_MS;
const formatTime = (timeMs: number): string =>
  new Date(timeMs).toJSON()?.replace(/\.\d+Z$/, 'Z') ?? `${timeMs} ms`;

/** Returns the same array when the times are plausible, and otherwise corrected times. */
export function checkRayTimes(timeMs: Float64Array, context: RayTimeContext): Float64Array {
  const { scanStartMs, expectedMs, setting, add } = context;
  const knownMs = timeMs.filter(Number.isFinite).sort();
  // A program that has no time for its scan gives 0.
  if (setting === 'keep' || knownMs.length === 0 || !(scanStartMs > 0)) return timeMs;
  const isNearScan = (rayMs: number): boolean =>
    Math.abs(rayMs - expectedMs) <= MAX_SWEEP_MS || Math.abs(rayMs - scanStartMs) <= MAX_SWEEP_MS;
  const [firstMs, lastMs] = [knownMs[0], knownMs[knownMs.length - 1]];
  const startsInTime = [expectedMs, scanStartMs].some(
    (ms) => firstMs - MAX_PAUSE_MS <= ms && ms <= lastMs + MAX_PAUSE_MS,
  );
  const isSteady = knownMs.every((rayMs, ray) => ray === 0 || rayMs - knownMs[ray - 1] <= MAX_SWEEP_MS);
  if (startsInTime && isSteady) return timeMs;

  const hasStrays = !isSteady && knownMs.some(isNearScan);
  const farMs = hasStrays ? knownMs.filter((rayMs) => !isNearScan(rayMs)) : knownMs;
  const isCertain = isLikely(scanStartMs) && !farMs.some(isLikely);
  const found = (count: string): string =>
    `ray times such as ${formatTime(farMs[0])} are far from the scan's ${formatTime(scanStartMs)} (${count} in all)`;
  if (!isCertain && setting !== 'rebuild') {
    const describe = (count: string): string =>
      `${found(count)}. They are left as they are. Set ray-times to rebuild or keep in a radar profile`;
    add({ level: 'warn', topic: 'far ray times', count: farMs.length, describe });
    return timeMs;
  }
  const describe = (count: string): string =>
    `${found(count)}, so they are rebuilt from it. To keep them, set ray-times: keep in a radar profile`;
  add({ level: 'note', topic: 'rebuilt ray times', count: farMs.length, describe });
  if (hasStrays) return replaceStrays(timeMs, isNearScan);
  // A clock that is only set wrongly still gives the rays' order and pace.
  return timeMs.map((rayMs) =>
    lastMs - firstMs <= MAX_SWEEP_MS ? expectedMs + (rayMs - firstMs) : expectedMs,
  );
}

/**
 * A ray with an implausible time gets that of the last plausible ray before it, or else of the first plausible
 * ray.
 */
function replaceStrays(timeMs: Float64Array, isSound: (rayMs: number) => boolean): Float64Array {
  let soundMs = timeMs.find(isSound) ?? Number.NaN;
  return timeMs.map((rayMs) => {
    if (isSound(rayMs)) soundMs = rayMs;
    return Number.isNaN(rayMs) ? rayMs : soundMs;
  });
}
