import { type Split, STEPS_PER_LOG_ODDS, type Tree } from '../model.ts';
import { BIN_COUNT, shorten, type TrainingSet } from './training-set.ts';

/** The gates that one tree is grown on. Gradients and curvatures of the loss are by the set's gate numbers. */
export interface Round {
  readonly gates: Int32Array;
  readonly gradients: Float32Array;
  readonly curvatures: Float32Array;
  readonly inputs: Int32Array;
}

export interface Growth {
  readonly leaves: number;
  readonly rate: number;
  /** For each input: 1 if the result may only rise with it, -1 if only fall, else 0. */
  readonly directions: Int8Array;
}

/** As shares of the set's weight, which is 1: the ridge penalty, and the least curvature of a leaf. */
const RIDGE = 2e-4;
const MIN_CURVATURE = 5e-5;
const MAX_STEP = 4;

interface Cut {
  readonly gain: number;
  readonly input: number;
  readonly lastBinKept: number;
  readonly missingMoves: boolean;
  readonly keptValue: number;
  readonly movedValue: number;
}

interface Leaf {
  readonly gates: Int32Array;
  /** For each input of the round and each bin, the sums of gradient and of curvature. */
  readonly histogram: Float64Array;
  readonly value: number;
  /** What the inputs' directions leave of the range of values. */
  readonly low: number;
  readonly high: number;
  cut?: Cut;
}

/** Splits the leaf with the greatest gain until there are enough. A leaf's value is the Newton step −G / (H + λ). */
export function growTree(set: TrainingSet, round: Round, growth: Growth): Tree {
  const createLeaf = (leaf: Leaf): Leaf => ({ ...leaf, cut: findBestCut(leaf, round, growth) });
  const histogram = sumHistogram(set, round, round.gates);
  const [gradient, curvature] = sumBins(histogram, 0);
  const value = clamp(-gradient / (curvature + RIDGE), -MAX_STEP, MAX_STEP);
  const leaves = [createLeaf({ gates: round.gates, histogram, value, low: -MAX_STEP, high: MAX_STEP })];
  const toSteps = (leaf: Leaf): number => Math.round(leaf.value * growth.rate * STEPS_PER_LOG_ODDS) || 0;
  const splits: Split[] = [];
  while (leaves.length < growth.leaves) {
    const index = leaves.reduce(
      (best, { cut }, at) => ((cut?.gain ?? 0) > (leaves[best].cut?.gain ?? 0) ? at : best),
      0,
    );
    const parent = leaves[index];
    const { cut, low, high } = parent;
    if (!cut) break;
    const { input, lastBinKept, missingMoves, keptValue, movedValue } = cut;
    const threshold = lastBinKept === 0 ? null : shorten(set.thresholds[input][lastBinKept - 1]);
    splits.push([index, input, threshold, missingMoves ? 1 : 0, toSteps(parent)]);

    const [kept, moved] = partitionGates(set, parent.gates, cut);
    const smaller = sumHistogram(set, round, kept.length < moved.length ? kept : moved);
    const larger = parent.histogram;
    for (let at = 0; at < larger.length; at++) larger[at] -= smaller[at];
    const [keptHistogram, movedHistogram] =
      kept.length < moved.length ? [smaller, larger] : [larger, smaller];
    const direction = lastBinKept === 0 ? 0 : growth.directions[input];
    const middle = (keptValue + movedValue) / 2;
    const boundsFor = (side: number): { low: number; high: number } => ({
      low: side > 0 ? middle : low,
      high: side < 0 ? middle : high,
    });
    leaves[index] = createLeaf({
      gates: kept,
      histogram: keptHistogram,
      value: keptValue,
      ...boundsFor(-direction),
    });
    leaves.push(
      createLeaf({ gates: moved, histogram: movedHistogram, value: movedValue, ...boundsFor(direction) }),
    );
  }
  return { splits, leaves: leaves.map(toSteps) };
}

