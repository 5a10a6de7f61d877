import type { Explanation } from '@echosift/core';
import { type Classifier, classifySweep } from './classify-sweep.ts';
import { MIN_KIND_TOTAL } from './judge-gates.ts';
import { descendTree, STEPS_PER_LOG_ODDS, toProbability } from './model.ts';

const round = (value: number, digits = 3): number => Number(value.toFixed(digits));

/**
 * An input's share is the sum of the changes in the log odds at the splits on it that the gate passes. The shares
 * and the base add up to the gate's log odds. `values` follows the model's inputs, and is undefined for one that the
 * sweep lacks.
 */
export function explainGate(
  classifier: Classifier,
  zDbz: number,
  values: readonly (number | undefined)[],
): Explanation {
  if (Number.isNaN(zDbz)) return { tables: [], verdict: 'not classified: the input "z" has no value here' };
  const { model, threshold } = classifier;
  const numbers = values.map((value) => value ?? Number.NaN);
  const shares = numbers.map(() => 0);
  let total = model.weather.bias;
  for (const tree of model.weather.trees) {
    total += descendTree(tree, numbers, (input, change) => {
      shares[input] += change;
    });
  }
  const base = total - shares.reduce((sum, share) => sum + share, 0);
  const rows = model.inputs
    .map((name, input) => ({ name, value: values[input], share: shares[input] }))
    .sort((a, b) => Math.abs(b.share) - Math.abs(a.share))
    .map(({ name, value, share }) => [
      name,
      value === undefined ? 'absent' : Number.isNaN(value) ? 'missing' : round(value),
      share / STEPS_PER_LOG_ODDS,
    ]);

  // The class comes from the code that classifies a sweep, so that the two cannot differ.
  const toField = (value: number): { unit: string; values: Float32Array } => ({
    unit: '',
    values: Float32Array.of(value),
  });
  const result = classifySweep(classifier, toField(zDbz), numbers.map(toField), {
    rayCount: 1,
    gateCount: 1,
  });
  const given = model.classes.find(({ code }) => code === result.class.values[0]);
  const kinds = Object.entries(model.kinds).map(([name, { bias, trees }]) => ({
    name,
    probability: toProbability(trees.reduce((sum, tree) => sum + descendTree(tree, numbers), bias)),
  }));
  const kindTotal = Math.max(
    MIN_KIND_TOTAL,
    kinds.reduce((sum, { probability }) => sum + probability, 0),
  );
  const kindTable = {
    columns: ['kind', 'probability'],
    rows: kinds.map(({ name, probability }) => [name, round(probability / kindTotal)]),
  };
  return {
    tables: [
      {
        columns: ['input', 'value', 'log odds of weather'],
        rows: [...rows, ['(base)', '', base / STEPS_PER_LOG_ODDS], ['(sum)', '', total / STEPS_PER_LOG_ODDS]],
      },
      ...(given?.removed && kinds.length > 0 ? [kindTable] : []),
    ],
    verdict: `${given?.name}: the probability of weather is ${round(result.probability.values[0])}, and the threshold ${threshold}`,
  };
}
