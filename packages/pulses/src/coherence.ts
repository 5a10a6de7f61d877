// Measures, on a sample of a sweep's rays, how the phase of the echo behaves from pulse to pulse.
import type { Dwell } from '@echosift/core';
import { type Decoding, withLoadedDwell } from './load-dwell.ts';
import { type Ray, sampleRays } from './ray.ts';

const SAMPLED_RAYS = 16;
const SAMPLED_GATES = 128;
const SAMPLED_STEPS = 32;
/** Sampling stops once this many gates have shown something. */
const ENOUGH_GATES = 100;
/** Gates this far apart share no noise, even when the range is oversampled. */
const INDEPENDENT_GATES = 12;
/** The mean of n random unit phasors has a squared length above this over n at one gate in 3000. */
const CHANCE_LEVEL = 8;
const MAX_CHANCE_SQUARE = 0.85;
/** Phase steps with a mean cosine above this are those of echo that hardly moves. */
const MIN_STILL_COSINE = 0.6;

/** Counts of sampled gates. */
export interface Coherence {
  /** The phase advances by much the same step with each pulse. */
  readonly coherent: number;
  /** Its steps, whatever they are, are those of another gate too. A random transmitted phase leaves these. */
  readonly shared: number;
  /** With staggered PRT: the coherent gates that move, by the interval over which their steps scatter less. */
  readonly steadierWhenShort: number;
  readonly steadierWhenLong: number;
}

export function measureCoherence(rays: readonly Ray[], decoding: Decoding): Coherence {
  const counts = { coherent: 0, shared: 0, steadierWhenShort: 0, steadierWhenLong: 0 };
  for (const ray of sampleRays(rays, SAMPLED_RAYS)) {
    withLoadedDwell(ray, decoding, (dwell) => {
      const { gateCount, staggeredPrtsS: prtsS } = dwell;
      const shortRow = prtsS && prtsS[1] < prtsS[0] ? 1 : 0;
      for (let gate = 0; gate < gateCount; gate += Math.ceil(gateCount / SAMPLED_GATES)) {
        const steps = findPhaseSteps(dwell, gate, shortRow);
        const chance = Math.min(MAX_CHANCE_SQUARE, CHANCE_LEVEL / (steps.length / 2));
        const farGate = gate + INDEPENDENT_GATES;
        if (farGate < gateCount && meanSquared(steps, findPhaseSteps(dwell, farGate, shortRow)) > chance)
          counts.shared++;
        const steadiness = meanSquared(steps);
        const longSteps = prtsS && findPhaseSteps(dwell, gate, 1 - shortRow);
        const whenLong = longSteps ? meanSquared(longSteps) : 0;
        if (!(Math.max(steadiness, whenLong) > chance)) continue;
        counts.coherent++;
        if (longSteps && !(isNearlyStill(steps) && isNearlyStill(longSteps)))
          counts[steadiness > whenLong ? 'steadierWhenShort' : 'steadierWhenLong']++;
      }
    });
    if (Math.max(counts.coherent, counts.shared) >= ENOUGH_GATES) break;
  }
  return counts;
}

/** x[n+1]·x*[n] of H as unit phasors, I and Q in turn. With staggered PRT, only every second step from `firstRow`. */
function findPhaseSteps(
  { h: { i, q }, pulseCount, gateCount, staggeredPrtsS }: Dwell,
  gate: number,
  firstRow: number,
): number[] {
  const stride = staggeredPrtsS ? 2 : 1;
  const count = Math.min(SAMPLED_STEPS, Math.floor((pulseCount - 1) / stride));
  const steps: number[] = [];
  for (let step = 0; step < count; step++) {
    const at = (firstRow + step * stride) * gateCount + gate;
    const next = at + gateCount;
    const re = i[next] * i[at] + q[next] * q[at];
    const im = q[next] * i[at] - i[next] * q[at];
    const length = Math.sqrt(re * re + im * im);
    steps.push(re / length || 0, im / length || 0);
  }
  return steps;
}

/** Such a gate may be clutter, which beats against rain so that the steadier interval depends on the rain's velocity. */
function isNearlyStill(steps: readonly number[]): boolean {
  const sumOfCosines = steps.reduce((sum, part, at) => (at % 2 ? sum : sum + part), 0);
  return sumOfCosines > (MIN_STILL_COSINE * steps.length) / 2;
}

/** |⟨a·b*⟩|², or |⟨a⟩|² without `b`. */
function meanSquared(a: readonly number[], b?: readonly number[]): number {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    re += b ? a[at] * b[at] + a[at + 1] * b[at + 1] : a[at];
    im += b ? a[at + 1] * b[at] - a[at] * b[at + 1] : a[at + 1];
  }
  return (re * re + im * im) / (a.length / 2) ** 2;
}
