import type { Contest } from '@echosift/core';
import { type Lanes, lanes } from '@echosift/kernels';
import { toCondition } from '../language/conditions.ts';
import type { Condition, RuleSet, Scoring } from '../language/rule-set.ts';
import { TIE_TOLERANCE } from '../methods/defuzzifiers.ts';
import { computeScore, type Inputs } from './scores.ts';
import { callDefuzzifier } from './scripts.ts';

const { and, atMost, clamp, isMissing, max, missingWhere, or, select, sub } = lanes;

/** Below any score. */
const NO_SCORE = -1e30;

export interface Wanted {
  /** For each class. */
  readonly scores: readonly boolean[];
  readonly margin: boolean;
}

/** The formulas of the class code, then the wanted scores, then the margin if it is wanted. */
export function buildVerdicts(rules: RuleSet, inputs: Inputs, wanted: Wanted): Lanes[] {
  const hasRequired = rules.inputs
    .filter(({ required }) => required)
    .map(({ name }) => toCondition(name, {}));
  let results = buildDecision(rules, rules.main, inputs, wanted);
  // Each overrides those before it, so of fallbacks and guards the first listed comes last.
  for (const fallback of rules.fallbacks.toReversed()) {
    const applies = allHold([...fallback.when, ...hasRequired], inputs);
    results = lanes.selectIfRare(applies, buildDecision(rules, fallback, inputs, wanted), results);
  }
  for (const { when, classIndex } of rules.guards.toReversed()) {
    const { code, removed } = rules.main.contest.classes[classIndex];
    const applies = allHold(when, inputs);
    results[0] = select(applies, code, results[0]);
    if (wanted.margin)
      results[results.length - 1] = select(applies, removed ? 1 : -1, results[results.length - 1]);
  }
  if (rules.exclusions.length === 0) return results;
  const excluded = rules.exclusions.map(({ when }) => allHold(when, inputs)).reduce(or);
  return results.map((result) => missingWhere(excluded, result));
}

function allHold(conditions: readonly Condition[], inputs: Inputs): Lanes {
  const masks = conditions.map((condition) => holds(condition, inputs.get(condition.input) ?? Number.NaN));
  return masks.length > 0 ? masks.reduce(and) : lanes.EVERYWHERE;
}

function holds({ low, high, orMissing }: Condition, x: Lanes): Lanes {
  if (low > high) return orMissing ? isMissing(x) : lanes.NOWHERE;
  const limits = [
    ...(low > -Infinity ? [atMost(low, x)] : []),
    ...(high < Infinity ? [atMost(x, high)] : []),
  ];
  const within = limits.length > 0 ? limits.reduce(and) : lanes.isNumber(x);
  return orMissing ? or(within, isMissing(x)) : within;
}

/** Scores, vetoes and the choice of a class, by the main rules or a fallback. */
function buildDecision(
  rules: RuleSet,
  { groups, contest }: Scoring,
  inputs: Inputs,
  wanted: Wanted,
): Lanes[] {
  const { defuzzifier } = rules;
  const ruleScores = groups.map((group) => group && computeScore(group, inputs));
  const best = highest(ruleScores.filter((score) => score !== undefined));
  const ifAnyScore = (value: Lanes): Lanes => missingWhere(atMost(best, NO_SCORE), value);
  const scores = ruleScores.map((score) => score ?? ifAnyScore(sub(1, best)));
  // These are compared: the threshold replaces the score of the class without rules, and a veto removes a score.
  const candidateScores = [...scores];
  if (defuzzifier.plugin.kernel === 'threshold')
    candidateScores[contest.otherwise] = ifAnyScore(contest.threshold);
  for (const { classIndex, when } of rules.vetoes)
    candidateScores[classIndex] = missingWhere(allHold(when, inputs), candidateScores[classIndex]);
  const code = defuzzifier.plugin.kernel
    ? chooseWinner(candidateScores, contest)
    : callDefuzzifier(defuzzifier, candidateScores, contest);
  const margins = wanted.margin
    ? [missingWhere(isMissing(code), computeMargin(candidateScores, contest))]
    : [];
  return [code, ...scores.filter((_, index) => wanted.scores[index]), ...margins];
}

/** `NO_SCORE` where all are missing. */
const highest = (scores: readonly Lanes[]): Lanes => scores.reduce(max, NO_SCORE);

/** The code of the class with the highest score. A tie goes to the class named by `tie`, or else to the first. */
function chooseWinner(candidateScores: readonly Lanes[], { classes, tie }: Contest): Lanes {
  const [last, ...others] = [tie, ...[...classes.keys()].toSpliced(tie, 1)].reverse();
  let best = max(NO_SCORE, candidateScores[last]);
  let code = missingWhere(isMissing(candidateScores[last]), classes[last].code);
  for (const index of others) {
    code = select(atMost(sub(best, candidateScores[index]), TIE_TOLERANCE), classes[index].code, code);
    best = max(best, candidateScores[index]);
  }
  return code;
}

/** The best removed class's score less the best kept one's. It is 1 or -1 where only one kind has a score. */
function computeMargin(candidateScores: readonly Lanes[], { classes }: Contest): Lanes {
  const removed = highest(candidateScores.filter((_, index) => classes[index].removed));
  const kept = highest(candidateScores.filter((_, index) => !classes[index].removed));
  return clamp(sub(removed, kept), -1, 1);
}
