import { kernelExports } from './instance.ts';
import type { Scratch } from './scratch.ts';

/** The address of floats in the kernels' memory. */
type At = number;

/** Described in `assembly/fuzzy-*.ts`. They are called by address, once for each rule and block of gates. */
export interface FuzzyKernels {
  fuzzyCurve(
    values: At,
    curve: At,
    points: number,
    missing: number,
    weight: number,
    out: At,
    weights: At,
    size: number,
  ): void;
  fuzzyTrapezoid(
    values: At,
    zeroA: number,
    slopeA: number,
    zeroB: number,
    slopeB: number,
    weight: number,
    sums: At,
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
    orMissing: boolean,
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

/** Points `[value, degree]`. The values must rise, also in single precision. */
type Points = readonly (readonly [number, number])[];

function slopeUpTo(points: Points, index: number): number {
  const [[from, fromDegree], [to, toDegree]] = [points[index - 1], points[index]];
  return (toDegree - fromDegree) / (Math.fround(to) - Math.fround(from));
}

/** Lays out a curve for `fuzzyCurve`. */
export function holdCurve(scratch: Scratch, points: Points): { curve: At; count: number } {
  const numbers = points.flatMap(([value, degree], index) => [
    value,
    index === 0 ? degree : slopeUpTo(points, index),
  ]);
  // A single point needs a second all the same, to pass a missing value on.
  if (points.length === 1) numbers.push(points[0][0], 0);
  const held = scratch.floats(LANES * numbers.length);
  for (const [index, number] of numbers.entries()) held.fill(number, LANES * index, LANES * (index + 1));
  return { curve: held.byteOffset, count: numbers.length / 2 };
}

/** The two sides for `fuzzyTrapezoid`, when the curve is a trapezoid or a ramp. A ramp's are the same. */
export function trapezoidSides(points: Points): { zero: number; slope: number }[] | undefined {
  const degrees = points.map(([, degree]) => degree).join(' ');
  if (!/^(0 )?1( 1)?( 0)?$/.test(degrees) || !degrees.includes('0')) return undefined;
  const sides = points.flatMap(([zero, degree], index) =>
    degree === 0 ? [{ zero, slope: slopeUpTo(points, Math.max(index, 1)) }] : [],
  );
  return [sides[0], sides[sides.length - 1]];
}
