import type { Field, FieldMeta } from '@echosift/core';
import { type SparseCodes, sparseField } from '@echosift/gates';

export type Limits = readonly [low: number, high: number];

/** Code 0 is a gate without a value. */
const STEPS = 254;

export const countCodesPerUnit = ([low, high]: Limits): number => STEPS / (high - low);

/** Rounds each value to a code from 1 to 255 that spans the limits, or to 0 for NaN. */
export function encodeBytes(values: Float32Array, limits: Limits): Uint8Array {
  const [low] = limits;
  const codes = new Uint8Array(values.length);
  const codesPerUnit = countCodesPerUnit(limits);
  for (let at = 0; at < values.length; at++) {
    const code = (values[at] - low) * codesPerUnit + 1.5;
    codes[at] = Math.min(Math.max(code, 1), 255);
  }
  return codes;
}

/** A field of one byte for each gate with echo, over codes that span the limits. */
export function createByteField(
  coded: Omit<SparseCodes, 'gain' | 'offset'>,
  [low, high]: Limits,
  meta: FieldMeta,
): Field {
  const gain = (high - low) / STEPS;
  return sparseField(meta, { ...coded, gain, offset: low - gain });
}
