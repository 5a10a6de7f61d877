import type { EchoClass, FitSample } from '@echosift/core';
import { findBin, MISSING_BIN } from '../bins.ts';
import type { Random } from '../random.ts';

/** Each input has at most this many bins, with the one for missing values. */
export const BIN_COUNT = 64;
/** All samples together give about this many gates, shared out by their weights. */
const WANTED_GATES = 150_000;
const MIN_SAMPLE_GATES = 20;
const MAX_COPY_WEIGHT = 0.5;
const QUANTILE_GATES = 15_000;
/** A copy of a gate lacks each group of inputs with this probability. */
const WITHHOLD_CHANCE = 0.6;
/** The share of a gate's weight that goes to its copy with fewer inputs. */
const WITHHELD_WEIGHT = 0.45;
/** With fewer inputs the trees are less sure, and should then rather keep echo than remove it. */
const WITHHELD_REMOVED_FACTOR = 0.35;

export interface TrainingSet {
  readonly inputCount: number;
  readonly thresholds: readonly Float32Array[];
  /** Gate by gate, the bin of each input. */
  readonly bins: Uint8Array;
  readonly labels: Uint8Array;
  readonly weights: Float32Array;
}

/** The gates of one class in one sample. */
interface Stratum {
  readonly sample: FitSample;
  readonly code: number;
  readonly isRemoved: boolean;
  readonly gates: number[];
  weight: number;
}

interface DrawnGate {
  readonly stratum: Stratum;
  readonly gate: number;
  readonly weight: number;
}

export function buildTrainingSet(
  samples: readonly FitSample[],
  classes: readonly EchoClass[],
  inputs: readonly string[],
  withheldGroups: readonly (readonly number[])[],
  random: Random,
): TrainingSet {
  const drawn = drawGates(weighStrata(samples, classes), random);
  const readValue = ({ stratum, gate }: DrawnGate, name: string): number =>
    stratum.sample.inputs[name]?.[gate] ?? Number.NaN;
  const stride = Math.ceil(drawn.length / QUANTILE_GATES);
  const forQuantiles = drawn.filter((_, at) => at % stride === 0);
  const thresholds = inputs.map((name) =>
    chooseThresholds(Float32Array.from(forQuantiles, (each) => readValue(each, name))),
  );

  const inputCount = inputs.length;
  const room = drawn.length * (withheldGroups.length > 0 ? 2 : 1);
  const bins = new Uint8Array(room * inputCount);
  const labels = new Uint8Array(room);
  const weights = new Float32Array(room);
  let count = 0;
  let columns: (Float32Array | undefined)[] = [];
  drawn.forEach(({ stratum, gate, weight }, at) => {
    if (stratum !== drawn[at - 1]?.stratum) columns = inputs.map((name) => stratum.sample.inputs[name]);
    const start = count * inputCount;
    for (let input = 0; input < inputCount; input++)
      bins[start + input] = findBin(columns[input]?.[gate] ?? Number.NaN, thresholds[input]);
    const withheld = withheldGroups.filter(() => random.chance(WITHHOLD_CHANCE)).flat();
    const hasCopy = withheld.some((input) => bins[start + input] !== MISSING_BIN);
    labels[count] = stratum.code;
    weights[count++] = hasCopy ? weight * (1 - WITHHELD_WEIGHT) : weight;
    if (!hasCopy) return;
    bins.copyWithin(start + inputCount, start, start + inputCount);
    for (const input of withheld) bins[start + inputCount + input] = MISSING_BIN;
    labels[count] = stratum.code;
    weights[count++] = weight * WITHHELD_WEIGHT * (stratum.isRemoved ? WITHHELD_REMOVED_FACTOR : 1);
  });
  return {
    inputCount,
    thresholds,
    bins,
    labels: labels.subarray(0, count),
    weights: weights.subarray(0, count),
  };
}

/**
 * Each class of each sample counts alike, however many gates it has. But samples of one file are much alike, so
 * n of one class count together as √n.
 */
function weighStrata(samples: readonly FitSample[], classes: readonly EchoClass[]): Stratum[] {
  const groups = new Map<string, Stratum[]>();
  for (const sample of samples) {
    for (const { code, removed: isRemoved = false } of classes) {
      const gates: number[] = [];
      for (let gate = 0; gate < sample.labels.length; gate++)
        if (sample.labels[gate] === code) gates.push(gate);
      if (gates.length === 0) continue;
      const key = JSON.stringify([sample.file, sample.copy, code]);
      // A heavy source is trusted for its labels as measured, and not for what a copy made of them.
      const sampleWeight =
        sample.copy === undefined ? sample.weight : Math.min(sample.weight, MAX_COPY_WEIGHT);
      const weight = sampleWeight * Math.min(1, gates.length / (2.5 * MIN_SAMPLE_GATES));
      groups.set(key, [...(groups.get(key) ?? []), { sample, code, isRemoved, gates, weight }]);
    }
  }
  for (const group of groups.values()) for (const stratum of group) stratum.weight /= Math.sqrt(group.length);
  return [...groups.values()].flat();
}

function drawGates(strata: readonly Stratum[], random: Random): DrawnGate[] {
  const totalWeight = strata.reduce((sum, { weight }) => sum + weight, 0);
  return strata.flatMap((stratum) => {
    const { gates, weight } = stratum;
    const count = Math.min(
      gates.length,
      Math.max(MIN_SAMPLE_GATES, Math.round((WANTED_GATES * weight) / totalWeight)),
    );
    const offset = random.next();
    return Array.from({ length: count }, (_, at) => ({
      stratum,
      gate: gates[Math.floor(((at + offset) * gates.length) / count)],
      weight: weight / count,
    }));
  });
}

/** Halfway between neighbouring values at even quantiles, in few digits so that the file stays small. */
function chooseThresholds(values: Float32Array): Float32Array {
  const sorted = values.filter(Number.isFinite).sort();
  const thresholds = new Set<number>();
  for (let cut = 0; cut < BIN_COUNT - 2; cut++) {
    let at = Math.floor(((cut + 0.5) * sorted.length) / (BIN_COUNT - 2));
    const below = sorted[at];
    while (sorted[at] === below && at < sorted.length) at++;
    if (at < sorted.length) thresholds.add(Math.fround(shorten((below + sorted[at]) / 2)));
  }
  return Float32Array.from(thresholds).sort();
}

export function shorten(threshold: number): number {
  return Number(threshold.toPrecision(4));
}
