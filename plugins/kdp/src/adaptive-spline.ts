import type { PhaseRay } from '@echosift/core';
import { PenalisedFit, resample } from './penalised-fit.ts';
import type { Estimate } from './screened-filter.ts';
import type { Stretch } from './stretches.ts';

export interface SplineSettings {
  readonly stiffness: number;
  readonly backscatterDegPerDb: number;
  /** The sweep's usual ZDR, above which there is backscatter phase. */
  readonly usualZdrDb: number;
}

const SPAN_M = 250;
const FEWEST_KNOTS = 4;
const PASSES = 3;
/** How freely K_DP slopes and bends over a kilometre, as shares of its level. Tuned on simulated cells. */
const FREE_SLOPE = 0.55;
const FREE_BEND = 0.4;
/** How far from zero it may be at an end, likewise. */
const FREE_END = 1.5;
/** Levels of K_DP in deg/km: that of the first pass, and what is added to each pass's result for the next. */
const FIRST_LEVEL = 0.5;
const MIN_LEVEL = 0.1;
/** In rain K_DP rises about twice as fast with Z. Hail and drop sizes loosen the tie, so it is followed halfway. */
const DECADES_PER_DB = 0.04;
/** Weaker echo is too noisy to follow, and stronger is likely hail. */
const GUIDE_DBZ = { least: 10, most: 55 };
/** At an end, the level is at most 1 deg/km at this Z: several times what rain has. */
const END_CEILING = { unitDbz: 30, decadesPerDb: 0.07 };
const Z_SMOOTHING_KM = 0.8;
const ZDR_SMOOTHING_KM = 0.4;
const MAX_EXCESS_ZDR_DB = 4;

/** Each pass lets the curve bend in proportion to the K_DP that the pass before found there. */
export function fitSpline(stretch: Stretch, ray: PhaseRay, settings: SplineSettings): Estimate {
  const gateCount = stretch.phaseDeg.length;
  const lengthM = (gateCount - 1) * ray.gateSpacingM;
  const knotCount = Math.min(Math.max(Math.round(lengthM / SPAN_M) + 1, FEWEST_KNOTS), gateCount);
  const spans = knotCount - 1;
  const spanKm = lengthM / 1000 / spans;
  const smooth = (field: Float32Array | undefined, lengthKm: number): Float64Array | undefined =>
    field && smoothed(field, stretch, knotCount, lengthKm / spanKm);
  const zDbz = smooth(ray.zDbz, Z_SMOOTHING_KM);
  const growths = growthsOf(zDbz, spans);
  const zdrDb = settings.backscatterDegPerDb > 0 ? smooth(ray.zdrDb, ZDR_SMOOTHING_KM) : undefined;
  const phaseDeg = zdrDb ? withoutBackscatter(stretch.phaseDeg, zdrDb, settings) : stretch.phaseDeg;
  const fit = new PenalisedFit(phaseDeg, stretch.weights, knotCount);
  const kdpDegPerKm = new Float64Array(spans).fill(FIRST_LEVEL - MIN_LEVEL);
  for (let pass = 1; ; pass++) {
    penaliseRoughness(fit, kdpDegPerKm, growths, spanKm, settings.stiffness);
    penaliseEnds(fit, kdpDegPerKm, zDbz, spanKm);
    const curveDeg = fit.solve();
    for (let span = 0; span < spans; span++)
      kdpDegPerKm[span] = (curveDeg[span + 1] - curveDeg[span]) / (2 * spanKm);
    if (pass < PASSES) continue;
    return {
      kdpDegPerKm: resample(kdpDegPerKm, -0.5, spans - 0.5, gateCount),
      phaseDeg: resample(curveDeg, 0, spans, gateCount),
    };
  }
}

