import type { FallbackData, RuleData, RuleSetData } from '@echosift/core';
import { chooseThreshold, TRIAL_THRESHOLD } from './choose-threshold.ts';
import { type LearntCurve, learnCurves } from './learn-curves.ts';
import type { Sample } from './samples.ts';

/**
 * Computes the margins with the real classifier, so that guards and rounding count when the threshold is
 * chosen.
 */
export type ComputeMargins = (rules: RuleSetData) => (sample: Sample) => Float32Array;

export interface FitSettings {
  readonly pointCount: number;
  /** From 0 to 1, as a mean over the samples. */
  readonly maxWeatherLost: number;
  progress(shareDone: number): Promise<void>;
}

const round = (number: number, decimals: number): number => Number(number.toFixed(decimals));

/**
 * Learns the curves, weights and threshold of the template's first removed class, and of each fallback.
 * Each input that the class has a rule for gets a curve. Guards, vetoes and further classes stay as they are.
 */
export async function fitRules(
  template: RuleSetData,
  samples: readonly Sample[],
  settings: FitSettings,
  compile: ComputeMargins,
): Promise<RuleSetData> {
  const entries = Object.entries(template.classes);
  const [target] = entries.find(([, { removed }]) => removed) ?? [];
  const [rest] = entries.find(([, { removed }]) => !removed) ?? [];
  if (target === undefined || rest === undefined)
    throw new RangeError('the rule set needs a class that is removed and one that is not');
  const { fallbacks = {}, bands: _bands, citation: _citation, tie: _tie, ...kept } = template;

  function learn(without: readonly string[], removed: string, ruleless: string): RuleSetData {
    const names = listInputs(template.classes[removed]).filter((name) => !without.includes(name));
    const curves = learnCurves(samples, names, settings.pointCount);
    if (curves.length === 0) throw new RangeError('no input varies over the labelled gates');
    const classes = {
      ...template.classes,
      [ruleless]: { ...template.classes[ruleless], rules: undefined },
      [removed]: { ...template.classes[removed], rules: toRules(curves) },
    };
    const trial = {
      ...kept,
      aggregator: 'weighted-mean',
      defuzzifier: 'threshold',
      threshold: TRIAL_THRESHOLD,
      classes,
    };
    // A fallback is tried on the same gates, as if they lacked its missing inputs.
    const blind = samples.map(({ inputs, ...sample }) => ({
      ...sample,
      inputs: Object.fromEntries(Object.entries(inputs).filter(([name]) => !without.includes(name))),
    }));
    const margins = blind.map(compile({ ...trial, 'needs-one-of': undefined }));
    return { ...trial, threshold: chooseThreshold(samples, margins, settings.maxWeatherLost) };
  }

  const learnt: [string, FallbackData][] = [];
  for (const [name, { without }] of Object.entries(fallbacks)) {
    const { threshold, classes } = learn(without, target, rest);
    learnt.push([name, { without, threshold, classes: { [target]: { rules: classes[target].rules } } }]);
    await settings.progress(learnt.length / (Object.keys(fallbacks).length + 1));
  }
  const main = learn([], target, rest);
  // The round trip through JSON drops the keys that are undefined.
  return JSON.parse(
    JSON.stringify({ ...main, fallbacks: learnt.length > 0 ? Object.fromEntries(learnt) : undefined }),
  );
}

/** The inputs are sorted, so that the order of the template's rules does not show in the result. */
function listInputs({ rules = {} }: Pick<RuleData, 'rules'>): string[] {
  const inputs = Object.entries(rules).flatMap(([name, rule]) =>
    rule.rules ? listInputs(rule) : (rule.input ?? name),
  );
  return [...new Set(inputs)].sort();
}

/**
 * Scales each curve to run from 0 to 1, and takes the span of its log odds as its weight. The rules are sorted
 * by falling weight.
 */
function toRules(curves: readonly LearntCurve[]): Record<string, RuleData> {
  const rules = curves.map(({ input, knots, logOdds }) => {
    const minLogOdds = Math.min(...logOdds);
    const span = Math.max(...logOdds) - minLogOdds || 1;
    const degrees = logOdds.map((each) => (each - minLogOdds) / span);
    const missing = round(degrees.reduce((sum, degree) => sum + degree) / degrees.length, 2);
    const table = knots.map((knot, point) => [knot, round(degrees[point], 2)]);
    return [input, { weight: Math.max(0.01, round(span, 2)), table, missing }] as const;
  });
  return Object.fromEntries(rules.sort(([, a], [, b]) => b.weight - a.weight));
}
