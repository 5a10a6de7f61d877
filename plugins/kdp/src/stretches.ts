import { halfWindowGates, type PhaseRay } from '@echosift/core';
import { jumpDeg, type KeptGates, type ScreenLimits, screenRay } from './screen.ts';

/** A part of a ray over which the phase is continuous. */
export interface Stretch {
  readonly firstGate: number;
  /** For every gate: unfolded, with straight lines across the gaps. */
  readonly phaseDeg: Float64Array;
  /** One over the noise's variance in square degrees; 0 in the gaps. */
  readonly weights: Float32Array;
}

const LONGEST_GAP_M = 3000;
const SHORTEST_STRETCH_M = 1500;
const FEWEST_GATES = 5;
const NOISE_WINDOW_M = 4000;
const FEWEST_NOISE_REACH = 12;
/** Gates that are closer share their noise, when the pulse is oversampled or the phase was smoothed. */
const INDEPENDENT_M = 200;
/** A smoother phase still has backscatter and beam filling in it. */
const MIN_NOISE_DEG = 1.5;
const OUTLIER_DEVIATIONS = 4;
/** The mean of `|a - 2b + c|` for unit Gaussian noise. */
const BEND_PER_DEVIATION = Math.sqrt(12 / Math.PI);

export function findStretches(ray: PhaseRay, limits: ScreenLimits): Stretch[] {
  const { gates, phaseDeg } = screenRay(ray, limits);
  const fewest = Math.max(FEWEST_GATES, SHORTEST_STRETCH_M / ray.gateSpacingM);
  const breaksAt = (index: number): boolean =>
    (gates[index] - gates[index - 1] - 1) * ray.gateSpacingM > LONGEST_GAP_M ||
    Math.abs(phaseDeg[index] - phaseDeg[index - 1]) > 2 * jumpDeg(limits);
  const stretches: Stretch[] = [];
  for (let start = 0, end = 1; end <= gates.length; end++) {
    if (end < gates.length && !breaksAt(end)) continue;
    if (countStrong(gates.subarray(start, end), ray, limits) >= fewest) {
      const kept = { gates: gates.subarray(start, end), phaseDeg: phaseDeg.subarray(start, end) };
      stretches.push(toStretch(kept, noiseOf(kept.phaseDeg, ray.gateSpacingM)));
    }
    start = end;
  }
  return stretches;
}

/** Weak gates count for nothing here but stay in their stretch, as they may be attenuated rain. */
function countStrong(gates: Int32Array, { zDbz }: PhaseRay, { minZDbz }: ScreenLimits): number {
  if (!zDbz) return gates.length;
  let count = 0;
  for (let index = 0; index < gates.length; index++) count += Number(zDbz[gates[index]] >= minZDbz);
  return count;
}

/** From second differences, which a slope does not touch. */
function noiseOf(phaseDeg: Float64Array, gateSpacingM: number): Float64Array {
  const count = phaseDeg.length;
  const lag = Math.min(Math.ceil(INDEPENDENT_M / gateSpacingM), (count - 1) >> 1);
  const reach = Math.max(FEWEST_NOISE_REACH, halfWindowGates(NOISE_WINDOW_M, gateSpacingM));
  const bends = count - 2 * lag;
  const sums = new Float64Array(bends + 1);
  for (let index = 0; index < bends; index++) {
    sums[index + 1] =
      sums[index] + Math.abs(phaseDeg[index] - 2 * phaseDeg[index + lag] + phaseDeg[index + 2 * lag]);
  }
  const noiseDeg = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const from = Math.max(index - lag - reach, 0);
    const to = Math.min(index - lag + reach + 1, bends);
    noiseDeg[index] = Math.max((sums[to] - sums[from]) / (to - from) / BEND_PER_DEVIATION, MIN_NOISE_DEG);
  }
  return noiseDeg;
}

/** Whether a gate lies far above, or far below, the gates on both sides of it. */
function standsOut(phaseDeg: Float64Array, index: number, limitDeg: number): boolean {
  if (index < 2 || index >= phaseDeg.length - 2) return false;
  const overBefore = phaseDeg[index] - (phaseDeg[index - 2] + phaseDeg[index - 1]) / 2;
  const overAfter = phaseDeg[index] - (phaseDeg[index + 1] + phaseDeg[index + 2]) / 2;
  return Math.min(overBefore, overAfter) > limitDeg || Math.max(overBefore, overAfter) < -limitDeg;
}

function toStretch(kept: KeptGates, noiseDeg: Float64Array): Stretch {
  const [firstGate] = kept.gates;
  const phaseDeg = new Float64Array(kept.gates[kept.gates.length - 1] - firstGate + 1);
  const weights = new Float32Array(phaseDeg.length);
  for (let index = 0, last = 0; index < kept.gates.length; index++) {
    if (standsOut(kept.phaseDeg, index, OUTLIER_DEVIATIONS * noiseDeg[index])) continue;
    const at = kept.gates[index] - firstGate;
    phaseDeg[at] = kept.phaseDeg[index];
    weights[at] = 1 / (noiseDeg[index] * noiseDeg[index]);
    for (let gap = last + 1; gap < at; gap++) {
      phaseDeg[gap] = phaseDeg[last] + ((phaseDeg[at] - phaseDeg[last]) * (gap - last)) / (at - last);
    }
    last = at;
  }
  return { firstGate, phaseDeg, weights };
}
