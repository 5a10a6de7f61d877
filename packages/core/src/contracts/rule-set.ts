import type { Band } from '@echosift/model';
import type { Declaration, Plugin } from './plugin.ts';

type Named<Part> = Readonly<Record<string, Part>>;

/** An aggregator or a defuzzifier: its name, or its name and options. */
export type MethodData = string | { readonly use: string; readonly with?: Named<unknown> };

/** One membership function under its name, such as `trapezoid: [0, 1, 2, 3]`, or a group of `rules`. */
export interface RuleData {
  /** The input that the rule reads. By default it is the input with the rule's own name. */
  readonly input?: string;
  readonly weight?: number;
  /** The degree at a gate that lacks the input. */
  readonly missing?: number | 'drop';
  /** The degree on a sweep that lacks the input. */
  readonly absent?: number | 'drop';
  readonly aggregator?: MethodData;
  readonly rules?: Named<RuleData>;
  readonly [membership: string]: unknown;
}

export interface ConditionData {
  readonly above?: number;
  readonly below?: number;
  readonly 'at-least'?: number;
  readonly 'at-most'?: number;
  readonly missing?: boolean;
}

/** A veto or a guard. */
export interface OverruleData {
  readonly class: string;
  readonly when: Named<ConditionData>;
}

export interface InputData {
  readonly unit?: string | 1;
  readonly description?: string;
  readonly required?: boolean;
  readonly optional?: boolean;
  readonly floor?: number;
}

export interface ClassData {
  readonly code?: number;
  readonly removed?: boolean;
  readonly rules?: Named<RuleData>;
}

export interface FallbackData {
  readonly without: readonly string[];
  readonly aggregator?: MethodData;
  readonly threshold?: number;
  readonly classes?: Named<Pick<ClassData, 'rules'>>;
}

/** What a rule-set file holds. docs/rule-sets.md explains each key. */
export interface RuleSetData {
  readonly version?: 1;
  readonly description?: string;
  readonly citation?: string;
  readonly band?: Band | readonly Band[];
  readonly inputs: Named<InputData>;
  readonly 'needs-one-of'?: readonly string[];
  readonly aggregator?: MethodData;
  readonly defuzzifier?: MethodData;
  readonly threshold?: number;
  readonly tie?: string;
  readonly classes: Named<ClassData>;
  readonly vetoes?: Named<OverruleData>;
  readonly guards?: Named<OverruleData>;
  readonly fallbacks?: Named<FallbackData>;
  /** Settings that override the others on a radar of that band. */
  readonly bands?: { readonly [Of in Band]?: Named<unknown> };
}

export interface RuleSetDeclaration extends Omit<Declaration, 'options'> {
  readonly rules: RuleSetData;
}

export type RuleSetPlugin = Plugin<'rule-set'> & RuleSetDeclaration;

/**
 * Defines a rule set in code. A pipeline names it by the part after the slash: `rules/coastal` is `rules:
 * coastal`.
 */
export function defineRuleSet(declaration: RuleSetDeclaration): RuleSetPlugin {
  return { ...declaration, kind: 'rule-set' };
}
