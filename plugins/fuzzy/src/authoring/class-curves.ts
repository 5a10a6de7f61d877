import type { Band, Curve, EchoClass, Plugin } from '@echosift/core';
import { plugins as builtIn } from '../index.ts';
import { readRuleSetData } from '../language/read-rule-set.ts';
import { listInputRules } from '../language/rule-set.ts';

export interface RuleCurve {
  readonly input: string;
  /** Within its own group. */
  readonly weight: number;
  /** Present when the membership is piecewise linear. */
  readonly curve?: Curve;
  degree(value: number): number;
}

export interface ClassCurves extends EchoClass {
  /** One for each main rule, nested or not. None for the class without rules. */
  readonly curves: readonly RuleCurve[];
}

/** From the `record` of a `fuzzy/classify` step. `plugins` are those of the user that it may name. */
export function classCurves(record: unknown, band?: Band, plugins: readonly Plugin[] = []): ClassCurves[] {
  const { byBand, general } = readRuleSetData(record, [...plugins, ...builtIn]);
  const { contest, groups } = (byBand.get(band) ?? general).main;
  return contest.classes.map((each, index) => ({ ...each, curves: listInputRules(groups[index]) }));
}
