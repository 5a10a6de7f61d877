// An additive logistic model: the log odds of clutter are a sum of one piecewise-linear curve for each
// input. A weighted mean of memberships is the same sum on another scale. The values c at the knots minimise
//   Σ w log(1 + exp(∓ log odds)) + ½ SMOOTHING Σ (c[k] - c[k-1])² + ½ RIDGE Σ c²
// over the gates, by iteratively reweighted least squares.
import { thinEvenly } from '@echosift/gates';
import type { Sample } from './samples.ts';
import { solvePositiveDefinite } from './solve.ts';

export interface LearntCurve {
  readonly input: string;
  readonly knots: readonly number[];
  /** At each knot. A missing value counts as their mean. */
  readonly logOdds: readonly number[];
}

/** Each class of each sample has the same total weight, so that no radar or storm outweighs the others. */
interface Training {
  /** 1 for clutter, 0 for weather. */
  readonly labels: number[];
  readonly weights: number[];
  readonly columns: Map<string, number[]>;
}

const GATES_PER_CLASS_AND_SWEEP = 4000;
const MAX_GATES = 120_000;
const OUTERMOST_QUANTILE = 0.02;
/** The cost of a step between neighbouring knots. It was chosen by skill on radars left out. */
const SMOOTHING = 1e-3;
/** A constant could move from one curve to another at no cost. This makes the solution unique. */
const RIDGE = 1e-6;
/** A floor on p(1 - p). It keeps Newton's steps short where the probability p is close to 0 or 1. */
const MIN_CURVATURE = 0.01;
const ITERATIONS = 9;

/** Inputs that do not vary get no curve. */
export function learnCurves(
  samples: readonly Sample[],
  inputs: readonly string[],
  pointCount: number,
): LearntCurve[] {
  const training = buildTraining(samples, inputs);
  const shapes = [...training.columns]
    .map(([input, values]) => ({ input, values, knots: chooseKnots(values, pointCount) }))
    .filter(({ knots }) => knots.length > 1);
  const design = buildDesign(shapes, training.weights.length);
  const penalty = buildPenalty(shapes.map(({ knots }) => knots.length));
  let coefficients: Float64Array = new Float64Array(design.size);
  for (let iteration = 0; iteration < ITERATIONS; iteration++)
    coefficients = takeNewtonStep(design, training, penalty, coefficients);
  const all = [...coefficients];
  return shapes.map(({ input, knots }) => ({ input, knots, logOdds: all.splice(0, knots.length) }));
}

function buildTraining(samples: readonly Sample[], inputs: readonly string[]): Training {
  const training: Training = {
    labels: [],
    weights: [],
    columns: new Map(inputs.map((input) => [input, []])),
  };
  const maxGates = Math.ceil(Math.min(GATES_PER_CLASS_AND_SWEEP, MAX_GATES / (2 * samples.length)));
  for (const label of [0, 1]) {
    const gatesBySample = samples.map(({ isClutter }) =>
      thinEvenly(
        [...isClutter.keys()].filter((gate) => isClutter[gate] === label),
        maxGates,
      ),
    );
    // A sample with few gates of a class counts for less: in proportion, under a quarter of the limit.
    const sampleWeights = gatesBySample.map(
      ({ length }, index) => samples[index].weight * Math.min(1, (4 * length) / maxGates),
    );
    const total = sampleWeights.reduce((sum, weight) => sum + weight, 0);
    gatesBySample.forEach((gates, index) => {
      for (const gate of gates) {
        training.labels.push(label);
        training.weights.push(sampleWeights[index] / total / 2 / gates.length);
        for (const [input, values] of training.columns)
          values.push(samples[index].inputs[input]?.[gate] ?? Number.NaN);
      }
    });
  }
  return training;
}

/**
 * Knot k of n lies at the quantile 0.5 - 0.48 cos(πk / (n - 1)), so knots are denser towards both ends. Each is
 * rounded to the fewest decimals that keep it apart from its neighbours.
 */
