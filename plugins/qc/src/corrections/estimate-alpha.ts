// The self-consistent ZPHI method. If the specific attenuation is both a Z^b and α K_DP, then the measured Z of a ray
// and its total phase ΔΦ predict how the phase rises along it:
//
//   Φ(r) = −ln(1 − F(r) (1 − exp(−c ΔΦ))) / c,   c = 0.1 ln(10) b α,   F(r) = ∫₀ʳ Z^b dr / ∫ Z^b dr
//
// The estimate is the α whose prediction is closest to the filtered phase. F is a ratio, so a bias in Z cancels.
// ZPHI is by Testud et al. (2000), known here through Py-ART's calculate_attenuation_zphi. One ray says little
// about α, so the misfit is summed over the sweep.
import type { Coefficient, RainSweep } from './coefficients.ts';

/** b. In rain, Z is about proportional to K_DP^1.3. */
const EXPONENT = 0.78;
/** Stronger echo is likely to be hail, which adds no phase. */
const MAX_RAIN_DBZ = 53;
/** A ray is used if it gains this much phase, and would lose this much Z at the band's usual α. */
const MIN_RAY_PHASE_DEG = 20;
const MIN_RAY_LOSS_DB = 2.5;
const MIN_RAYS = 10;
const MIN_GATES_PER_RAY = 10;
/** The ends of a ray are left out as far as they add less phase than this. */
const END_PHASE_DEG = 0.5;
/** The phase is smooth, so the misfit is taken at only this many gates of a ray. */
const SAMPLES_PER_RAY = 40;
/** The ratio between neighbouring values of α that are tried. */
const SEARCH_STEP = 1.05;
/** The search goes this far beyond the upper limit, to tell a true minimum there from a misfit that only falls. */
const SEARCH_MARGIN = 2;
/** With a larger mean misfit, as a share of ΔΦ, the echo does not behave like rain. */
const MAX_RELATIVE_MISFIT = 0.1;
/** The best α must beat the usual one by this many standard errors of the rays' misfits. */
const MIN_SIGNIFICANCE = 2;
/** It must also differ from the usual one by this share, since the method is no more exact than that. */
const MIN_DIFFERENCE = 0.1;

interface RayProfile {
  readonly totalDeg: number;
  /** F and Φ at each sample. */
  readonly powerShares: Float64Array;
  readonly phasesDeg: Float64Array;
}

export interface AlphaEstimate {
  readonly alpha: number;
  readonly rayCount: number;
}

/** The result is undefined when the sweep does not show an α that differs from the usual one. */
export function estimateAlpha(sweep: RainSweep, coefficient: Coefficient): AlphaEstimate | undefined {
  const minTotalDeg = Math.max(MIN_RAY_PHASE_DEG, MIN_RAY_LOSS_DB / coefficient.usual);
  const profiles: RayProfile[] = [];
  for (let ray = 0; ray < sweep.geometry.rayCount; ray++) {
    const profile = buildProfile(sweep, ray, minTotalDeg);
    if (profile) profiles.push(profile);
  }
  if (profiles.length < MIN_RAYS) return undefined;
  const computeMisfits = (alpha: number): number[] => profiles.map((ray) => computeMisfitDeg(ray, alpha));
  const candidates: number[] = [];
  for (let alpha = coefficient.min; alpha <= SEARCH_MARGIN * coefficient.max; alpha *= SEARCH_STEP)
    candidates.push(alpha);
  const misfitsDeg = candidates.map((alpha) => computeMean(computeMisfits(alpha)));
  const best = misfitsDeg.indexOf(Math.min(...misfitsDeg));
  // A best value at an end of the search is no minimum. That happens when Z has been corrected already, for example.
  if (best <= 0 || best === candidates.length - 1) return undefined;
  if (misfitsDeg[best] > MAX_RELATIVE_MISFIT * computeMean(profiles.map((ray) => ray.totalDeg)))
    return undefined;
  if (Math.abs(candidates[best] / coefficient.usual - 1) < MIN_DIFFERENCE) return undefined;
  const bestMisfitsDeg = computeMisfits(candidates[best]);
  const gainsDeg = computeMisfits(coefficient.usual).map((misfitDeg, ray) => misfitDeg - bestMisfitsDeg[ray]);
  return isSignificant(gainsDeg)
    ? { alpha: Math.min(candidates[best], coefficient.max), rayCount: profiles.length }
    : undefined;
}

function buildProfile(sweep: RainSweep, ray: number, minTotalDeg: number): RayProfile | undefined {
  const { zDbz, pathDeg } = sweep;
  const gates = trimToRisingPhase(sweep.listRainGates(ray), pathDeg);
  if (gates.length < MIN_GATES_PER_RAY) return undefined;
  const startDeg = pathDeg[gates[0]];
  const totalDeg = pathDeg[gates[gates.length - 1]] - startDeg;
  if (!(totalDeg >= minTotalDeg)) return undefined;
  const integrals = new Float64Array(gates.length);
  for (let index = 0, lastPower = 0; index < gates.length; index++) {
    const power = Math.exp(0.1 * Math.LN10 * EXPONENT * Math.min(zDbz[gates[index]], MAX_RAIN_DBZ));
    if (index > 0) integrals[index] = integrals[index - 1] + (lastPower + power) / 2;
    lastPower = power;
  }
  const samples = Array.from({ length: SAMPLES_PER_RAY }, (_, sample) =>
    Math.floor(((sample + 0.5) * gates.length) / SAMPLES_PER_RAY),
  );
  return {
    totalDeg,
    powerShares: Float64Array.from(samples, (index) => integrals[index] / integrals[gates.length - 1]),
    phasesDeg: Float64Array.from(samples, (index) => pathDeg[gates[index]] - startDeg),
  };
}

/** Echo that adds no phase, such as the bright band beyond the rain, would bias α. */
function trimToRisingPhase(gates: Int32Array, pathDeg: Float32Array): Int32Array {
  const [startDeg, endDeg] = [pathDeg[gates[0]], pathDeg[gates[gates.length - 1]]];
  const first = gates.findLastIndex((gate) => pathDeg[gate] <= startDeg + END_PHASE_DEG);
  const last = gates.findIndex((gate) => pathDeg[gate] >= endDeg - END_PHASE_DEG);
  return gates.subarray(first, last + 1);
}

/** The mean absolute difference between the predicted and the filtered phase. */
function computeMisfitDeg({ totalDeg, powerShares, phasesDeg }: RayProfile, alpha: number): number {
  const perDeg = 0.1 * Math.LN10 * EXPONENT * alpha;
  const lostShare = 1 - Math.exp(-perDeg * totalDeg);
  let sumDeg = 0;
  for (let sample = 0; sample < phasesDeg.length; sample++)
    sumDeg += Math.abs(-Math.log(1 - powerShares[sample] * lostShare) / perDeg - phasesDeg[sample]);
  return sumDeg / phasesDeg.length;
}

function isSignificant(gains: readonly number[]): boolean {
  const mean = computeMean(gains);
  const variance = computeMean(gains.map((gain) => (gain - mean) ** 2));
  return mean > MIN_SIGNIFICANCE * Math.sqrt(variance / (gains.length - 1));
}

function computeMean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
