// A rule set that has been checked, with every name resolved.
import type { AggregatorPlugin, Band, Contest, Curve, DefuzzifierPlugin, RuleSetData } from '@echosift/core';

export interface Method<Plugin> {
  readonly plugin: Plugin;
  readonly options: Record<string, unknown>;
}

interface Weighted {
  readonly name: string;
  readonly weight: number;
  /** The degree at a gate that lacks the input. With NaN, the rule is left out of the score there. */
  readonly missing: number;
}

export interface InputRule extends Weighted {
  readonly input: string;
  /** Takes the place of `missing` on a sweep that lacks the input. */
  readonly absent: number;
  /** The membership function's name. */
  readonly membership: string;
  readonly curve?: Curve;
  degree(value: number): number;
}

export interface RuleGroup extends Weighted {
  readonly aggregator: Method<AggregatorPlugin>;
  readonly rules: readonly Rule[];
}

export type Rule = InputRule | RuleGroup;

/** Holds from `low` to `high`, both included, and for a missing value if `orMissing`. */
export interface Condition {
  readonly input: string;
  readonly low: number;
  readonly high: number;
  readonly orMissing: boolean;
}

/** Applies at the gates where all its conditions hold. */
export interface Clause {
  readonly name: string;
  readonly when: readonly Condition[];
}

export interface Overrule extends Clause {
  readonly classIndex: number;
}

/** The main rules, or a fallback. */
export interface Scoring extends Clause {
  /** For each class. It is undefined for the class without rules. */
  readonly groups: readonly (RuleGroup | undefined)[];
  readonly contest: Contest;
}

export interface Input {
  readonly name: string;
  readonly unit?: string;
  readonly required: boolean;
  readonly optional: boolean;
}

export interface RuleSet {
  /** The inputs that a rule or a condition reads. */
  readonly inputs: readonly Input[];
  readonly needsOneOf: readonly string[];
  readonly defuzzifier: Method<DefuzzifierPlugin>;
  readonly main: Scoring;
  readonly fallbacks: readonly Scoring[];
  readonly vetoes: readonly Overrule[];
  readonly guards: readonly Overrule[];
  /** Where a gate is not classified. Each is named by its reason. */
  readonly exclusions: readonly Clause[];
}

export interface BandedRuleSet {
  /** As a file would hold it, with the step's settings laid over it. */
  readonly data: RuleSetData;
  /** Empty when it is for any band. */
  readonly madeFor: readonly Band[];
  readonly general: RuleSet;
  readonly byBand: ReadonlyMap<Band | undefined, RuleSet>;
}

export function listInputRules(rule: Rule | undefined): InputRule[] {
  if (!rule) return [];
  return 'rules' in rule ? rule.rules.flatMap(listInputRules) : [rule];
}
