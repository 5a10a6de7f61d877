// What Z, ZDR and rhoHV contribute to the spline: δ, g, h and i in the objective function of adaptive-spline.ts.
import type { PhaseRay } from '@echosift/core';
import { PenalisedFit, resample } from './penalised-fit.ts';
import type { Segment } from './segments.ts';

/** δ = backscatterDegPerDb × (ZDR − medianZdrDb), where that is positive. */
export interface Backscatter {
  readonly backscatterDegPerDb: number;
  readonly medianZdrDb: number;
}

export interface Guides {
  /** Φ − δ at each gate. */
  readonly propagationPhaseDeg: Float64Array;
  /** Smoothed Z at each knot, if the segment has Z. */
  readonly zDbz?: Float64Array;
  /** h at each knot, from 0 in rain to 1 in a hail core. */
  readonly hailScores: Float64Array;
  /** i at each knot: 1 where a falling phase may be real, and 0 where it is backscatter phase or noise. */
  readonly iceScores: Float64Array;
  /** The ratio of g in each interval to g in the one before. Only these ratios matter, so a bias in Z cancels. */
  readonly growthFactors: Float64Array;
}

interface Knots {
  readonly knotCount: number;
  readonly intervalKm: number;
}

type Span = readonly [low: number, high: number];

export const MIN_KNOTS = 4;
const Z_SMOOTHING_KM = 0.8;
const RHOHV_SMOOTHING_KM = 0.8;
const ZDR_SMOOTHING_KM = 0.4;
const MAX_EXCESS_ZDR_DB = 4;
/** g = 10^(0.04 Z). In rain K_DP rises about twice as fast with Z, but drop sizes vary, so g follows Z halfway. */
const GUIDE_DECADES_PER_DB = 0.04;
/** Z is clamped to this span for g. Weaker echo is too noisy to follow, and stronger echo is likely to be hail. */
const GUIDE_DBZ = { min: 10, max: 55 };
/** h is the product of two ramps: one over this span of Z, and one over this depth of a local minimum of ZDR. */
const HAIL_DBZ: Span = [44, 51];
const HAIL_ZDR_DIP_DB: Span = [0.3, 1.2];
/** The depth is measured against the highest ZDR within this distance, on the side where that is lower. */
const ZDR_DIP_REACH_KM = 4;
/** Tumbling hail adds to Z but not to K_DP, so g takes Z as this much lower where h is 1. */
const HAIL_EXCESS_DB = 15;
/** i is the product of three ramps. It rises out of weak echo, falls towards heavy rain, and rises with rhoHV. */
const WEAK_TO_ICE_DBZ: Span = [8, 15];
const ICE_TO_RAIN_DBZ: Span = [35, 45];
const ICE_RHOHV: Span = [0.94, 0.97];

export function computeGuides(
  segment: Segment,
  ray: PhaseRay,
  knots: Knots,
  backscatter: Backscatter,
): Guides {
  const zDbz = ray.zDbz && smoothOntoKnots(ray.zDbz, segment, knots, Z_SMOOTHING_KM);
  const rhohv = ray.rhohv && smoothOntoKnots(ray.rhohv, segment, knots, RHOHV_SMOOTHING_KM);
  const mayHaveHail = zDbz?.some((dbz) => dbz > HAIL_DBZ[0]);
  const needsZdr = mayHaveHail || backscatter.backscatterDegPerDb > 0;
  const zdrDb =
    needsZdr && ray.zdrDb ? smoothOntoKnots(ray.zdrDb, segment, knots, ZDR_SMOOTHING_KM) : undefined;
  const hailScores = zDbz && zdrDb ? scoreHail(zDbz, zdrDb, knots) : new Float64Array(knots.knotCount);
  return {
    propagationPhaseDeg: zdrDb ? removeBackscatter(segment.phaseDeg, zdrDb, backscatter) : segment.phaseDeg,
    zDbz,
    hailScores,
    iceScores: scoreIce(zDbz, rhohv, knots),
    growthFactors: zDbz
      ? computeGrowthFactors(zDbz, hailScores)
      : new Float64Array(knots.knotCount - 2).fill(1),
  };
}

/** 0 below the span, 1 above it, and a straight line between. */
function ramp(value: number, span: Span): number {
  return Math.min(Math.max((value - span[0]) / (span[1] - span[0]), 0), 1);
}

