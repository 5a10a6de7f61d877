import { halfWindowGates, type PhaseRay, wrapDeg } from '@echosift/core';

export interface ScreenLimits {
  readonly minRhohv: number;
  readonly maxNoiseDeg: number;
  readonly minZDbz: number;
}

/** The gates of a ray whose phase can be trusted, and that phase unfolded. Both are in the order of range. */
export interface KeptGates {
  readonly gates: Int32Array;
  readonly phaseDeg: Float64Array;
}

const NOISE_WINDOW_M = 1000;
const MIN_NOISE_REACH_GATES = 5;
const MIN_NOISE_STEPS = 3;

/** A larger step between neighbouring gates is a jump. The noise estimate clamps steps to it, to resist outliers. */
export function getJumpLimitDeg({ maxNoiseDeg }: ScreenLimits): number {
  return 2 * maxNoiseDeg;
}

/** Screens and unfolds a ray. It uses only circular differences, so the system phase and the fold do not matter. */
export function screenRay(ray: PhaseRay, limits: ScreenLimits): KeptGates {
  const lowNoise = selectLowNoiseGates(ray, selectCorrelatedGates(ray, limits.minRhohv), limits);
  return unfoldGates(ray, lowNoise, getJumpLimitDeg(limits));
}

function selectCorrelatedGates({ phidpDeg, rhohv }: PhaseRay, minRhohv: number): Int32Array {
  const gates = new Int32Array(phidpDeg.length);
  let count = 0;
  for (let gate = 0; gate < phidpDeg.length; gate++) {
    if (Number.isFinite(phidpDeg[gate]) && !(rhohv && rhohv[gate] < minRhohv)) gates[count++] = gate;
  }
  return gates.subarray(0, count);
}

/** Noise = std(Φ[i + 1] − Φ[i]) / √2 in a window around the gate. A constant slope adds nothing to it. */
function selectLowNoiseGates(ray: PhaseRay, gates: Int32Array, limits: ScreenLimits): Int32Array {
  const { phidpDeg, periodDeg, gateSpacingM } = ray;
  const reach = Math.max(MIN_NOISE_REACH_GATES, halfWindowGates(NOISE_WINDOW_M, gateSpacingM));
  const limitDeg = getJumpLimitDeg(limits);
  const sums = new Float64Array(gates.length);
  const squares = new Float64Array(gates.length);
  for (let index = 1; index < gates.length; index++) {
    const stepDeg = wrapDeg(phidpDeg[gates[index]] - phidpDeg[gates[index - 1]], periodDeg);
    const clampedDeg = Math.min(Math.max(stepDeg, -limitDeg), limitDeg);
    sums[index] = sums[index - 1] + clampedDeg;
    squares[index] = squares[index - 1] + clampedDeg * clampedDeg;
  }
  const lowNoise = new Int32Array(gates.length);
  let count = 0;
  for (let index = 0, first = 0, last = 0; index < gates.length; index++) {
    while (gates[first] < gates[index] - reach) first++;
    while (last + 1 < gates.length && gates[last + 1] <= gates[index] + reach) last++;
    const steps = last - first;
    if (steps < MIN_NOISE_STEPS) continue;
    const variance = (squares[last] - squares[first]) / steps - ((sums[last] - sums[first]) / steps) ** 2;
    if (variance <= 2 * limits.maxNoiseDeg ** 2) lowNoise[count++] = gates[index];
  }
  return lowNoise.subarray(0, count);
}

/** A gate that jumps is kept only when the next two follow it, so that an outlier cannot add a whole period. */
function unfoldGates({ phidpDeg, periodDeg }: PhaseRay, candidates: Int32Array, limitDeg: number): KeptGates {
  const gates = new Int32Array(candidates.length);
  const phaseDeg = new Float64Array(candidates.length);
  const continuesToNext = (index: number): boolean =>
    index + 1 < candidates.length &&
    Math.abs(wrapDeg(phidpDeg[candidates[index + 1]] - phidpDeg[candidates[index]], periodDeg)) <= limitDeg;
  let count = 0;
  for (let index = 0; index < candidates.length; index++) {
    const measuredDeg = phidpDeg[candidates[index]];
    const lastDeg = count > 0 ? phaseDeg[count - 1] : measuredDeg;
    const stepDeg = wrapDeg(measuredDeg - lastDeg, periodDeg);
    const continuesFromLast = count > 0 && Math.abs(stepDeg) <= limitDeg;
    if (!continuesFromLast && !(continuesToNext(index) && continuesToNext(index + 1))) continue;
    gates[count] = candidates[index];
    phaseDeg[count++] = lastDeg + stepDeg;
  }
  return { gates: gates.subarray(0, count), phaseDeg: phaseDeg.subarray(0, count) };
}
