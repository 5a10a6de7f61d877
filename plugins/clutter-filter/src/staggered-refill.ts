// With staggered PRT, an echo whose phase moves by about kπ in a mean PRT has two parts: c₀ at zero frequency,
// where the notch takes it, and c₁·(-1)ⁿ at half the mean PRF. With θ its phase step over the first interval,
// c₀ / c₁ = i·cot(θ / 2), so the lost part follows from the one that is kept.
import type { Planes } from '@echosift/kernels';
import type { Design, Notch } from './design.ts';

/** A larger ratio would magnify noise more than it restores echo. */
const MAX_GAIN = 3;
/** An echo further from kπ than this share of π loses little, and its k is in doubt. */
const MAX_ALIAS_DISTANCE = 0.35;

export interface StaggeredRemains {
  /** H's lag-1 covariances after the notch, over the first interval and the second. */
  readonly lags: readonly [Planes, Planes];
  /** For H and V: the coefficients of the notch's series times (-1)ⁿ, as packed rows. */
  readonly mirrored: readonly Planes[];
  readonly stride: number;
}

/** The rows of the analysis matrix, with every second pulse negated. */
export function mirrorAnalysis({ analysis, pulseCount }: Design): Float32Array {
  return analysis.map((value, at) => ((at % pulseCount) % 2 ? -value : value));
}

/** The k of a gate's echo, and the factor i·`gain` that turns its mirrored coefficients into the lost ones. */
export function findAlias(
  design: Design,
  notch: Notch,
  remains: StaggeredRemains,
  gate: number,
  noise: number,
): { k: number; gain: number } {
  const {
    lags: [first, second],
    mirrored: [h],
    stride,
  } = remains;
  let energy = 0;
  for (let index = 0, at = gate; index < notch.size; index++, at += stride)
    energy += h.i[at] * h.i[at] + h.q[at] * h.q[at];
  // The mirrored band looks the same for every k, so it is taken out of the covariances, and the notch's noise put back.
  const correction = energy / design.pulseCount + notch.lagWeights[1] * noise;
  const [firstRe, secondRe] = [first.i[gate] + correction, second.i[gate] + correction];
  const differenceRad = Math.atan2(
    first.q[gate] * secondRe - firstRe * second.q[gate],
    firstRe * secondRe + first.q[gate] * second.q[gate],
  );
  const halfTurns = differenceRad / (2 * design.stagger) / Math.PI;
  const k = Math.round(halfTurns) || 0;
  if (k === 0 || Math.abs(halfTurns - k) > MAX_ALIAS_DISTANCE) return { k, gain: 0 };
  const ratio = 1 / Math.tan((Math.PI * k * (1 + design.stagger)) / 2);
  const echoShare = Math.max(0, 1 - (notch.size * noise) / energy) || 0;
  return { k, gain: echoShare * Math.max(-MAX_GAIN, Math.min(MAX_GAIN, ratio)) };
}

/** Adds i·`gain` times the mirrored coefficients to those of one gate. */
export function restoreAlias(
  { mirrored, stride }: StaggeredRemains,
  notch: Notch,
  gate: number,
  gain: number,
  coefficients: readonly Planes[],
): void {
  for (const [channel, { i, q }] of coefficients.entries()) {
    for (let index = 0, at = gate; index < notch.size; index++, at += stride) {
      i[at] -= gain * mirrored[channel].q[at];
      q[at] += gain * mirrored[channel].i[at];
    }
  }
}
