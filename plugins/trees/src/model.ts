import type { EchoClass } from '@echosift/core';

/** Leaves and biases are whole thousandths of a log odds, so that every machine adds them alike. */
export const STEPS_PER_LOG_ODDS = 1000;
/** The class of a removed gate whose kind is unsure, if the model has it. */
export const UNSURE_CLASS = 'not_weather';

/**
 * Split number n of a tree moves some gates from `leaf` to leaf n + 1: those whose input is above the threshold,
 * or has any value when the threshold is null. `before` is what the tree would give them without this split.
 */
export type Split = readonly [
  leaf: number,
  input: number,
  threshold: number | null,
  missingMoves: 0 | 1,
  before: number,
];

export interface Tree {
  readonly splits: readonly Split[];
  readonly leaves: readonly number[];
}

/** The log odds of a class are the bias plus one leaf of each tree. */
export interface Ensemble {
  readonly bias: number;
  readonly trees: readonly Tree[];
}

export interface TreeModel {
  readonly description: string;
  readonly inputs: readonly string[];
  readonly classes: readonly EchoClass[];
  /** The first class that is kept, against all that are removed. */
  readonly weather: Ensemble;
  /** By name, each removed class against the other removed ones. */
  readonly kinds: Readonly<Record<string, Ensemble>>;
}

/** The logistic function 1 / (1 + e⁻ˣ), for every 16th sum that 16 bits can hold. */
const PROBABILITIES = new Float32Array(4096);
for (let at = 0; at < PROBABILITIES.length; at++)
  PROBABILITIES[at] = 1 / (1 + Math.exp((2048 - at) * (16 / STEPS_PER_LOG_ODDS)));

export function toProbability(steps: number): number {
  return PROBABILITIES[Math.min(Math.max((steps + 32_776) >> 4, 0), 4095)];
}

/** Follows one gate down a tree. `visit` is told each split on the way, and how much it changed the result. */
export function descendTree(
  { splits, leaves }: Tree,
  values: ArrayLike<number>,
  visit?: (input: number, change: number) => void,
): number {
  let reached = 0;
  let last: Split | undefined;
  for (const [index, split] of splits.entries()) {
    const [leaf, input, threshold, missingMoves, before] = split;
    if (leaf !== reached) continue;
    if (last) visit?.(last[1], before - last[4]);
    last = split;
    const moves = Number.isNaN(values[input])
      ? threshold !== null && missingMoves === 1
      : threshold === null || values[input] > Math.fround(threshold);
    if (moves) reached = index + 1;
  }
  if (last) visit?.(last[1], leaves[reached] - last[4]);
  return leaves[reached];
}