function sumHistogram(
  { bins, inputCount }: TrainingSet,
  { gradients, curvatures, inputs }: Round,
  gates: Int32Array,
): Float64Array {
  const histogram = new Float64Array(2 * BIN_COUNT * inputs.length);
  for (let at = 0; at < gates.length; at++) {
    const gradient = gradients[gates[at]];
    const curvature = curvatures[gates[at]];
    const start = gates[at] * inputCount;
    for (let place = 0; place < inputs.length; place++) {
      const cell = 2 * (place * BIN_COUNT + bins[start + inputs[place]]);
      histogram[cell] += gradient;
      histogram[cell + 1] += curvature;
    }
  }
  return histogram;
}

function sumBins(histogram: Float64Array, start: number): [gradient: number, curvature: number] {
  const sums: [number, number] = [0, 0];
  for (let cell = 0; cell < 2 * BIN_COUNT; cell++) sums[cell & 1] += histogram[start + cell];
  return sums;
}

function findBestCut(
  { histogram, value, low, high }: Leaf,
  { inputs }: Round,
  { directions }: Growth,
): Cut | undefined {
  const [gradient, curvature] = sumBins(histogram, 0);
  const parentLoss = computeLoss(gradient, curvature, value);
  let best: Cut | undefined;
  for (let place = 0; place < inputs.length; place++) {
    const start = 2 * BIN_COUNT * place;
    const input = inputs[place];
    const hasMissing = histogram[start + 1] > MIN_CURVATURE / 100;
    for (let moves = 0; moves <= Number(hasMissing); moves++) {
      let keptGradient = moves ? -histogram[start] : 0;
      let keptCurvature = moves ? -histogram[start + 1] : 0;
      for (let bin = 0; bin < BIN_COUNT - 1; bin++) {
        keptGradient += histogram[start + 2 * bin];
        keptCurvature += histogram[start + 2 * bin + 1];
        const movedCurvature = curvature - keptCurvature;
        if (keptCurvature < MIN_CURVATURE || movedCurvature < MIN_CURVATURE) continue;
        if (bin > 0 && histogram[start + 2 * bin + 1] < MIN_CURVATURE / 1e6) continue;
        const keptValue = clamp(-keptGradient / (keptCurvature + RIDGE), low, high);
        const movedValue = clamp((keptGradient - gradient) / (movedCurvature + RIDGE), low, high);
        if (bin > 0 && directions[input] * (movedValue - keptValue) < 0) continue;
        const loss =
          computeLoss(keptGradient, keptCurvature, keptValue) +
          computeLoss(gradient - keptGradient, movedCurvature, movedValue);
        if (parentLoss - loss <= (best?.gain ?? 1e-9)) continue;
        // Where the leaf has no missing value to learn from, one goes with most of its gates.
        const missingMoves = hasMissing ? moves === 1 : movedCurvature > keptCurvature;
        best = { gain: parentLoss - loss, input, lastBinKept: bin, missingMoves, keptValue, movedValue };
      }
    }
  }
  return best;
}

function computeLoss(gradient: number, curvature: number, value: number): number {
  return value * (gradient + ((curvature + RIDGE) * value) / 2);
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Reorders `gates` in place, and gives its two parts. */
function partitionGates(
  { bins, inputCount }: TrainingSet,
  gates: Int32Array,
  { input, lastBinKept, missingMoves }: Cut,
): [kept: Int32Array, moved: Int32Array] {
  const moved = new Int32Array(gates.length);
  let keptCount = 0;
  let movedCount = 0;
  for (let at = 0; at < gates.length; at++) {
    const bin = bins[gates[at] * inputCount + input];
    if (bin === 0 ? missingMoves : bin > lastBinKept) moved[movedCount++] = gates[at];
    else gates[keptCount++] = gates[at];
  }
  gates.set(moved.subarray(0, movedCount), keptCount);
  return [gates.subarray(0, keptCount), gates.subarray(keptCount)];
}
