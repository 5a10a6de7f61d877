import type { FallbackData, RuleData, RuleSetData } from '@echosift/core';
import { type Confusion, skillOver } from '../scoring/confusion.ts';
import { TRUTH } from '../scoring/truth.ts';
import { type LearntCurve, learnCurves } from './learn-curves.ts';
import type { Sample } from './samples.ts';

/** The real classifier's margin at each gate of each sample, so that guards and rounding count in every score. */
export type Classify = (rules: RuleSetData, samples: readonly Sample[]) => Promise<Float32Array[]>;

export interface FitSettings {
  readonly pointCount: number;
  /** From 0 to 1, averaged over sweeps. */
  readonly mostWeatherLost: number;
}

/** Thresholds are tried, and written, in steps of one over this. */
const THRESHOLD_STEPS = 1000;
const TRIAL_THRESHOLD = 0.5;
/** The classifier gives a closer contest to weather. */
const TIE = 1e-6;

const rounded = (number: number, decimals: number): number => Number(number.toFixed(decimals));

/**
 * Learns the curves, weights and threshold of the template's first removed class, and of each fallback.
 * Each input that the class has a rule for gets a curve. Guards, vetoes and further classes stay as they are.
 */
export async function fitRules(
  template: RuleSetData,
  samples: readonly Sample[],
  settings: FitSettings,
  classify: Classify,
): Promise<RuleSetData> {
  const entries = Object.entries(template.classes);
  const [target] = entries.find(([, { removed }]) => removed) ?? [];
  const [rest] = entries.find(([, { removed }]) => !removed) ?? [];
  if (target === undefined || rest === undefined)
    throw new RangeError('the rule set needs a class that is removed and one that is not');
  const { fallbacks = {}, bands: _bands, citation: _citation, tie: _tie, ...kept } = template;

  async function learn(without: readonly string[], removed: string, ruleless: string): Promise<RuleSetData> {
    const names = inputsOf(template.classes[removed]).filter((name) => !without.includes(name));
    const curves = learnCurves(samples, names, settings.pointCount);
    if (curves.length === 0) throw new RangeError('no input varies over the labelled gates');
    const classes = {
      ...template.classes,
      [ruleless]: { ...template.classes[ruleless], rules: undefined },
      [removed]: { ...template.classes[removed], rules: rulesOf(curves) },
    };
    const trial = {
      ...kept,
      aggregator: 'weighted-mean',
      defuzzifier: 'threshold',
      threshold: TRIAL_THRESHOLD,
      classes,
    };
    // A fallback is tried on the same gates, as if they lacked its missing inputs.
    const blind = samples.map(({ truth, inputs }) => ({
      truth,
      inputs: Object.fromEntries(Object.entries(inputs).filter(([name]) => !without.includes(name))),
    }));
    const margins = await classify({ ...trial, 'needs-one-of': undefined }, blind);
    return { ...trial, threshold: bestThreshold(samples, margins, settings.mostWeatherLost) };
  }

  const learnt: [string, FallbackData][] = [];
  for (const [name, { without }] of Object.entries(fallbacks)) {
    const { threshold, classes } = await learn(without, target, rest);
    learnt.push([name, { without, threshold, classes: { [target]: { rules: classes[target].rules } } }]);
  }
  const main = await learn([], target, rest);
  // Through JSON, which leaves out what is undefined.
  return JSON.parse(
    JSON.stringify({ ...main, fallbacks: learnt.length > 0 ? Object.fromEntries(learnt) : undefined }),
  );
}

/** Sorted, so that the order of the template's rules does not show in the result. */
function inputsOf({ rules = {} }: Pick<RuleData, 'rules'>): string[] {
  const inputs = Object.entries(rules).flatMap(([name, rule]) =>
    rule.rules ? inputsOf(rule) : (rule.input ?? name),
  );
  return [...new Set(inputs)].sort();
}

/** Each curve from 0 to 1, weighted by the log odds that it spans. The heaviest comes first. */
function rulesOf(curves: readonly LearntCurve[]): Record<string, RuleData> {
  const rules = curves.map(({ input, knots, logOdds }) => {
    const least = Math.min(...logOdds);
    const span = Math.max(...logOdds) - least || 1;
    const degrees = logOdds.map((each) => (each - least) / span);
    const missing = rounded(degrees.reduce((sum, degree) => sum + degree) / degrees.length, 2);
    const table = knots.map((knot, point) => [knot, rounded(degrees[point], 2)]);
    return [input, { weight: Math.max(0.01, rounded(span, 2)), table, missing }] as const;
  });
  return Object.fromEntries(rules.sort(([, a], [, b]) => b.weight - a.weight));
}

/** The threshold with the best skill among those that lose no more weather than is allowed. */
function bestThreshold(
  samples: readonly Sample[],
  margins: readonly Float32Array[],
  mostWeatherLost: number,
): number {
  const bySample = samples.map(({ truth }, index) => confusionsByThreshold(truth, margins[index]));
  const trials = Array.from({ length: THRESHOLD_STEPS + 1 }, (_, step) => ({
    step,
    ...skillOver(bySample.map((confusions) => confusions[step])),
  }));
  const allowed = trials.filter(({ weatherLost }) => weatherLost <= mostWeatherLost);
  if (allowed.length === 0)
    throw new RangeError('the guards and other classes alone lose more weather than the limit');
  const best = Math.max(...allowed.map(({ skill }) => skill));
  const equals = allowed.filter(({ skill }) => skill === best);
  return equals[equals.length >> 1].step / THRESHOLD_STEPS;
}

function confusionsByThreshold(truth: Uint8Array, margins: Float32Array): Confusion[] {
  // For each truth, how many gates are first kept at each step.
  const keptFrom = Object.values(TRUTH).map(() => new Int32Array(THRESHOLD_STEPS + 2));
  truth.forEach((known, gate) => {
    const step = Math.ceil((margins[gate] + TRIAL_THRESHOLD - TIE) * THRESHOLD_STEPS) || 0;
    keptFrom[known][Math.max(0, Math.min(THRESHOLD_STEPS + 1, step))]++;
  });
  const all = keptFrom.map((counts) => counts.reduce((sum, count) => sum + count));
  const kept = all.map(() => 0);
  return Array.from({ length: THRESHOLD_STEPS + 1 }, (_, step) => {
    for (const known of kept.keys()) kept[known] += keptFrom[known][step];
    const removed = (known: number): number => all[known] - kept[known];
    return {
      hits: removed(TRUTH.clutter),
      misses: kept[TRUTH.clutter],
      falseAlarms: removed(TRUTH.weather) + removed(TRUTH.core),
      correctNegatives: kept[TRUTH.weather] + kept[TRUTH.core],
      coresRemoved: removed(TRUTH.core),
      coresKept: kept[TRUTH.core],
    };
  });
}

/** How a rule set does on each sample, as it stands. */
export async function confusionsOf(
  rules: RuleSetData,
  samples: readonly Sample[],
  classify: Classify,
): Promise<Confusion[]> {
  const margins = await classify(rules, samples);
  // A margin of 0 is where the trial threshold lies.
  return samples.map(
    ({ truth }, index) => confusionsByThreshold(truth, margins[index])[TRIAL_THRESHOLD * THRESHOLD_STEPS],
  );
}
