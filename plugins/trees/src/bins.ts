import { type Field, type Packing, packingOf } from '@echosift/core';
import { knownRowsOf, sparseCodesOf } from '@echosift/gates';
import type { GatePlaces } from './gate-places.ts';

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

/** Writes the bins of the gates from number `start` on, as many as there are or as `bins` has room for. */
export type BinReader = (start: number, bins: Uint8Array) => void;

/** A field of bytes is binned through a table, and is never unpacked. Nor is a sparse one laid onto the sweep. */
export function createBinReader(
  field: Field | undefined,
  thresholds: Float32Array,
  places: GatePlaces,
): BinReader {
  if (!field) return (_start, bins) => bins.fill(MISSING_BIN);
  const rows = knownRowsOf(field);
  if (rows?.lengths.every((length) => length === rows.gateCount))
    return readValues(rows.values, thresholds, places.findInRows(rows));
  const sparse = sparseCodesOf(field);
  if (sparse?.gates === places.gates && !sparse.codeOf) {
    const { codes } = sparse;
    const table = tabulateBins({ ...sparse, notMeasuredCode: 0 }, thresholds);
    return (start, bins) => binInOrder(codes.subarray(start, start + bins.length), table, bins);
  }
  const codeIndexes = sparse && places.findCodes(sparse);
  const packing = codeIndexes ? { ...sparse, notMeasuredCode: 0 } : packingOf(field);
  const indexes = codeIndexes ?? places.gates;
  if (!(packing?.codes instanceof Uint8Array)) return readValues(field.values, thresholds, indexes);
  const { codes } = packing;
  const table = tabulateBins(packing, thresholds);
  return (start, bins) => binCodes(codes, table, indexes.subarray(start, start + bins.length), bins);
}

function readValues(values: Float32Array, thresholds: Float32Array, indexes: Int32Array): BinReader {
  return (start, bins) => binValues(values, thresholds, indexes.subarray(start, start + bins.length), bins);
}

function tabulateBins(
  { gain, offset, noEchoCode, notMeasuredCode }: Packing,
  thresholds: Float32Array,
): Uint8Array {
  const table = new Uint8Array(256);
  for (let code = 0; code < table.length; code++) {
    if (code !== noEchoCode && code !== notMeasuredCode)
      table[code] = findBin(Math.fround(code * gain + offset), thresholds);
  }
  return table;
}

function binCodes(codes: Uint8Array, table: Uint8Array, gates: Int32Array, bins: Uint8Array): void {
  for (let at = 0; at < gates.length; at++) bins[at] = table[codes[gates[at]]];
}

function binInOrder(codes: Uint8Array, table: Uint8Array, bins: Uint8Array): void {
  for (let at = 0; at < codes.length; at++) bins[at] = table[codes[at]];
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
