import { InputError } from '@echosift/core';
import type { Coding, NumberArray, Variable } from '@echosift/hdf5/read';

/** What NetCDF leaves in values that were never written, unless the variable names another. */
function defaultFill(sample: NumberArray): number[] {
  if (sample instanceof Float32Array || sample instanceof Float64Array) return [9.969209968386869e36];
  if (sample instanceof Int32Array) return [-2147483647];
  if (sample instanceof Uint16Array) return [65535];
  return sample instanceof Int16Array ? [-32767] : [];
}

/** NetCDF-3 has no unsigned types, and says so in an attribute. */
export function signedness(variable: Variable): (numbers: NumberArray) => NumberArray {
  if (variable.attributes.text('_Unsigned')?.toLowerCase() !== 'true') return (numbers) => numbers;
  return (numbers) => {
    if (numbers instanceof Int8Array) return Uint8Array.from(numbers);
    if (numbers instanceof Int16Array) return Uint16Array.from(numbers);
    return numbers instanceof Int32Array ? Uint32Array.from(numbers) : numbers;
  };
}

export function codingOf(file: string, variable: Variable): Coding {
  const { attributes, path } = variable;
  const unreadable = ['scale_factor', 'add_offset'].find(
    (key) => attributes.has(key) && attributes.number(key) === undefined,
  );
  if (unreadable) throw new InputError(file, `has a ${unreadable} that is no number`, path);
  const stored = variable.numbers(0, 0);
  const span = signedness(variable)(stored) === stored ? 0 : 2 ** (8 * stored.BYTES_PER_ELEMENT);
  const listed = (name: string): number[] =>
    [...(attributes.numbers(name) ?? [])].map((code) => (code < 0 ? code + span : code));
  const fills = attributes.has('_FillValue') ? listed('_FillValue') : defaultFill(stored);
  return {
    gain: attributes.number('scale_factor') ?? 1,
    offset: attributes.number('add_offset') ?? 0,
    noEcho: listed('_Undetect')[0],
    notMeasured: [...fills, ...listed('missing_value')],
  };
}

/** A coordinate or setting at full precision, with NaN where it is missing. */
export function valuesOf(file: string, variable: Variable | undefined): Float64Array | undefined {
  if (variable?.holds !== 'numbers') return undefined;
  const { gain, offset, notMeasured } = codingOf(file, variable);
  const isMissing = (number: number): boolean =>
    notMeasured.some((fill) => number === fill || number === Math.fround(fill));
  return Float64Array.from(signedness(variable)(variable.numbers()), (number) =>
    isMissing(number) ? Number.NaN : number * gain + offset,
  );
}
