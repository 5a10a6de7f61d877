import { type BeamPoint, radialCovariance, type WindPrior } from './wind-model.ts';
import type { SampledCell, WindSample } from './wind-samples.ts';

/** The search keeps this many choices of folds, and tries this many folds on each side of the nearest. */
const SEARCH_WIDTH = 60;
const FOLDS_TRIED = 2;
/** A sample's error is this much, and more for few gates. */
const SAMPLE_ERROR_MPS = 1.5;
const GATE_ERROR_MPS = 12;
/** Misfits are judged by Student's t with this many degrees of freedom, so one odd sample cannot decide. */
const DEGREES_OF_FREEDOM = 3;
/** What it costs to go against a vote of weight 1. */
const VOTE_COST = 1.5;
/** Folds are sure when each other choice is e⁸ times less likely. */
const SURE_LOG_ODDS = 8;

export interface FittedWind {
  /** For each cell, in the order given. */
  readonly folds: readonly number[];
  /** For each cell, its unfolded samples, or none when its folds are in doubt. */
  readonly sureSamples: readonly (readonly WindSample[])[];
  radialMps(point: BeamPoint): number;
}

interface Hypothesis {
  /** One for each cell taken so far. */
  readonly folds: readonly number[];
  /** Each sample, less what the prior and the samples before it predict. */
  readonly misfitMps: Float64Array;
  /** The negative logarithm of the likelihood. */
  readonly cost: number;
}

/**
 * Finds the folds k of all cells at once, as those under which the samples y + 2 V_N k are most likely to come from
 * the random wind of `radialCovariance`. With that covariance as K = L D Lᵀ, the misfits L⁻¹y are independent, and
 * depend only on earlier samples, so a beam search can take the cells one by one. The wind elsewhere is the
 * kriging estimate kᵀK⁻¹y. `known` are samples that need no unfolding, such as those of other sweeps.
 */
export function fitWind(
  cells: readonly SampledCell[],
  known: readonly WindSample[],
  prior: WindPrior,
): FittedWind {
  const samples = [...known, ...cells.flatMap((cell) => cell.samples)];
  const factors = factorCovariance(samples, prior);
  const misfitMps = Float64Array.from(samples, (each) => each.velocityMps - prior.expectedMps(each.point));
  takeSamples(misfitMps, factors, 0, known.length);

  let hypotheses: Hypothesis[] = [{ folds: [], misfitMps, cost: 0 }];
  let start = known.length;
  for (const cell of cells) {
    hypotheses = extendHypotheses(hypotheses, factors, start, cell);
    start += cell.samples.length;
  }

  const [best] = hypotheses;
  const rivals = hypotheses.filter(({ cost }) => cost < best.cost + SURE_LOG_ODDS);
  const weights = solveKrigingWeights(best.misfitMps, factors);
  return {
    folds: best.folds,
    sureSamples: cells.map(({ samples, nyquistMps }, index) => {
      if (rivals.some(({ folds }) => folds[index] !== best.folds[index])) return [];
      const shiftMps = 2 * nyquistMps * best.folds[index];
      return samples.map((sample) => ({ ...sample, velocityMps: sample.velocityMps + shiftMps }));
    }),
    radialMps: (point) =>
      samples.reduce(
        (sumMps, sample, index) => sumMps + weights[index] * radialCovariance(point, sample.point, prior),
        prior.expectedMps(point),
      ),
  };
}

/** Row i holds D[i] at i, and column i of L after it. */
function factorCovariance(samples: readonly WindSample[], prior: WindPrior): Float64Array[] {
  const rows = samples.map(({ point, gateCount }, index) => {
    const row = new Float64Array(samples.length);
    for (let other = index; other < row.length; other++)
      row[other] = radialCovariance(point, samples[other].point, prior);
    row[index] += SAMPLE_ERROR_MPS ** 2 + GATE_ERROR_MPS ** 2 / gateCount;
    return row;
  });
  rows.forEach((row, index) => {
    for (let later = index + 1; later < row.length; later++) {
      const gain = row[later] / row[index];
      const target = rows[later];
      for (let other = later; other < row.length; other++) target[other] -= gain * row[other];
      row[later] = gain;
    }
  });
  return rows;
}

/** Takes what these samples predict off all later misfits, and returns their cost. */
function takeSamples(misfitMps: Float64Array, factors: Float64Array[], start: number, end: number): number {
  let cost = 0;
  for (let index = start; index < end; index++) {
    const row = factors[index];
    const ownMps = misfitMps[index];
    cost += ((DEGREES_OF_FREEDOM + 1) / 2) * Math.log1p(ownMps ** 2 / (DEGREES_OF_FREEDOM * row[index]));
    for (let later = index + 1; later < misfitMps.length; later++) misfitMps[later] -= row[later] * ownMps;
  }
  return cost;
}

function extendHypotheses(
  hypotheses: readonly Hypothesis[],
  factors: Float64Array[],
  start: number,
  { samples, nyquistMps, links }: SampledCell,
): Hypothesis[] {
  const end = start + samples.length;
  const extend = (parent: Hypothesis, folds: number, length: number): Hypothesis => {
    const misfitMps = parent.misfitMps.slice(0, length);
    for (let index = start; index < end; index++) misfitMps[index] += 2 * nyquistMps * folds;
    let cost = parent.cost + takeSamples(misfitMps, factors, start, end);
    for (const link of links)
      if (folds !== parent.folds[link.earlier] + link.folds) cost += VOTE_COST * link.weight;
    return { folds: [...parent.folds, folds], misfitMps, cost };
  };
  // A cell that spans many folds is centred on its mean misfit.
  const trials = hypotheses.flatMap((parent) => {
    const meanMps = parent.misfitMps.subarray(start, end).reduce((sum, each) => sum + each) / samples.length;
    const lowest = Math.round(-meanMps / (2 * nyquistMps)) - FOLDS_TRIED;
    return Array.from({ length: 2 * FOLDS_TRIED + 1 }, (_, step) => {
      const folds = lowest + step;
      return { parent, folds, cost: extend(parent, folds, end).cost };
    });
  });
  return trials
    .sort((a, b) => a.cost - b.cost)
    .slice(0, SEARCH_WIDTH)
    .map(({ parent, folds }) => extend(parent, folds, factors.length));
}

/** K⁻¹y = L⁻ᵀ D⁻¹ (L⁻¹y), by back substitution. */
function solveKrigingWeights(misfitMps: Float64Array, factors: Float64Array[]): Float64Array {
  const weights = new Float64Array(misfitMps.length);
  for (let index = weights.length - 1; index >= 0; index--) {
    const row = factors[index];
    weights[index] = misfitMps[index] / row[index];
    for (let later = index + 1; later < weights.length; later++)
      weights[index] -= row[later] * weights[later];
  }
  return weights;
}
