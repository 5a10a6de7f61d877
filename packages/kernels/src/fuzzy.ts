import { kernelExports } from './instance.ts';
import type { Scratch } from './scratch.ts';

/** The address of floats in the kernels' memory. */
type At = number;

/** Described in `assembly/fuzzy-*.ts`. They are called by address, once for each rule and block of gates. */
export interface FuzzyKernels {
  fuzzyCurve(
    values: At,
    curve: At,
    segments: number,
    weight: number,
    out: At,
    weights: At,
    size: number,
  ): void;
  fuzzyFillMissing(degrees: At, stated: number, size: number): void;
  fuzzyFold(method: number, degrees: At, weight: number, sums: At, weights: At, size: number): void;
  fuzzyFinish(method: number, sums: At, weights: At, size: number): void;
  fuzzyRaise(scores: At, best: At, size: number): void;
  fuzzyLinear(values: At, factor: number, shift: number, out: At, size: number): void;
  fuzzyChoose(planes: At, codes: At, count: number, tolerance: number, out: At, size: number): void;
  fuzzyMargin(removed: At, kept: At, codes: At, out: At, size: number): void;
  fuzzyMark(
    values: At,
    low: number,
    high: number,
    orMissing: number,
    within: At,
    mask: At,
    size: number,
  ): number;
  fuzzyFillWhere(mask: At, value: number, out: At, size: number): void;
  fuzzyCopyWhere(mask: At, values: At, out: At, size: number): void;
  fuzzyPack(codes: At, bytes: At, size: number): void;
}

export const fuzzyKernels = (): FuzzyKernels => kernelExports<FuzzyKernels>();

/** A `method` is an index into these. */
export const FOLD_METHODS = [
  'weighted-mean',
  'weighted-product',
  'minimum',
  'maximum',
  'naive-bayes',
] as const;

/** The loops take this many gates at a time. */
export const FUZZY_STRIDE_GATES = 16;

const LANES = 4;

/** Lays out points `[value, degree]` for `fuzzyCurve`. Values must rise, also in single precision. */
export function holdCurve(
  scratch: Scratch,
  points: readonly (readonly [number, number])[],
): { curve: At; segments: number } {
  const sloping = points.slice(1).flatMap(([value, degree], index) => {
    const [from, to] = [Math.fround(points[index][0]), Math.fround(value)];
    const rise = degree - points[index][1];
    return rise === 0 ? [] : [[from, to, rise / (to - from)]];
  });
  // A level curve needs one segment all the same, to pass a missing value on.
  const segments = sloping.length > 0 ? sloping : [[0, 0, 0]];
  const numbers = [points[0][1], ...segments.flat()];
  const held = scratch.floats(LANES * numbers.length);
  for (const [index, number] of numbers.entries()) held.fill(number, LANES * index, LANES * (index + 1));
  return { curve: held.byteOffset, segments: segments.length };
}