/** The factor by which Z suggests that K_DP grows from each span to the next. Only its changes count. */
function growthsOf(zDbz: Float64Array | undefined, spans: number): Float64Array {
  const growths = new Float64Array(spans - 1).fill(1);
  if (!zDbz) return growths;
  const held = (knot: number): number => Math.min(Math.max(zDbz[knot], GUIDE_DBZ.least), GUIDE_DBZ.most);
  for (let span = 0; span < growths.length; span++) {
    growths[span] = Math.exp((Math.LN10 * DECADES_PER_DB * (held(span + 2) - held(span))) / 2);
  }
  return growths;
}

/** Penalises the first and second differences of K_DP, after the growth that Z suggests. */
function penaliseRoughness(
  fit: PenalisedFit,
  kdpDegPerKm: Float64Array,
  growths: Float64Array,
  spanKm: number,
  stiffness: number,
): void {
  const perSquareDeg = stiffness / (2 * spanKm) ** 2;
  const slopeWeight = perSquareDeg / (FREE_SLOPE ** 2 * spanKm);
  const bendWeight = perSquareDeg / (FREE_BEND ** 2 * spanKm ** 3);
  for (let span = 0; span < growths.length; span++) {
    const level = Math.max(kdpDegPerKm[span], 0) + MIN_LEVEL;
    const nextLevel = Math.max(kdpDegPerKm[span + 1], 0) + MIN_LEVEL;
    const growth = growths[span];
    fit.penalise(span, slopeWeight / (level * nextLevel * growth), growth, -growth - 1, 1, 0);
    if (span + 1 === growths.length) break;
    const fall = 1 / growths[span + 1];
    fit.penalise(span, bendWeight / (nextLevel * nextLevel), -growth, growth + 2, -2 - fall, fall);
  }
}

/** A straight line is not rough, so without this the noise of a short stretch would pass for heavy rain. */
function penaliseEnds(
  fit: PenalisedFit,
  kdpDegPerKm: Float64Array,
  zDbz: Float64Array | undefined,
  spanKm: number,
): void {
  for (const span of [0, kdpDegPerKm.length - 1]) {
    const likelyKdp = zDbz ? 10 ** (END_CEILING.decadesPerDb * (zDbz[span] - END_CEILING.unitDbz)) : Infinity;
    const freeDeg = 2 * spanKm * FREE_END * (Math.min(Math.abs(kdpDegPerKm[span]), likelyKdp) + MIN_LEVEL);
    fit.penalise(span, 1 / (freeDeg * freeDeg), -1, 1, 0, 0);
  }
}

/** Another field at the knots, smoothed over about `lengthSpans`. Undefined when the stretch has none of it. */
function smoothed(
  field: Float32Array,
  stretch: Stretch,
  knotCount: number,
  lengthSpans: number,
): Float64Array | undefined {
  const values = field.subarray(stretch.firstGate, stretch.firstGate + stretch.weights.length);
  const weights = new Float32Array(values.length);
  let count = 0;
  for (let gate = 0; gate < values.length; gate++) {
    if (stretch.weights[gate] === 0 || !Number.isFinite(values[gate])) continue;
    weights[gate] = knotCount / values.length;
    count++;
  }
  if (count < FEWEST_KNOTS) return undefined;
  const fit = new PenalisedFit(values, weights, knotCount);
  const weight = lengthSpans ** 4;
  for (let knot = 0; knot + 2 < knotCount; knot++) fit.penalise(knot, weight, 1, -2, 1, 0);
  return fit.solve();
}

function withoutBackscatter(
  measuredDeg: Float64Array,
  zdrDb: Float64Array,
  settings: SplineSettings,
): Float64Array {
  const phaseDeg = resample(zdrDb, 0, zdrDb.length - 1, measuredDeg.length);
  for (let gate = 0; gate < phaseDeg.length; gate++) {
    const excessDb = Math.min(Math.max(phaseDeg[gate] - settings.usualZdrDb, 0), MAX_EXCESS_ZDR_DB);
    phaseDeg[gate] = measuredDeg[gate] - settings.backscatterDegPerDb * excessDb;
  }
  return phaseDeg;
}
