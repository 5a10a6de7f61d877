import type { AggregatorPlugin } from '@echosift/core';
import { exp2, type Lanes, lanes, log2 } from '@echosift/kernels';
import type { Rule, RuleGroup } from '../language/rule-set.ts';
import { MIN_PROBABILITY } from '../methods/aggregators.ts';
import { evaluateCurve } from './curves.ts';
import { callAggregator, callMembership } from './scripts.ts';

const { add, below, clamp, div, isNumber, max, min, missingWhere, mul, not, or, select, sub, zeroUnless } =
  lanes;

/** The inputs that the sweep has, by the rule set's names. */
export type Inputs = ReadonlyMap<string, Lanes>;

/**
 * A rule's degree. The mask `counts` marks the gates where the rule takes part in the score; elsewhere the
 * degree is 0.
 */
interface Term {
  readonly degree: Lanes;
  readonly counts: Lanes;
  readonly weight: number;
}

const LOG_OF_ZERO = -1e30;

const getMissingDegree = (rule: Rule, inputs: Inputs): number =>
  'input' in rule && !inputs.has(rule.input) ? rule.absent : rule.missing;

/** A class's score: missing where every rule drops out. */
export function computeScore(group: RuleGroup, inputs: Inputs): Lanes {
  const score = aggregate(group, inputs);
  return Number.isNaN(group.missing) ? score : select(isNumber(score), score, group.missing);
}

function aggregate({ rules, aggregator }: RuleGroup, inputs: Inputs): Lanes {
  const { kernel } = aggregator.plugin;
  const terms = rules
    .filter(
      (rule) => rule.weight > 0 && ('rules' in rule || inputs.has(rule.input) || !Number.isNaN(rule.absent)),
    )
    // The weight is folded into the curve's slopes, which saves a multiplication.
    .map((rule) => buildTerm(rule, inputs, kernel === 'weighted-mean' ? rule.weight : 1));
  if (terms.length === 0) return Number.NaN;
  if (kernel) return AGGREGATES[kernel](terms);
  return callAggregator(
    aggregator,
    terms.map(degreeOrMissing),
    terms.map(({ weight }) => weight),
  );
}

/** The degree comes multiplied by `scale`. */
function buildTerm(rule: Rule, inputs: Inputs, scale: number): Term {
  const { weight } = rule;
  const { degree, counts } = computeOwnDegree(rule, inputs, scale);
  const stated = getMissingDegree(rule, inputs);
  if (Number.isNaN(stated)) return { degree, counts, weight };
  return { degree: or(degree, zeroUnless(not(counts), scale * stated)), counts: lanes.EVERYWHERE, weight };
}

function computeOwnDegree(rule: Rule, inputs: Inputs, scale: number): Omit<Term, 'weight'> {
  const scaled = (degree: Lanes): Omit<Term, 'weight'> => ({
    degree: mul(min(max(0, degree), 1), scale),
    counts: isNumber(degree),
  });
  if ('rules' in rule) return scaled(aggregate(rule, inputs));
  const x = inputs.get(rule.input);
  if (x === undefined) return { degree: 0, counts: lanes.NOWHERE };
  if (!rule.curve) return scaled(callMembership(rule, x));
  return { degree: evaluateCurve(x, rule.curve, scale), counts: isNumber(x) };
}

const degreeOrMissing = ({ degree, counts }: Term): Lanes => missingWhere(not(counts), degree);
const countedWeight = ({ counts, weight }: Term): Lanes => zeroUnless(counts, weight);
const totalWeight = (terms: readonly Term[]): Lanes => terms.map(countedWeight).reduce(add);
const listDegrees = (terms: readonly Term[]): Lanes[] => terms.map(({ degree }) => degree);

function weightedSum(terms: readonly Term[], of: (degree: Lanes) => Lanes): Lanes {
  return terms.map((term) => mul(countedWeight(term), of(term.degree))).reduce(add);
}

function ifAnyCounts(terms: readonly Term[], score: Lanes): Lanes {
  return missingWhere(not(terms.map(({ counts }) => counts).reduce(or)), score);
}

function logOfDegree(degree: Lanes): Lanes {
  return select(below(0, degree), log2(degree), LOG_OF_ZERO);
}

function logOddsAgainst(degree: Lanes): Lanes {
  const held = clamp(degree, MIN_PROBABILITY, 1 - MIN_PROBABILITY);
  return log2(div(sub(1, held), held));
}

/** Where every rule drops out, the means are 0 / 0, which gives a missing score. */
const AGGREGATES: Record<NonNullable<AggregatorPlugin['kernel']>, (terms: readonly Term[]) => Lanes> = {
  'weighted-mean': (terms) => div(listDegrees(terms).reduce(add), totalWeight(terms)),
  'weighted-product': (terms) => min(exp2(div(weightedSum(terms, logOfDegree), totalWeight(terms))), 1),
  minimum: (terms) => ifAnyCounts(terms, terms.map(degreeOrMissing).reduce(min, 1)),
  maximum: (terms) => ifAnyCounts(terms, listDegrees(terms).reduce(max)),
  'naive-bayes': (terms) => ifAnyCounts(terms, div(1, add(1, exp2(weightedSum(terms, logOddsAgainst))))),
};
