import { type AggregatorPlugin, defineAggregator } from '@echosift/core';

/** Degrees are kept away from 0 and 1, because two rules that were certain and disagreed would give 0 / 0. */
export const MIN_PROBABILITY = 0.001;

type Numbers = readonly number[];

function weightedSum(degrees: Numbers, weights: Numbers, term: (degree: number) => number): number {
  return degrees.reduce((sum, degree, rule) => sum + weights[rule] * term(degree), 0);
}

function weightedMean(degrees: Numbers, weights: Numbers, term: (degree: number) => number): number {
  return weightedSum(degrees, weights, term) / weightedSum(degrees, weights, () => 1);
}

function logOdds(degree: number): number {
  const held = Math.min(Math.max(degree, MIN_PROBABILITY), 1 - MIN_PROBABILITY);
  return Math.log(held / (1 - held));
}

export const AGGREGATORS: readonly AggregatorPlugin[] = [
  defineAggregator({
    name: 'aggregator/weighted-mean',
    description: 'The weighted sum of the degrees, over the sum of the weights.',
    example: 'aggregator: weighted-mean',
    kernel: 'weighted-mean',
    combine: (degrees, weights) => weightedMean(degrees, weights, (degree) => degree),
  }),
  defineAggregator({
    name: 'aggregator/weighted-product',
    description: 'The product of the degrees, each to the power of its share of the weights.',
    example: 'aggregator: weighted-product',
    kernel: 'weighted-product',
    combine: (degrees, weights) => Math.exp(weightedMean(degrees, weights, Math.log)),
  }),
  defineAggregator({
    name: 'aggregator/minimum',
    description: 'The lowest degree: every rule must hold.',
    example: 'aggregator: minimum',
    kernel: 'minimum',
    combine: (degrees) => Math.min(...degrees),
  }),
  defineAggregator({
    name: 'aggregator/maximum',
    description: 'The highest degree: any rule may hold.',
    example: 'aggregator: maximum',
    kernel: 'maximum',
    combine: (degrees) => Math.max(...degrees),
  }),
  defineAggregator({
    name: 'aggregator/naive-bayes',
    description:
      "Takes each degree as the class's probability given that input, and adds the weighted log odds.",
    example: 'aggregator: naive-bayes',
    kernel: 'naive-bayes',
    combine: (degrees, weights) => 1 / (1 + Math.exp(-weightedSum(degrees, weights, logOdds))),
  }),
];
