// Small variables, held in memory as `MetadataValue`s on their way from a reader to a writer.
import type { MetadataNumbers, MetadataValue } from '@echosift/core';
import { toNumber, toNumbers } from '@echosift/hdf5/write';

export const PACKING_ATTRIBUTES = ['scale_factor', 'add_offset', '_Unsigned'];
export const FILL_ATTRIBUTES = ['_FillValue', 'missing_value'];

/** What NetCDF leaves in values that were never written, unless the variable has a `_FillValue`. */
export function defaultFill(sample: MetadataNumbers): number | undefined {
  if (sample instanceof Float32Array || sample instanceof Float64Array) return 9.969209968386869e36;
  if (sample instanceof Int32Array) return -2147483647;
  if (sample instanceof Uint16Array) return 65535;
  return sample instanceof Int16Array ? -32767 : undefined;
}

const toBigInt = (number: number): bigint => (Number.isFinite(number) ? BigInt(Math.trunc(number)) : 0n);

/** An array of the sample's type that holds these numbers. */
export function numbersLike(sample: MetadataNumbers, numbers: ArrayLike<number>): MetadataNumbers {
  if (sample instanceof BigInt64Array || sample instanceof BigUint64Array)
    return (sample.constructor as BigInt64ArrayConstructor).from(numbers, (number) => toBigInt(number));
  return new (sample.constructor as Float64ArrayConstructor)(numbers);
}

/** The stored number for a value that is missing. */
export function getFillValue({ values, attributes }: MetadataValue): number {
  const stated = toNumber(attributes?._FillValue);
  return stated ?? (ArrayBuffer.isView(values) ? defaultFill(values) : undefined) ?? -127;
}

/** The variable's values, unpacked, with NaN where one is missing. */
export function unpack(variable: MetadataValue | undefined): Float64Array | undefined {
  const numbers = toNumbers(variable);
  if (!variable || !numbers) return undefined;
  const { scale_factor: gain, add_offset: offset, missing_value: missing } = variable.attributes ?? {};
  const fills = [getFillValue(variable), toNumber(missing) ?? Number.NaN].map(Math.fround);
  const [factor, shift] = [toNumber(gain) ?? 1, toNumber(offset) ?? 0];
  return numbers.map((number) =>
    fills.includes(Math.fround(number)) ? Number.NaN : number * factor + shift,
  );
}

/** These rows of the first dimension. A row that the variable lacks is filled. */
export function selectRows(variable: MetadataValue, rows: ArrayLike<number>): MetadataValue {
  const { values } = variable;
  const rowShape = variable.shape.slice(1);
  const rowLength = rowShape.reduce((count, length) => count * length, 1);
  const pick = <Item>(items: ArrayLike<Item>, fill: Item): Item[] =>
    Array.from(
      { length: rows.length * rowLength },
      (_, index) => items[rows[Math.floor(index / rowLength)] * rowLength + (index % rowLength)] ?? fill,
    );
  const shape = [rows.length, ...rowShape];
  if (!ArrayBuffer.isView(values)) return { ...variable, shape, values: pick(values, '') };
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    const fill = toBigInt(getFillValue(variable));
    return {
      ...variable,
      shape,
      values: (values.constructor as BigInt64ArrayConstructor).from(pick(values, fill)),
    };
  }
  return { ...variable, shape, values: numbersLike(values, pick(values, getFillValue(variable))) };
}

export function withoutAttributes(
  attributes: MetadataValue['attributes'],
  names: readonly string[],
): Record<string, MetadataValue> {
  return Object.fromEntries(Object.entries(attributes ?? {}).filter(([name]) => !names.includes(name)));
}
