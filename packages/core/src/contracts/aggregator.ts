import type * as z from 'zod';
import type { Declaration, Plugin } from './plugin.ts';

export interface AggregatorDeclaration<Schema extends z.ZodObject> extends Declaration<Schema> {
  /**
   * Returns one gate's score, from 0 to 1. Rules with a missing input or a weight of 0 are not passed, and at
   * least one rule always remains. The arrays are reused for the next gate.
   */
  combine(degrees: readonly number[], weights: readonly number[], options: z.output<Schema>): number;
  /** The SIMD loop that gives the same result as `combine`, if there is one. */
  readonly kernel?: 'weighted-mean' | 'weighted-product' | 'minimum' | 'maximum' | 'naive-bayes';
}

export type AggregatorPlugin = Plugin<'aggregator'> & AggregatorDeclaration<z.ZodObject>;

/** A rule set names an aggregator by the part after the slash: `aggregator/median` is `aggregator: median`. */
export function defineAggregator<Schema extends z.ZodObject>(
  declaration: AggregatorDeclaration<Schema>,
): AggregatorPlugin {
  return { ...declaration, kind: 'aggregator' };
}
