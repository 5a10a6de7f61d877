import { add, apply, bits, clamp, div, type Lanes, mul, sub } from './lanes.ts';

const ROOT_HALF_BITS = 0x3f3504f3;
const EXPONENT_BIAS = 127;
/** From the highest power down. */
const ATANH_SERIES = [0.41219858, 0.57707802, 0.96179669, 2.88539008];
const EXP2_SERIES = [1.540353e-4, 1.3333558e-3, 9.6181291e-3, 5.5504109e-2, 0.24022651, Math.LN2, 1];

function polynomial(x: Lanes, coefficients: readonly Lanes[]): Lanes {
  return coefficients.reduce((sum, coefficient) => add(mul(sum, x), coefficient));
}

/** For `x` above zero. */
export function log2(x: Lanes): Lanes {
  // Splits x into a power of two and a factor between √½ and √2, whose series in atanh is short.
  const exponent = apply('fromExponent', apply('subWhole', x, bits(ROOT_HALF_BITS)));
  const factor = apply('subWhole', x, apply('toExponent', exponent));
  const t = div(sub(factor, 1), add(factor, 1));
  return add(apply('fromWhole', exponent), mul(t, polynomial(mul(t, t), ATANH_SERIES)));
}

export function exp2(x: Lanes): Lanes {
  const held = clamp(x, -EXPONENT_BIAS, EXPONENT_BIAS - 1);
  const whole = apply('nearest', held);
  const power = apply('toExponent', apply('toWhole', add(whole, EXPONENT_BIAS)));
  return mul(polynomial(sub(held, whole), EXP2_SERIES), power);
}