/**
 * In rain, ZDR peaks where Z does, so a minimum of ZDR in strong echo shows hail. Neither a bias in ZDR nor
 * differential attenuation, which only lowers ZDR with range, makes such a minimum.
 */
function scoreHail(zDbz: Float64Array, zdrDb: Float64Array, { knotCount, intervalKm }: Knots): Float64Array {
  const reach = Math.round(ZDR_DIP_REACH_KM / intervalKm);
  const scores = new Float64Array(knotCount);
  for (let knot = 0; knot < knotCount; knot++) {
    if (zDbz[knot] <= HAIL_DBZ[0]) continue;
    const peakBeforeDb = Math.max(...zdrDb.subarray(Math.max(knot - reach, 0), knot + 1));
    const peakAfterDb = Math.max(...zdrDb.subarray(knot, knot + reach + 1));
    const dipDb = Math.min(peakBeforeDb, peakAfterDb) - zdrDb[knot];
    scores[knot] = ramp(zDbz[knot], HAIL_DBZ) * ramp(dipDb, HAIL_ZDR_DIP_DB);
  }
  return scores;
}

/** Crystals that an electric field turns upright have a negative K_DP. A field that the ray lacks does not lower the score. */
function scoreIce(
  zDbz: Float64Array | undefined,
  rhohv: Float64Array | undefined,
  knots: Knots,
): Float64Array {
  const scores = new Float64Array(knots.knotCount).fill(1);
  for (let knot = 0; knot < scores.length; knot++) {
    if (zDbz) scores[knot] *= ramp(zDbz[knot], WEAK_TO_ICE_DBZ) * (1 - ramp(zDbz[knot], ICE_TO_RAIN_DBZ));
    if (rhohv) scores[knot] *= ramp(rhohv[knot], ICE_RHOHV);
  }
  return scores;
}

function computeGrowthFactors(zDbz: Float64Array, hailScores: Float64Array): Float64Array {
  const rainDbz = (knot: number): number =>
    Math.min(Math.max(zDbz[knot], GUIDE_DBZ.min), GUIDE_DBZ.max) - HAIL_EXCESS_DB * hailScores[knot];
  const factors = new Float64Array(zDbz.length - 2);
  for (let knot = 0; knot < factors.length; knot++)
    factors[knot] = Math.exp((Math.LN10 * GUIDE_DECADES_PER_DB * (rainDbz(knot + 2) - rainDbz(knot))) / 2);
  return factors;
}

/** A smoothing spline through a field, at the knots. It is undefined when the segment has too few of its values. */
function smoothOntoKnots(
  field: Float32Array,
  segment: Segment,
  { knotCount, intervalKm }: Knots,
  smoothingKm: number,
): Float64Array | undefined {
  const values = field.subarray(segment.firstGate, segment.firstGate + segment.weights.length);
  const weights = new Float32Array(values.length);
  let count = 0;
  for (let gate = 0; gate < values.length; gate++) {
    if (segment.weights[gate] === 0 || !Number.isFinite(values[gate])) continue;
    weights[gate] = knotCount / values.length;
    count++;
  }
  if (count < MIN_KNOTS) return undefined;
  const fit = new PenalisedFit(values, weights, knotCount);
  const curvatureWeight = (smoothingKm / intervalKm) ** 4;
  for (let knot = 0; knot + 2 < knotCount; knot++) fit.penalise(knot, curvatureWeight, 1, -2, 1, 0);
  return fit.solve();
}

function removeBackscatter(
  measuredDeg: Float64Array,
  zdrDb: Float64Array,
  { backscatterDegPerDb, medianZdrDb }: Backscatter,
): Float64Array {
  if (backscatterDegPerDb === 0) return measuredDeg;
  const phaseDeg = resample(zdrDb, 0, zdrDb.length - 1, measuredDeg.length);
  for (let gate = 0; gate < phaseDeg.length; gate++) {
    const excessDb = Math.min(Math.max(phaseDeg[gate] - medianZdrDb, 0), MAX_EXCESS_ZDR_DB);
    phaseDeg[gate] = measuredDeg[gate] - backscatterDegPerDb * excessDb;
  }
  return phaseDeg;
}
