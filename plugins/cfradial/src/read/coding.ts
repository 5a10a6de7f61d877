import { InputError } from '@echosift/core';
import type { Coding, NumberArray, Variable } from '@echosift/hdf5/read';
import { defaultFill } from '../variables.ts';

export const holdsIntegers = (numbers: object): boolean =>
  !(numbers instanceof Float32Array || numbers instanceof Float64Array);

export function hasIntegerAttribute({ attributes }: Variable, name: string): boolean {
  const values = attributes.exact(name)?.values;
  return ArrayBuffer.isView(values) && holdsIntegers(values);
}

/** What to add to a negative attribute of an `_Unsigned` variable: 256 for bytes. It is 0 for other variables. */
export function unsignedSpan(variable: Variable): number {
  const stored = variable.numbers(0, 0);
  return createUnsignedCast(variable)(stored) === stored ? 0 : 2 ** (8 * stored.BYTES_PER_ELEMENT);
}

/** NetCDF-3 has no unsigned types, and says so in an attribute. */
export function createUnsignedCast(variable: Variable): (numbers: NumberArray) => NumberArray {
  if (variable.attributes.text('_Unsigned')?.toLowerCase() !== 'true') return (numbers) => numbers;
  return (numbers) => {
    if (numbers instanceof Int8Array) return Uint8Array.from(numbers);
    if (numbers instanceof Int16Array) return Uint16Array.from(numbers);
    return numbers instanceof Int32Array ? Uint32Array.from(numbers) : numbers;
  };
}

export function readCoding(file: string, variable: Variable): Coding {
  const { attributes, path } = variable;
  const unreadable = ['scale_factor', 'add_offset'].find(
    (key) => attributes.has(key) && attributes.number(key) === undefined,
  );
  if (unreadable) throw new InputError(file, `has a ${unreadable} that is no number`, path);
  const span = unsignedSpan(variable);
  const listed = (name: string): number[] =>
    [...(attributes.numbers(name) ?? [])].map((code) => (code < 0 ? code + span : code));
  const fills = attributes.has('_FillValue')
    ? listed('_FillValue')
    : [defaultFill(variable.numbers(0, 0)) ?? []].flat();
  return {
    gain: attributes.number('scale_factor') ?? 1,
    offset: attributes.number('add_offset') ?? 0,
    noEcho: listed('_Undetect')[0],
    notMeasured: [...fills, ...listed('missing_value')],
  };
}

/** A coordinate or setting at full precision, with NaN where it is missing. */
export function readValues(file: string, variable: Variable | undefined): Float64Array | undefined {
  if (variable?.holds !== 'numbers') return undefined;
  const { gain, offset, notMeasured } = readCoding(file, variable);
  const isMissing = (number: number): boolean =>
    notMeasured.some((fill) => number === fill || number === Math.fround(fill));
  return Float64Array.from(createUnsignedCast(variable)(variable.numbers()), (number) =>
    isMissing(number) ? Number.NaN : number * gain + offset,
  );
}
