import { halfWindowGates, type PhaseRay } from '@echosift/core';
import { getJumpLimitDeg, type KeptGates, type ScreenLimits, screenRay } from './screen.ts';

/** A part of a ray over which the phase is continuous. */
export interface Segment {
  readonly firstGate: number;
  /** The unfolded phase at every gate, interpolated linearly across gaps. */
  readonly phaseDeg: Float64Array;
  /** 1 / σ² for a noise of σ degrees, and 0 in gaps. */
  readonly weights: Float32Array;
}

const MAX_GAP_M = 3000;
const MIN_SEGMENT_M = 1500;
const MIN_GATES = 5;
const NOISE_WINDOW_M = 4000;
const MIN_NOISE_REACH_GATES = 12;
/** Closer gates have correlated noise when the pulse is oversampled or the phase was smoothed. */
const DECORRELATION_M = 200;
/** Even a very smooth phase has errors from backscatter and uneven beam filling. */
const MIN_NOISE_DEG = 1.5;
const OUTLIER_DEVIATIONS = 4;
/** The mean of `|a - 2b + c|` for unit Gaussian noise. */
const SECOND_DIFFERENCE_PER_SIGMA = Math.sqrt(12 / Math.PI);

export function findSegments(ray: PhaseRay, limits: ScreenLimits): Segment[] {
  const { gates, phaseDeg } = screenRay(ray, limits);
  const minGates = Math.max(MIN_GATES, MIN_SEGMENT_M / ray.gateSpacingM);
  const breaksAt = (index: number): boolean =>
    (gates[index] - gates[index - 1] - 1) * ray.gateSpacingM > MAX_GAP_M ||
    Math.abs(phaseDeg[index] - phaseDeg[index - 1]) > 2 * getJumpLimitDeg(limits);
  const segments: Segment[] = [];
  for (let start = 0, end = 1; end <= gates.length; end++) {
    if (end < gates.length && !breaksAt(end)) continue;
    if (countStrongGates(gates.subarray(start, end), ray, limits) >= minGates) {
      const kept = { gates: gates.subarray(start, end), phaseDeg: phaseDeg.subarray(start, end) };
      segments.push(buildSegment(kept, estimateNoiseDeg(kept.phaseDeg, ray.gateSpacingM)));
    }
    start = end;
  }
  return segments;
}

/** Weak gates are not counted, but they stay in their segment, since they may be attenuated rain. */
function countStrongGates(gates: Int32Array, { zDbz }: PhaseRay, { minZDbz }: ScreenLimits): number {
  if (!zDbz) return gates.length;
  let count = 0;
  for (let index = 0; index < gates.length; index++) count += Number(zDbz[gates[index]] >= minZDbz);
  return count;
}

/** σ = mean |Φ[i − lag] − 2 Φ[i] + Φ[i + lag]| / √(12/π) around each gate. A constant slope adds nothing to it. */
function estimateNoiseDeg(phaseDeg: Float64Array, gateSpacingM: number): Float64Array {
  const count = phaseDeg.length;
  const lag = Math.min(Math.ceil(DECORRELATION_M / gateSpacingM), (count - 1) >> 1);
  const reach = Math.max(MIN_NOISE_REACH_GATES, halfWindowGates(NOISE_WINDOW_M, gateSpacingM));
  const differenceCount = count - 2 * lag;
  const sums = new Float64Array(differenceCount + 1);
  for (let index = 0; index < differenceCount; index++) {
    sums[index + 1] =
      sums[index] + Math.abs(phaseDeg[index] - 2 * phaseDeg[index + lag] + phaseDeg[index + 2 * lag]);
  }
  const noiseDeg = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const from = Math.max(index - lag - reach, 0);
    const to = Math.min(index - lag + reach + 1, differenceCount);
    noiseDeg[index] = Math.max(
      (sums[to] - sums[from]) / (to - from) / SECOND_DIFFERENCE_PER_SIGMA,
      MIN_NOISE_DEG,
    );
  }
  return noiseDeg;
}

/** Whether a gate lies far above, or far below, the gates on both sides of it. */
function isOutlier(phaseDeg: Float64Array, index: number, limitDeg: number): boolean {
  if (index < 2 || index >= phaseDeg.length - 2) return false;
  const aboveBeforeDeg = phaseDeg[index] - (phaseDeg[index - 2] + phaseDeg[index - 1]) / 2;
  const aboveAfterDeg = phaseDeg[index] - (phaseDeg[index + 1] + phaseDeg[index + 2]) / 2;
  return (
    Math.min(aboveBeforeDeg, aboveAfterDeg) > limitDeg || Math.max(aboveBeforeDeg, aboveAfterDeg) < -limitDeg
  );
}

function buildSegment(kept: KeptGates, noiseDeg: Float64Array): Segment {
  const [firstGate] = kept.gates;
  const phaseDeg = new Float64Array(kept.gates[kept.gates.length - 1] - firstGate + 1);
  const weights = new Float32Array(phaseDeg.length);
  for (let index = 0, last = 0; index < kept.gates.length; index++) {
    if (isOutlier(kept.phaseDeg, index, OUTLIER_DEVIATIONS * noiseDeg[index])) continue;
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
