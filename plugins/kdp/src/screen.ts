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
const FEWEST_NOISE_REACH = 5;
const FEWEST_NOISE_STEPS = 3;

/** A larger step between neighbours is a jump. It counts as no more, so one wild gate spares those around it. */
export function jumpDeg({ maxNoiseDeg }: ScreenLimits): number {
  return 2 * maxNoiseDeg;
}

/** Looks only at circular differences, so neither the system phase nor the fold plays any part. */
export function screenRay(ray: PhaseRay, limits: ScreenLimits): KeptGates {
  const quiet = quietGates(ray, correlatedGates(ray, limits.minRhohv), limits);
  return unfold(ray, quiet, jumpDeg(limits));
}

function correlatedGates({ phidpDeg, rhohv }: PhaseRay, minRhohv: number): Int32Array {
  const gates = new Int32Array(phidpDeg.length);
  let count = 0;
  for (let gate = 0; gate < phidpDeg.length; gate++) {
    if (Number.isFinite(phidpDeg[gate]) && !(rhohv && rhohv[gate] < minRhohv)) gates[count++] = gate;
  }
  return gates.subarray(0, count);
}

/** The noise is the deviation of the steps around a gate, over √2. A steady slope adds nothing to it. */
function quietGates(ray: PhaseRay, gates: Int32Array, limits: ScreenLimits): Int32Array {
  const { phidpDeg, periodDeg, gateSpacingM } = ray;
  const reach = Math.max(FEWEST_NOISE_REACH, halfWindowGates(NOISE_WINDOW_M, gateSpacingM));
  const mostDeg = jumpDeg(limits);
  const sums = new Float64Array(gates.length);
  const squares = new Float64Array(gates.length);
  for (let index = 1; index < gates.length; index++) {
    const stepDeg = wrapDeg(phidpDeg[gates[index]] - phidpDeg[gates[index - 1]], periodDeg);
    const heldDeg = Math.min(Math.max(stepDeg, -mostDeg), mostDeg);
    sums[index] = sums[index - 1] + heldDeg;
    squares[index] = squares[index - 1] + heldDeg * heldDeg;
  }
  const quiet = new Int32Array(gates.length);
  let count = 0;
  for (let index = 0, first = 0, last = 0; index < gates.length; index++) {
    while (gates[first] < gates[index] - reach) first++;
    while (last + 1 < gates.length && gates[last + 1] <= gates[index] + reach) last++;
    const steps = last - first;
    if (steps < FEWEST_NOISE_STEPS) continue;
    const variance = (squares[last] - squares[first]) / steps - ((sums[last] - sums[first]) / steps) ** 2;
    if (variance <= 2 * limits.maxNoiseDeg ** 2) quiet[count++] = gates[index];
  }
  return quiet.subarray(0, count);
}

/** A gate that jumps is kept only when the next two follow it, so a wild one cannot add a turn. */
function unfold({ phidpDeg, periodDeg }: PhaseRay, candidates: Int32Array, mostDeg: number): KeptGates {
  const gates = new Int32Array(candidates.length);
  const phaseDeg = new Float64Array(candidates.length);
  const leadsOn = (index: number): boolean =>
    index + 1 < candidates.length &&
    Math.abs(wrapDeg(phidpDeg[candidates[index + 1]] - phidpDeg[candidates[index]], periodDeg)) <= mostDeg;
  let count = 0;
  for (let index = 0; index < candidates.length; index++) {
    const measuredDeg = phidpDeg[candidates[index]];
    const lastDeg = count > 0 ? phaseDeg[count - 1] : measuredDeg;
    const stepDeg = wrapDeg(measuredDeg - lastDeg, periodDeg);
    const follows = count > 0 && Math.abs(stepDeg) <= mostDeg;
    if (!follows && !(leadsOn(index) && leadsOn(index + 1))) continue;
    gates[count] = candidates[index];
    phaseDeg[count++] = lastDeg + stepDeg;
  }
  return { gates: gates.subarray(0, count), phaseDeg: phaseDeg.subarray(0, count) };
}
