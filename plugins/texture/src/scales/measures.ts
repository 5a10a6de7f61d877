import { type Field, type Geometry, packingOf } from '@echosift/core';
import { knownRowsOf, readRows } from '@echosift/gates';
import type { EchoWindows } from '@echosift/kernels/echo-windows';
import type { Limits } from '../byte-field.ts';

export const MEASURES = [
  'value',
  'magnitude',
  'step-along',
  'step-across',
  'ripple-along',
  'ripple-across',
] as const;
export type Measure = (typeof MEASURES)[number];

export const isDifference = (measure: Measure): boolean => measure !== 'value' && measure !== 'magnitude';

/**
 * The measure at each gate with echo, held within the limits. `period` is that of a folded field.
 * A step is the mean size of the differences from the two neighbours, or of the one where only one has a value.
 * A ripple is the gate's distance from the mean of the two. It is 0 on an even slope, such as the edge of a shower.
 */
export function measureGates(
  measure: Measure,
  windows: EchoWindows,
  [low, high]: Limits,
  period = Number.POSITIVE_INFINITY,
): Float32Array {
  return isDifference(measure)
    ? windows.measureDifferences(measure.endsWith('along'), measure.startsWith('ripple'), period, high)
    : windows.measureValues(measure === 'magnitude', low, high);
}

/** Takes the field's value at each gate with echo. Unsigned codes are read as they are, so the rest is never unpacked. */
export function gatherValues(field: Field, geometry: Geometry, windows: EchoWindows): void {
  const packing = knownRowsOf(field) ? undefined : packingOf(field);
  if (packing?.codes instanceof Uint8Array || packing?.codes instanceof Uint16Array) {
    windows.gatherCodes(packing);
    return;
  }
  const rows = readRows(field, geometry);
  windows.gatherRows(rows.values, rows);
}
