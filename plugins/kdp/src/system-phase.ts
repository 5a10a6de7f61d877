import { quantile, wrapDeg } from '@echosift/core';
import type { Stretch } from './stretches.ts';

/** The phase at an end of a stretch is the median of this many gates. */
const END_GATES = 9;
/** A shorter stretch may be clutter, whose phase tells nothing about the path. */
const TRUSTED_STRETCH_M = 5000;
/** Rain before a ray's first stretch can only have added phase, so the low side of the rays is nearest. */
const SYSTEM_PHASE_QUANTILE = 0.35;

const startDeg = ({ phaseDeg }: Stretch): number =>
  quantile(Float64Array.from(phaseDeg.subarray(0, END_GATES)), 0.5);
const endDeg = ({ phaseDeg }: Stretch): number =>
  quantile(Float64Array.from(phaseDeg.subarray(-END_GATES)), 0.5);

function isTrusted({ phaseDeg }: Stretch, gateSpacingM: number): boolean {
  return phaseDeg.length * gateSpacingM >= TRUSTED_STRETCH_M;
}

/** From where the rain begins on each ray. NaN when the sweep has none. */
export function estimateSystemPhaseDeg(
  rays: readonly (readonly Stretch[])[],
  periodDeg: number,
  gateSpacingM: number,
): number {
  const trusted = rays.flatMap((stretches) => stretches.find((each) => isTrusted(each, gateSpacingM)) ?? []);
  const startsDeg = (trusted.length > 0 ? trusted : rays.flatMap((stretches) => stretches[0] ?? [])).map(
    startDeg,
  );
  const radPerDeg = (2 * Math.PI) / periodDeg;
  const sumOf = (part: (angleRad: number) => number): number =>
    startsDeg.reduce((sum, phaseDeg) => sum + part(phaseDeg * radPerDeg), 0);
  const meanDeg = Math.atan2(sumOf(Math.sin), sumOf(Math.cos)) / radPerDeg;
  const apartDeg = startsDeg.map((phaseDeg) => wrapDeg(phaseDeg - meanDeg, periodDeg));
  return meanDeg + quantile(Float64Array.from(apartDeg), SYSTEM_PHASE_QUANTILE);
}

/** Takes the system phase off a ray's stretches, and whole periods, so that each goes on from those before. */
export function levelStretches(
  stretches: readonly Stretch[],
  systemPhaseDeg: number,
  periodDeg: number,
  gateSpacingM: number,
): void {
  let reachedDeg = 0;
  for (const stretch of stretches) {
    const { phaseDeg } = stretch;
    const firstDeg = startDeg(stretch);
    const shiftDeg = reachedDeg + wrapDeg(firstDeg - systemPhaseDeg - reachedDeg, periodDeg) - firstDeg;
    for (let gate = 0; gate < phaseDeg.length; gate++) phaseDeg[gate] += shiftDeg;
    if (isTrusted(stretch, gateSpacingM)) reachedDeg = endDeg(stretch);
  }
}
