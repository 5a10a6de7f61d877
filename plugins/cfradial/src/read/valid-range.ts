import type { Gates, Packing } from '@echosift/core';
import type { Coding, Variable } from '@echosift/hdf5/read';
import { hasIntegerAttribute, holdsIntegers, unsignedSpan } from './coding.ts';

const NO_LIMITS = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];

/**
 * Marks the values outside the variable's valid range as not measured, and may change `gates` in place. It
 * returns undefined if all values are valid.
 */
export function dropInvalid(
  gates: Gates | Packing,
  variable: Variable,
  coding: Coding,
): Gates | Packing | undefined {
  const [min, max] = readValidRange(variable, coding);
  if (min === Number.NEGATIVE_INFINITY && max === Number.POSITIVE_INFINITY) return undefined;
  const isInvalid = (value: number): boolean => value < min || value > max;
  if (!('codes' in gates)) {
    const { values, noEcho } = gates;
    return values.some(isInvalid)
      ? { values: values.map((value) => (isInvalid(value) ? Number.NaN : value)), noEcho }
      : undefined;
  }
  const { codes, gain, offset, noEchoCode } = gates;
  const isInvalidCode = (code: number): boolean =>
    code !== noEchoCode && code !== gates.notMeasuredCode && isInvalid(Math.fround(code * gain + offset));
  const first = codes.findIndex(isInvalidCode);
  if (first < 0) return undefined;
  // Without a fill value, an invalid code can serve as one.
  const notMeasuredCode = gates.notMeasuredCode ?? codes[first];
  for (let gate = first; gate < codes.length; gate++)
    if (isInvalidCode(codes[gate])) codes[gate] = notMeasuredCode;
  return { ...gates, notMeasuredCode };
}

/**
 * CF gives the limits as stored numbers, and netCDF4 for Python takes them so in any integer type. Floats as the
 * limits of integers can only mean unpacked values.
 */
function readValidRange(variable: Variable, { gain, offset }: Coding): number[] {
  const { attributes } = variable;
  const range = attributes.numbers('valid_range');
  const names = range?.length === 2 ? ['valid_range', 'valid_range'] : ['valid_min', 'valid_max'];
  const sample = variable.numbers(0, 0);
  const limits = names.map((name, end) => {
    const stated = range?.length === 2 ? range[end] : attributes.number(name);
    if (stated === undefined) return undefined;
    if (holdsIntegers(sample) && !hasIntegerAttribute(variable, name)) return stated;
    const stored = stated < 0 ? stated + unsignedSpan(variable) : stated;
    // A limit that the variable's type cannot hold is ignored, as it is by netCDF4 for Python and the tools
    // built on it.
    const fits =
      (sample.constructor as Float64ArrayConstructor).of(stated)[0] === stated ||
      (stored >= 0 && stored < unsignedSpan(variable));
    return fits ? stored * gain + offset : undefined;
  });
  const isReversed =
    gain < 0 && (!holdsIntegers(sample) || names.some((name) => hasIntegerAttribute(variable, name)));
  const [min = NO_LIMITS[0], max = NO_LIMITS[1]] = isReversed ? limits.toReversed() : limits;
  return min < max ? [Math.fround(min), Math.fround(max)] : NO_LIMITS;
}
