import { type Field, packingOf } from '@echosift/core';

export const MISSING_BIN = 0;

/** One more than the number of thresholds that the value is above. */
export function findBin(value: number, thresholds: Float32Array): number {
  if (Number.isNaN(value)) return MISSING_BIN;
  let low = 0;
  let high = thresholds.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value > thresholds[middle]) low = middle + 1;
    else high = middle;
  }
  return low + 1;
}

/** Writes the bin of each of these gates. */
export type BinReader = (gates: Int32Array, bins: Uint8Array) => void;

/** A field of bytes is binned through a table, and is never unpacked. */
export function createBinReader(field: Field | undefined, thresholds: Float32Array): BinReader {
  if (!field) return (_gates, bins) => bins.fill(MISSING_BIN);
  const packing = packingOf(field);
  if (!(packing?.codes instanceof Uint8Array)) {
    const { values } = field;
    return (gates, bins) => binValues(values, thresholds, gates, bins);
  }
  const { codes, gain, offset, noEchoCode, notMeasuredCode } = packing;
  const table = new Uint8Array(256);
  for (let code = 0; code < table.length; code++) {
    if (code !== noEchoCode && code !== notMeasuredCode)
      table[code] = findBin(Math.fround(code * gain + offset), thresholds);
  }
  return (gates, bins) => binCodes(codes, table, gates, bins);
}

function binCodes(codes: Uint8Array, table: Uint8Array, gates: Int32Array, bins: Uint8Array): void {
  for (let at = 0; at < gates.length; at++) bins[at] = table[codes[gates[at]]];
}

function binValues(
  values: Float32Array,
  thresholds: Float32Array,
  gates: Int32Array,
  bins: Uint8Array,
): void {
  let bin = MISSING_BIN;
  for (let at = 0; at < gates.length; at++) {
    const value = values[gates[at]];
    // A smooth field mostly stays in the bin of the gate before.
    const stays =
      bin > 1 && bin <= thresholds.length && value > thresholds[bin - 2] && value <= thresholds[bin - 1];
    if (!stays) bin = findBin(value, thresholds);
    bins[at] = bin;
  }
}
