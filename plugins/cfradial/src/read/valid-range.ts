import type { Gates, Packing } from '@echosift/core';
import type { Coding, Variable } from '@echosift/hdf5/read';

/** Takes out what lies outside the variable's valid range, as CF asks. Returns whether there was any. */
export function dropInvalid(gates: Gates | Packing, variable: Variable, coding: Coding): boolean {
  const [least, greatest] = validValues(variable, coding);
  if (least === Number.NEGATIVE_INFINITY && greatest === Number.POSITIVE_INFINITY) return false;
  const packing = 'codes' in gates ? gates : undefined;
  const numbers = 'codes' in gates ? gates.codes : gates.values;
  const missing = packing ? packing.notMeasuredCode : Number.NaN;
  if (missing === undefined) return false;
  const { gain = 1, offset = 0, noEchoCode } = packing ?? {};
  let hadAny = false;
  for (let gate = 0; gate < numbers.length; gate++) {
    const value = Math.fround(numbers[gate] * gain + offset);
    if (!(value < least || value > greatest) || numbers[gate] === missing || numbers[gate] === noEchoCode)
      continue;
    numbers[gate] = missing;
    hadAny = true;
  }
  return hadAny;
}

/** CF gives the limits as stored numbers. Limits of another type than those can only mean values. */
function validValues(variable: Variable, { gain, offset }: Coding): number[] {
  const { attributes } = variable;
  const range = attributes.numbers('valid_range');
  const [low, high] =
    range?.length === 2 ? range : ['valid_min', 'valid_max'].map((name) => attributes.number(name));
  const stated = range ?? attributes.numbers('valid_min') ?? attributes.numbers('valid_max');
  const sample = variable.numbers(0, 0);
  const areStored = stated?.constructor === sample.constructor;
  // As in netCDF4 for Python, on which users' other tools rest: a limit that a float cannot hold is no limit.
  const holds = (limit: number | undefined): limit is number =>
    limit !== undefined && (!(sample instanceof Float32Array) || Math.fround(limit) === limit);
  const limits = [holds(low) ? low : Number.NEGATIVE_INFINITY, holds(high) ? high : Number.POSITIVE_INFINITY];
  if (!(limits[0] < limits[1]) || attributes.has('_Unsigned'))
    return [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  return limits.map((limit) => Math.fround(areStored ? limit * gain + offset : limit)).sort((a, b) => a - b);
}
