// The fit behind `kdp/spline`, which is this project's own method. On one segment of a ray it finds the phase
// curve f, with K = K_DP = ½ df/dr and r in km, that minimises
//
//   J(f) = Σ (Φ − δ − f)² / σ²                                             misfit, over the gates
//        + stiffness ∫ [ (g (K/g)′ / (s₁ L))² + (g (K/g)″ / (s₂ L))² ] dr    roughness
//        + Σ (K / (s₀ E))²                                                 at the segment's two ends
//
//   Φ, σ    the screened phase and its noise (segments.ts)
//   δ, g    the backscatter phase, and the shape that Z suggests for K (spline-guides.ts)
//   h, i    scores from 0 to 1 for a hail core and for echo that may be ice (spline-guides.ts)
//   L       the local size of K: (max(K, −N i K) + L₀) (1 + H h)
//   E       the size of K at an end: min(|K|, the most that Z allows) + L₀
//
// Dividing by L makes the curve stiff in light rain and flexible in cells. L and E take K from the previous pass,
// so each pass is a linear least-squares problem. The constants were tuned on simulated rain, hail and ice.
import type { PhaseRay } from '@echosift/core';
import { PenalisedFit, resample } from './penalised-fit.ts';
import type { Estimate } from './screened-filter.ts';
import type { Segment } from './segments.ts';
import { type Backscatter, computeGuides, type Guides, MIN_KNOTS } from './spline-guides.ts';

export interface SplineSettings extends Backscatter {
  readonly stiffness: number;
}

/** f is straight between knots this far apart, so K has one value for each interval between two knots. */
const KNOT_SPACING_M = 250;
const PASS_COUNT = 3;
/** s₁, s₂ and s₀: the expected slope, curvature and end value of K, as shares of its local size. */
const SLOPE_SCALE = 0.55;
const CURVATURE_SCALE = 0.4;
const END_SCALE = 1.5;
/** K before the first pass. */
const INITIAL_KDP_DEG_PER_KM = 0.4;
/** L₀, which keeps the penalty finite where K is zero. */
const MIN_SIZE_DEG_PER_KM = 0.1;
/** N. It is above 1 because the first pass, which is stiff, finds only a part of a negative K. */
const NEGATIVE_KDP_GAIN = 1.5;
/** H. A hail core is narrower than its cell, so the curve must bend more there. */
const HAIL_FLEXIBILITY = 3;
/** The most that Z allows at an end is 10^(0.07 (Z − 30 dBZ)) deg/km, several times what rain gives. */
const END_LIMIT = { referenceDbz: 30, decadesPerDb: 0.07 };

export function fitSpline(segment: Segment, ray: PhaseRay, settings: SplineSettings): Estimate {
  const gateCount = segment.phaseDeg.length;
  const lengthM = (gateCount - 1) * ray.gateSpacingM;
  const knotCount = Math.min(Math.max(Math.round(lengthM / KNOT_SPACING_M) + 1, MIN_KNOTS), gateCount);
  const intervalCount = knotCount - 1;
  const intervalKm = lengthM / 1000 / intervalCount;
  const guides = computeGuides(segment, ray, { knotCount, intervalKm }, settings);
  const fit = new PenalisedFit(guides.propagationPhaseDeg, segment.weights, knotCount);
  const kdpDegPerKm = new Float64Array(intervalCount).fill(INITIAL_KDP_DEG_PER_KM);
  for (let pass = 1; ; pass++) {
    const sizes = computeLocalSizes(kdpDegPerKm, guides);
    penaliseRoughness(fit, sizes, guides.growthFactors, intervalKm, settings.stiffness);
    penaliseEnds(fit, kdpDegPerKm, guides.zDbz, intervalKm);
    const curveDeg = fit.solve();
    for (let knot = 0; knot < intervalCount; knot++)
      kdpDegPerKm[knot] = (curveDeg[knot + 1] - curveDeg[knot]) / (2 * intervalKm);
    if (pass < PASS_COUNT) continue;
    return {
      kdpDegPerKm: resample(kdpDegPerKm, -0.5, intervalCount - 0.5, gateCount),
      phaseDeg: resample(curveDeg, 0, intervalCount, gateCount),
    };
  }
}

/** L for each interval, in deg/km. */
function computeLocalSizes(kdpDegPerKm: Float64Array, { hailScores, iceScores }: Guides): Float64Array {
  const sizes = new Float64Array(kdpDegPerKm.length);
  for (let knot = 0; knot < sizes.length; knot++) {
    const kdp = kdpDegPerKm[knot];
    const size = Math.max(kdp, -NEGATIVE_KDP_GAIN * iceScores[knot] * kdp);
    const hailScore = (hailScores[knot] + hailScores[knot + 1]) / 2;
    sizes[knot] = (size + MIN_SIZE_DEG_PER_KM) * (1 + HAIL_FLEXIBILITY * hailScore);
  }
  return sizes;
}

/** Adds the roughness term. The derivatives of K/g become differences of f over three and four knots. */
function penaliseRoughness(
  fit: PenalisedFit,
  sizes: Float64Array,
  growthFactors: Float64Array,
  intervalKm: number,
  stiffness: number,
): void {
  const perSquareDeg = stiffness / (2 * intervalKm) ** 2;
  const slopeWeight = perSquareDeg / (SLOPE_SCALE ** 2 * intervalKm);
  const curvatureWeight = perSquareDeg / (CURVATURE_SCALE ** 2 * intervalKm ** 3);
  for (let knot = 0; knot < growthFactors.length; knot++) {
    const growth = growthFactors[knot];
    const nextSize = sizes[knot + 1];
    fit.penalise(knot, slopeWeight / (sizes[knot] * nextSize * growth), growth, -growth - 1, 1, 0);
    if (knot + 1 === growthFactors.length) break;
    const decay = 1 / growthFactors[knot + 1];
    fit.penalise(knot, curvatureWeight / (nextSize * nextSize), -growth, growth + 2, -2 - decay, decay);
  }
}

/** Adds the end term. A straight line has no roughness, so without it a short segment's noise would look like heavy rain. */
function penaliseEnds(
  fit: PenalisedFit,
  kdpDegPerKm: Float64Array,
  zDbz: Float64Array | undefined,
  intervalKm: number,
): void {
  for (const knot of [0, kdpDegPerKm.length - 1]) {
    const maxKdp = zDbz ? 10 ** (END_LIMIT.decadesPerDb * (zDbz[knot] - END_LIMIT.referenceDbz)) : Infinity;
    const endSize = Math.min(Math.abs(kdpDegPerKm[knot]), maxKdp) + MIN_SIZE_DEG_PER_KM;
    const expectedRiseDeg = 2 * intervalKm * END_SCALE * endSize;
    fit.penalise(knot, 1 / expectedRiseDeg ** 2, -1, 1, 0, 0);
  }
}
