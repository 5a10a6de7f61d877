import type * as z from 'zod';
import type { Declaration, Plugin } from './plugin.ts';

export interface AggregatorDeclaration<Schema extends z.ZodObject> extends Declaration<Schema> {
  /**
   * One gate's score, from 0 to 1. Rules that dropped out or weigh nothing are not passed, and at
   * least one is. The arrays are reused for the next gate.
   */
  combine(degrees: readonly number[], weights: readonly number[], options: z.output<Schema>): number;
  /** The SIMD loop that gives the same result as `combine`, if there is one. */
  readonly kernel?: 'weighted-mean' | 'weighted-product' | 'minimum' | 'maximum' | 'naive-bayes';
}

export type AggregatorPlugin = Plugin<'aggregator'> & AggregatorDeclaration<z.ZodObject>;

/** A rule set calls `aggregator/median` by its last word: `aggregator: median`. */
export function defineAggregator<Schema extends z.ZodObject>(
  declaration: AggregatorDeclaration<Schema>,
): AggregatorPlugin {
  return { ...declaration, kind: 'aggregator' };
}
