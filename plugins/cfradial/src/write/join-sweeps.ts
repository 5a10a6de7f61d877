// CfRadial 1 has one variable for all sweeps, along `time` or along `sweep`.
import type { MetadataValue } from '@echosift/core';
import { isSameValue, toMetadataValue, toNumbers } from '@echosift/hdf5/write';
import {
  FILL_ATTRIBUTES,
  getFillValue,
  numbersLike,
  PACKING_ATTRIBUTES,
  unpack,
  withoutAttributes,
} from '../variables.ts';
import type { SweepFrame } from './sweep-variables.ts';

const CODING_ATTRIBUTES = [...PACKING_ATTRIBUTES, ...FILL_ATTRIBUTES];

export function joinSweepVariables(frames: readonly SweepFrame[]): Map<string, MetadataValue> {
  const names = new Set(frames.flatMap(({ table }) => [...table.variables.keys()]));
  return new Map(
    [...names].map((name) => {
      const parts = frames.map(({ table }) => table.variables.get(name)).map((part) => part && asRows(part));
      const [first] = parts.filter((part) => part !== undefined);
      const rowCounts = frames.map(({ rays }) => (first.dimensions?.[0] === 'time' ? rays.length : 1));
      const fits = (part: MetadataValue | undefined, index: number): boolean =>
        part?.shape.join() === [rowCounts[index], ...first.shape.slice(1)].join() &&
        ArrayBuffer.isView(part.values) === ArrayBuffer.isView(first.values);
      return [
        name,
        concatenate(
          first,
          parts.map((part, index) => (fits(part, index) ? part : undefined)),
          rowCounts,
        ),
      ];
    }),
  );
}

function asRows(variable: MetadataValue): MetadataValue {
  const { shape, dimensions = [] } = variable;
  return dimensions[0] === 'time'
    ? variable
    : { ...variable, shape: [1, ...shape], dimensions: ['sweep', ...dimensions] };
}

/** A sweep that lacks the variable gets fill values. Sweeps that store it in different ways are unpacked. */
function concatenate(
  first: MetadataValue,
  parts: readonly (MetadataValue | undefined)[],
  rowCounts: readonly number[],
): MetadataValue {
  const rowShape = first.shape.slice(1);
  const shape = [rowCounts.reduce((sum, count) => sum + count, 0), ...rowShape];
  const join = <Item>(getItems: (part: MetadataValue) => ArrayLike<Item> | undefined, fill: Item): Item[] =>
    parts.flatMap((part, index) =>
      Array.from(
        (part && getItems(part)) ??
          new Array<Item>(rowShape.reduce((count, length) => count * length, rowCounts[index])).fill(fill),
      ),
    );
  const { values, attributes } = first;
  if (!ArrayBuffer.isView(values))
    return { ...first, shape, values: join((part) => part.values as readonly string[], '') };
  const isStoredAlike = (part: MetadataValue | undefined): boolean =>
    !part ||
    (part.values.constructor === values.constructor &&
      CODING_ATTRIBUTES.every((key) =>
        attributes?.[key] ? isSameValue(part.attributes?.[key], attributes[key]) : !part.attributes?.[key],
      ));
  if (!parts.every(isStoredAlike)) {
    const fill = attributes?._FillValue && { _FillValue: toMetadataValue(Number.NaN) };
    return {
      ...first,
      shape,
      values: Float64Array.from(join(unpack, Number.NaN)),
      attributes: { ...withoutAttributes(attributes, CODING_ATTRIBUTES), ...fill },
    };
  }
  const fill = parts.includes(undefined) && {
    _FillValue: toMetadataValue(numbersLike(values, [getFillValue(first)])),
  };
  return {
    ...first,
    shape,
    values: numbersLike(values, join(toNumbers, getFillValue(first))),
    attributes: { ...fill, ...attributes },
  };
}
