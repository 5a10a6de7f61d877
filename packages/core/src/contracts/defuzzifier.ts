import type { EchoClass } from '@echosift/model';
import type * as z from 'zod';
import type { Declaration, Plugin } from './plugin.ts';

/** The classes of a rule set, and its settings for choosing among them. */
export interface Contest {
  readonly classes: readonly EchoClass[];
  /** The index of the class that wins a tie. */
  readonly tie: number;
  /** The index of the default class: the one without rules, or else the first that is not marked as removed. */
  readonly otherwise: number;
  readonly threshold: number;
}

export interface DefuzzifierDeclaration<Schema extends z.ZodObject> extends Declaration<Schema> {
  /**
   * The index of one gate's class, or undefined to leave it unclassified. The score of a class that
   * is vetoed, or whose rules all dropped out, is NaN. The array is reused for the next gate.
   */
  choose(scores: readonly number[], contest: Contest, options: z.output<Schema>): number | undefined;
  /** The SIMD loop that gives the same result as `choose`, if there is one. */
  readonly kernel?: 'maximum' | 'threshold';
}

export type DefuzzifierPlugin = Plugin<'defuzzifier'> & DefuzzifierDeclaration<z.ZodObject>;

/**
 * A rule set names a defuzzifier by the part after the slash: `defuzzifier/cautious` is `defuzzifier:
 * cautious`.
 */
export function defineDefuzzifier<Schema extends z.ZodObject>(
  declaration: DefuzzifierDeclaration<Schema>,
): DefuzzifierPlugin {
  return { ...declaration, kind: 'defuzzifier' };
}
