import { emptyValues, wrapDeg } from '@echosift/core';
import { type Plane, type SweepWindow, windowStatistic } from '@echosift/kernels';
import { rayStarts } from './window.ts';

/** A phase is ranked by its difference from the window's circular mean. */
export function windowMedian(field: Plane, window: SweepWindow): Float32Array {
  const { values, periodDeg } = field;
  const { gateCount, order, reachGates, reachRays } = window;
  const meansDeg = periodDeg ? windowStatistic('mean', field, window) : undefined;
  const medians = emptyValues(values.length);
  const found = new Float64Array((2 * reachGates + 1) * (2 * reachRays + 1));
  order.forEach((ray, place) => {
    const starts = rayStarts(window, place);
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (!Number.isFinite(values[index])) continue;
      const origin = meansDeg ? meansDeg[index] : 0;
      const last = Math.min(gate + reachGates, gateCount - 1);
      let count = 0;
      for (let row = 0; row < starts.length; row++) {
        for (let other = Math.max(gate - reachGates, 0); other <= last; other++) {
          const value = values[starts[row] + other];
          if (Number.isFinite(value)) found[count++] = periodDeg ? wrapDeg(value - origin, periodDeg) : value;
        }
      }
      medians[index] = origin + middleOf(found, count);
    }
  });
  return medians;
}

/** The median of the first `count` values, which it reorders. */
function middleOf(values: Float64Array, count: number): number {
  const middle = count >> 1;
  partitionAt(values, count, middle);
  if (count % 2 === 1) return values[middle];
  let below = values[0];
  for (let index = 1; index < middle; index++) below = Math.max(below, values[index]);
  return (below + values[middle]) / 2;
}

/** Hoare's selection: puts the value of a rank in its place, with none larger before it. */
function partitionAt(values: Float64Array, count: number, rank: number): void {
  for (let low = 0, high = count - 1; low < high; ) {
    const pivot = values[rank];
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const held = values[up];
      values[up++] = values[down];
      values[down--] = held;
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
}
