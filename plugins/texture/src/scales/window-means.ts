import { type CellGrid, sumWindows } from './cell-grid.ts';
import type { EchoLayout } from './echo-layout.ts';

/** The sum of the values in each window, and how many values that was. */
export interface Totals {
  readonly sums: Float32Array;
  readonly counts: Float32Array;
}

/** For each gate with echo, over its 3 × 3 gates. `measured` has a value or NaN for each gate with echo. */
export function totalNear(measured: Float32Array, { slots, left, right, slotCount }: EchoLayout): Totals {
  const slotSums = new Float32Array(slotCount);
  const slotCounts = new Uint8Array(slotCount);
  for (let at = 0; at < slots.length; at++) {
    const value = measured[at];
    if (Number.isNaN(value)) continue;
    const slot = slots[at];
    slotSums[slot - 1] += value;
    slotSums[slot] += value;
    slotSums[slot + 1] = value;
    slotCounts[slot - 1]++;
    slotCounts[slot]++;
    slotCounts[slot + 1] = 1;
  }
  const sums = new Float32Array(slots.length);
  const counts = new Float32Array(slots.length);
  for (let at = 0; at < slots.length; at++) {
    sums[at] = slotSums[left[at]] + slotSums[slots[at]] + slotSums[right[at]];
    counts[at] = slotCounts[left[at]] + slotCounts[slots[at]] + slotCounts[right[at]];
  }
  return { sums, counts };
}

/** For each cell of the grid, over its window. */
export function totalCells(measured: Float32Array, grid: CellGrid): Totals {
  const { cellOf, windowGates } = grid;
  const sums = new Float32Array(windowGates.length);
  const counts = new Float32Array(windowGates.length);
  for (let at = 0; at < cellOf.length; at++) {
    if (Number.isNaN(measured[at])) continue;
    sums[cellOf[at]] += measured[at];
    counts[cellOf[at]]++;
  }
  return { sums: sumWindows(grid, sums), counts: sumWindows(grid, counts) };
}

/** Divides in place. A window without values gives NaN. */
export function divideBy(values: Float32Array, divisors: Float32Array): Float32Array {
  for (let at = 0; at < values.length; at++) values[at] /= divisors[at];
  return values;
}

/** Lays one code for each gate with echo, or for each cell when `cellOf` is given, onto the whole sweep. */
export function spreadCodes(
  codes: Uint8Array,
  gates: Int32Array,
  sweepGates: number,
  cellOf?: Int32Array,
): Uint8Array {
  const spread = new Uint8Array(sweepGates);
  if (cellOf) for (let at = 0; at < gates.length; at++) spread[gates[at]] = codes[cellOf[at]];
  else for (let at = 0; at < gates.length; at++) spread[gates[at]] = codes[at];
  return spread;
}
