import { quantile, wrapDeg } from '@echosift/core';
import type { Segment } from './segments.ts';

/** The phase at an end of a segment is the median of this many gates. */
const END_GATES = 9;
/** A shorter segment may be clutter, whose phase says nothing about the path. */
const MIN_TRUSTED_SEGMENT_M = 5000;
/** Rain before a ray's first segment can only have added phase, so a quantile below the median is taken. */
const SYSTEM_PHASE_QUANTILE = 0.35;

const findStartPhaseDeg = ({ phaseDeg }: Segment): number =>
  quantile(Float64Array.from(phaseDeg.subarray(0, END_GATES)), 0.5);
const findEndPhaseDeg = ({ phaseDeg }: Segment): number =>
  quantile(Float64Array.from(phaseDeg.subarray(-END_GATES)), 0.5);

function isTrusted({ phaseDeg }: Segment, gateSpacingM: number): boolean {
  return phaseDeg.length * gateSpacingM >= MIN_TRUSTED_SEGMENT_M;
}

/** A quantile, about their circular mean, of the phases at which the rays' rain begins. It is NaN with no rain. */
export function estimateSystemPhaseDeg(
  rays: readonly (readonly Segment[])[],
  periodDeg: number,
  gateSpacingM: number,
): number {
  const trusted = rays.flatMap((segments) => segments.find((each) => isTrusted(each, gateSpacingM)) ?? []);
  const startsDeg = (trusted.length > 0 ? trusted : rays.flatMap((segments) => segments[0] ?? [])).map(
    findStartPhaseDeg,
  );
  const radPerDeg = (2 * Math.PI) / periodDeg;
  const sumOverStarts = (part: (angleRad: number) => number): number =>
    startsDeg.reduce((sum, phaseDeg) => sum + part(phaseDeg * radPerDeg), 0);
  const meanDeg = Math.atan2(sumOverStarts(Math.sin), sumOverStarts(Math.cos)) / radPerDeg;
  const deviationsDeg = startsDeg.map((phaseDeg) => wrapDeg(phaseDeg - meanDeg, periodDeg));
  return meanDeg + quantile(Float64Array.from(deviationsDeg), SYSTEM_PHASE_QUANTILE);
}

/** Subtracts the system phase, and shifts each segment by whole periods so that it continues from those before it. */
export function removeSystemPhase(
  segments: readonly Segment[],
  systemPhaseDeg: number,
  periodDeg: number,
  gateSpacingM: number,
): void {
  let pathDeg = 0;
  for (const segment of segments) {
    const { phaseDeg } = segment;
    const firstDeg = findStartPhaseDeg(segment);
    const shiftDeg = pathDeg + wrapDeg(firstDeg - systemPhaseDeg - pathDeg, periodDeg) - firstDeg;
    for (let gate = 0; gate < phaseDeg.length; gate++) phaseDeg[gate] += shiftDeg;
    if (isTrusted(segment, gateSpacingM)) pathDeg = findEndPhaseDeg(segment);
  }
}