function chooseKnots(values: readonly number[], pointCount: number): number[] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const exact = Array.from({ length: sorted.length > 0 ? pointCount : 0 }, (_, point) => {
    const share = 0.5 - (0.5 - OUTERMOST_QUANTILE) * Math.cos((Math.PI * point) / (pointCount - 1));
    return sorted[Math.floor(share * sorted.length)];
  });
  const distinct = [...new Set(exact)];
  const rounded = distinct.map((knot, index) => {
    const gap = Math.min(
      knot - (distinct[index - 1] ?? Number.NEGATIVE_INFINITY),
      (distinct[index + 1] ?? Number.POSITIVE_INFINITY) - knot,
    );
    const decimals = Number.isFinite(gap) ? Math.ceil(-Math.log10(gap / 3)) : 0;
    return Number(knot.toFixed(Math.max(0, Math.min(decimals, 20)))) + 0;
  });
  return [...new Set(rounded)];
}

/** The sparse design matrix, with a row for each gate: the columns that are not zero, and their values. */
interface Design {
  readonly size: number;
  readonly starts: Int32Array;
  readonly indexes: Int32Array;
  readonly shares: Float64Array;
}

function buildDesign(
  shapes: readonly { values: readonly number[]; knots: readonly number[] }[],
  gateCount: number,
): Design {
  const starts = new Int32Array(gateCount + 1);
  const indexes: number[] = [];
  const shares: number[] = [];
  for (let gate = 0; gate < gateCount; gate++) {
    let first = 0;
    for (const { values, knots } of shapes) {
      const value = values[gate];
      if (Number.isFinite(value)) {
        const left = Math.max(
          0,
          Math.min(
            knots.findLastIndex((knot) => knot <= value),
            knots.length - 2,
          ),
        );
        const along = Math.max(0, Math.min(1, (value - knots[left]) / (knots[left + 1] - knots[left])));
        indexes.push(first + left, first + left + 1);
        shares.push(1 - along, along);
      } else {
        for (const knot of knots.keys()) indexes.push(first + knot);
        shares.push(...knots.map(() => 1 / knots.length));
      }
      first += knots.length;
    }
    starts[gate + 1] = indexes.length;
  }
  const size = shapes.reduce((sum, { knots }) => sum + knots.length, 0);
  return { size, starts, indexes: Int32Array.from(indexes), shares: Float64Array.from(shares) };
}

function buildPenalty(knotCounts: readonly number[]): Float64Array {
  const isFirst = knotCounts.flatMap((count) => Array.from({ length: count }, (_, knot) => knot === 0));
  const size = isFirst.length;
  const penalty = new Float64Array(size * size);
  for (let index = 0; index < size; index++) {
    penalty[index * size + index] += RIDGE;
    if (isFirst[index]) continue;
    penalty[index * size + index] += SMOOTHING;
    penalty[(index - 1) * size + index - 1] += SMOOTHING;
    penalty[index * size + index - 1] -= SMOOTHING;
  }
  return penalty;
}

function takeNewtonStep(
  { size, starts, indexes, shares }: Design,
  { labels, weights }: Training,
  penalty: Float64Array,
  coefficients: Float64Array,
): Float64Array {
  const matrix = penalty.slice();
  const right = new Float64Array(size);
  for (let gate = 0; gate < weights.length; gate++) {
    const start = starts[gate];
    const end = starts[gate + 1];
    let logOdds = 0;
    for (let term = start; term < end; term++) logOdds += shares[term] * coefficients[indexes[term]];
    const probability = 1 / (1 + Math.exp(-logOdds));
    const curvature = Math.max(MIN_CURVATURE, probability * (1 - probability));
    const weightedResponse = weights[gate] * (curvature * logOdds + labels[gate] - probability);
    for (let term = start; term < end; term++) {
      const row = indexes[term] * size;
      const factor = weights[gate] * curvature * shares[term];
      right[indexes[term]] += weightedResponse * shares[term];
      for (let other = start; other <= term; other++) matrix[row + indexes[other]] += factor * shares[other];
    }
  }
  return solvePositiveDefinite(matrix, right);
}
