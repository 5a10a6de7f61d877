import type { Curve } from '@echosift/core';
import { type Lanes, lanes } from '@echosift/kernels';

const { add, atMost, max, min, mul, sub, zeroUnless } = lanes;

/** Rounding can leave this much where the degree should be 0, and a weighted product would magnify it. */
const ROUNDING = 1e-6;

/** `scale` times the curve's degree at `x`, and 0 where `x` is missing. */
export function evaluateCurve(x: Lanes, curve: Curve, scale: number): Lanes {
  const degrees = curve.map(([, degree]) => degree).join(' ');
  const isTrapezoid = /^(0 )?1( 1)?( 0)?$/.test(degrees) && degrees.includes('0');
  return isTrapezoid ? evaluateTrapezoid(x, curve, scale) : evaluateTable(x, curve, scale);
}

function slopeUpTo(curve: Curve, index: number): number {
  const [[from, fromDegree], [to, toDegree]] = [curve[index - 1], curve[index]];
  return (toDegree - fromDegree) / (Math.fround(to) - Math.fround(from));
}

/** A trapezoid is the minimum of its rising and falling sides. A ramp has only one of them. */
function evaluateTrapezoid(x: Lanes, curve: Curve, scale: number): Lanes {
  const sides = curve.flatMap(([foot, degree], index) =>
    degree === 0 ? [mul(sub(x, foot), scale * slopeUpTo(curve, Math.max(index, 1)))] : [],
  );
  return min(max(0, sides.reduce(min)), scale);
}

/** It adds up the rise of each segment as far as `x`. */
function evaluateTable(x: Lanes, curve: Curve, scale: number): Lanes {
  const [[start, startDegree]] = curve;
  if (curve.length === 1) return zeroUnless(lanes.isNumber(x), scale * startDegree);
  const stop = max(x, start);
  let from: Lanes = start;
  let degree: Lanes = scale * startDegree;
  for (let index = 1; index < curve.length; index++) {
    const to = min(stop, curve[index][0]);
    degree = add(degree, mul(sub(to, from), scale * slopeUpTo(curve, index)));
    from = to;
  }
  return zeroUnless(atMost(scale * ROUNDING, degree), min(degree, scale));
}
