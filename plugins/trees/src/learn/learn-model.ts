import type { FitRequest, FitSample, FittedModel } from '@echosift/core';
import { Forest } from '../forest.ts';
import { computeWeatherSteps, toMargin } from '../judge-gates.ts';
import { type Ensemble, type TreeModel, UNSURE_CLASS } from '../model.ts';
import { formatModel } from '../model-file.ts';
import { Random } from '../random.ts';
import { boost } from './boost.ts';
import { type LearningOptions, matchInputs } from './options.ts';
import { buildTrainingSet, type TrainingSet } from './training-set.ts';

/** Naming a kind matters less than the decision, so its trees are few and small, and take long steps. */
const KIND_LEAVES = 16;
const KIND_RATE = 0.35;
/** A rare kind counts for more than its share of the labels, but for less than a common one. */
const KIND_SHARE_POWER = 0.7;
/** Echo of no known kind counts a little against every kind, so that it is not named after the nearest rare one. */
const UNSURE_WEIGHT = 0.3;
const BIAS_STEP = 100;
const MAX_BIAS = 20_000;

export async function learnModel(
  request: FitRequest,
  inputs: readonly string[],
  threshold: number,
  options: LearningOptions,
): Promise<FittedModel> {
  const { samples, classes, description } = request;
  const random = new Random(request.seed);
  const withheldGroups = options.withhold.map((names) => matchInputs(names, inputs));
  const set = buildTrainingSet(samples, classes, inputs, withheldGroups, random);
  const keptCodes = classes.filter(({ removed }) => !removed).map(({ code }) => code);
  const kinds = classes.filter(
    ({ code, name, removed }) => removed && name !== UNSURE_CLASS && set.labels.includes(code),
  );
  const kindTreeCount = kinds.length > 1 ? options['kind-trees'] : 0;
  let treesDone = 0;
  const afterTree = (): Promise<void> =>
    request.progress(++treesDone / (options.trees + kinds.length * kindTreeCount));

  const directions = new Int8Array(inputs.length);
  for (const input of matchInputs(options.rising, inputs)) directions[input] = 1;
  for (const input of matchInputs(options.falling, inputs)) directions[input] = -1;
  const isWeather = set.labels.map((code) => Number(keptCodes.includes(code)));
  const weather = await boost(
    set,
    {
      isPositive: isWeather,
      weights: balanceWeights(set, isWeather, [1, options['weather-weight']]),
      treeCount: options.trees,
      growth: { leaves: options.leaves, rate: options.rate, directions },
    },
    random,
    afterTree,
  );

  const unsure = classes.filter(({ name }) => name === UNSURE_CLASS);
  const groups = [...kinds, ...unsure];
  const groupOf = set.labels.map((code) => groups.findIndex((each) => each.code === code) + 1);
  const shares = sumGroups(set, groupOf, groups.length + 1).map((total, group) =>
    group === 0 ? 0 : total ** KIND_SHARE_POWER * (group > kinds.length ? UNSURE_WEIGHT : 1),
  );
  const weights = balanceWeights(set, groupOf, shares);
  const growth = { leaves: KIND_LEAVES, rate: KIND_RATE, directions: new Int8Array(inputs.length) };
  const kindEnsembles: Record<string, Ensemble> = {};
  for (const { code, name } of kinds) {
    const isPositive = set.labels.map((label) => Number(label === code));
    kindEnsembles[name] = await boost(
      set,
      { isPositive, weights, treeCount: kindTreeCount, growth },
      random,
      afterTree,
    );
  }

  let model: TreeModel = { description, inputs, classes, weather, kinds: kindEnsembles };
  const computeMargins = (sample: FitSample, forest = new Forest(model)): Float32Array => {
    const fields = inputs.map((name) => sample.inputs[name] && { unit: '', values: sample.inputs[name] });
    const steps = computeWeatherSteps(model, forest, fields, Int32Array.from(sample.labels.keys()));
    return Float32Array.from(steps, (each) => toMargin(each, threshold));
  };
  const measured = samples.filter(
    ({ copy, labels }) => copy === undefined && labels.some((code) => keptCodes.includes(code)),
  );
  const computeWeatherLost = (): number => {
    const forest = new Forest(model);
    const shares = measured.map((sample) => {
      const margins = computeMargins(sample, forest).filter((_, gate) =>
        keptCodes.includes(sample.labels[gate]),
      );
      return margins.filter((margin) => margin > 0).length / margins.length;
    });
    return shares.reduce((sum, share) => sum + share, 0) / shares.length;
  };
  const { maxWeatherLost } = request;
  while (
    maxWeatherLost !== undefined &&
    model.weather.bias < MAX_BIAS &&
    computeWeatherLost() > maxWeatherLost
  )
    model = { ...model, weather: { ...weather, bias: model.weather.bias + BIAS_STEP } };

  const forest = new Forest(model);
  return {
    computeMargins: (sample) => computeMargins(sample, forest),
    format: (comment) => formatModel(model, comment.split('\n').filter(Boolean)),
  };
}

/** Scales the gates' weights so that they add up to 1, and group number `g` has a share in proportion to `shares[g]`. */
function balanceWeights(set: TrainingSet, groupOf: Uint8Array, shares: readonly number[]): Float32Array {
  const totals = sumGroups(set, groupOf, shares.length);
  const allShares = shares.reduce((sum, share) => sum + share, 0);
  return set.weights.map(
    (weight, gate) => (weight * shares[groupOf[gate]]) / (totals[groupOf[gate]] * allShares) || 0,
  );
}

function sumGroups({ weights }: TrainingSet, groupOf: Uint8Array, groupCount: number): number[] {
  const totals = new Array<number>(groupCount).fill(0);
  for (let gate = 0; gate < weights.length; gate++) totals[groupOf[gate]] += weights[gate];
  return totals;
}
