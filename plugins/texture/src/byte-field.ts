import { type Field, type FieldMeta, lazyField } from '@echosift/core';

export type Limits = readonly [low: number, high: number];

/** Code 0 is a gate without a value, so memory that is never written costs nothing. */
const STEPS = 254;

/** Rounds each value to a code from 1 to 255 that spans the limits, or to 0 for NaN. */
export function encodeBytes(values: Float32Array, [low, high]: Limits): Uint8Array {
  const codes = new Uint8Array(values.length);
  const codesPerUnit = STEPS / (high - low);
  for (let at = 0; at < values.length; at++) {
    const code = (values[at] - low) * codesPerUnit + 1.5;
    codes[at] = Math.min(Math.max(code, 1), 255);
  }
  return codes;
}

/** A field of one byte a gate, over codes from `encodeBytes`. */
export function createByteField(codes: Uint8Array, [low, high]: Limits, meta: FieldMeta): Field {
  const gain = (high - low) / STEPS;
  return lazyField(meta, () => ({ codes, gain, offset: low - gain, notMeasuredCode: 0 }));
}
