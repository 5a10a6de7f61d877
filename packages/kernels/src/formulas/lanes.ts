// Formulas that give a single-precision number, or a mask, at each gate. Building one computes nothing:
// a `Program` turns it into SIMD loops.
import type { Instruction } from './encoding.ts';

/** Fills the first `gateCount` values of `out`. */
export type Script = (args: readonly Float32Array[], out: Float32Array, gateCount: number) => void;

/** Formulas that matter only where `mask` is set. */
export interface Branch {
  readonly mask: Lanes;
  readonly values: readonly Lanes[];
}

/** A plain number is the same at every gate. */
export type Lanes =
  | number
  | { readonly kind: 'bits'; readonly bits: number }
  | { readonly kind: 'input'; readonly index: number }
  | { readonly kind: 'instruction'; readonly name: Instruction; readonly args: readonly Lanes[] }
  | { readonly kind: 'script'; readonly script: Script; readonly args: readonly Lanes[] }
  | { readonly kind: 'branch'; readonly branch: Branch; readonly index: number };

export const input = (index: number): Lanes => ({ kind: 'input', index });
export const bits = (pattern: number): Lanes => ({ kind: 'bits', bits: pattern });
export const apply = (name: Instruction, ...args: Lanes[]): Lanes => ({ kind: 'instruction', name, args });

/** For a function that has no SIMD form: `script` is given the values of `args`, a block of gates at a time. */
export const scripted = (args: readonly Lanes[], script: Script): Lanes => ({ kind: 'script', script, args });

type Binary = (a: Lanes, b: Lanes) => Lanes;

function binary(name: Instruction): Binary {
  return (a, b) => apply(name, a, b);
}

export const add: Binary = binary('add');
export const sub: Binary = binary('sub');
export const mul: Binary = binary('mul');
export const div: Binary = binary('div');
/** Gives `a` when either is NaN, as `max` does. */
export const min: Binary = binary('pmin');
export const max: Binary = binary('pmax');
export const clamp = (x: Lanes, low: Lanes, high: Lanes): Lanes => min(max(x, low), high);

// A mask has all its bits set where it holds, which is also a NaN, and none elsewhere, which is also 0.
export const EVERYWHERE: Lanes = bits(-1);
export const NOWHERE: Lanes = 0;
export const below: Binary = binary('lt');
export const atMost: Binary = binary('le');
export const isNumber = (x: Lanes): Lanes => apply('eq', x, x);
export const isMissing = (x: Lanes): Lanes => apply('ne', x, x);
export const and: Binary = binary('and');
export const or: Binary = binary('or');
export const not = (mask: Lanes): Lanes => apply('not', mask);

export const select = (mask: Lanes, then: Lanes, otherwise: Lanes): Lanes =>
  apply('bitselect', then, otherwise, mask);
export const zeroUnless = (mask: Lanes, x: Lanes): Lanes => and(x, mask);
export const missingWhere = (mask: Lanes, x: Lanes): Lanes => or(x, mask);

/** `select` for each pair, but `values` cost nothing in a block of gates where the mask is set nowhere. */
export function selectIfRare(mask: Lanes, values: readonly Lanes[], otherwise: readonly Lanes[]): Lanes[] {
  const branch = { mask, values };
  return otherwise.map((usual, index) => select(mask, { kind: 'branch', branch, index }, usual));
}
