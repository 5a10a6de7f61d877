import type { Field } from '@echosift/core';
import type { Forest } from './forest.ts';
import { type TreeModel, toProbability, UNSURE_CLASS } from './model.ts';

/** The probability of weather is stored in this many steps, and the decision is made on the stored value. */
export const PROBABILITY_STEPS = 250;
/** A removed gate is given its likeliest kind when that has at least this share of the kinds' probabilities. */
const MIN_KIND_SHARE = 0.5;
/** The kinds' probabilities count as adding up to at least this, so that no kind wins merely by being least unlikely. */
export const MIN_KIND_TOTAL = 0.2;

/** For each of the gates, the probability of weather in `PROBABILITY_STEPS`. */
export function computeWeatherSteps(
  model: TreeModel,
  forest: Forest,
  fields: readonly (Field | undefined)[],
  gates: Int32Array,
): Uint8Array {
  const [sums] = forest.sum([model.weather], fields, gates);
  const steps = new Uint8Array(gates.length);
  for (let at = 0; at < steps.length; at++) steps[at] = PROBABILITY_STEPS * toProbability(sums[at]) + 0.5;
  return steps;
}

/** For each of these removed gates, the code of its class. */
export function nameKinds(
  model: TreeModel,
  forest: Forest,
  fields: readonly (Field | undefined)[],
  gates: Int32Array,
): Uint8Array {
  const removed = model.classes.filter((each) => each.removed);
  const kinds = removed.filter(({ name }) => Object.hasOwn(model.kinds, name));
  const unsure = removed.find(({ name }) => name === UNSURE_CLASS);
  const codes = new Uint8Array(gates.length).fill((unsure ?? removed[0]).code);
  const sums = forest.sum(
    kinds.map(({ name }) => model.kinds[name]),
    fields,
    gates,
  );
  const minShare = unsure ? MIN_KIND_SHARE : 0;
  for (let at = 0; at < gates.length && kinds.length > 0; at++) {
    let best = 0;
    let total = 0;
    for (let kind = 0; kind < sums.length; kind++) {
      total += toProbability(sums[kind][at]);
      if (sums[kind][at] > sums[best][at]) best = kind;
    }
    if (toProbability(sums[best][at]) >= minShare * Math.max(total, MIN_KIND_TOTAL))
      codes[at] = kinds[best].code;
  }
  return codes;
}

/** Runs from 1 at a probability of 0, through 0 at the threshold, to -1 at a probability of 1. */
export function toMargin(weatherSteps: number, threshold: number): number {
  const shortfall = threshold - weatherSteps / PROBABILITY_STEPS;
  return shortfall > 0 ? shortfall / threshold : shortfall / (1 - threshold) || 0;
}
