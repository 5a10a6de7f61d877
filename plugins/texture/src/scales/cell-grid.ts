import { type Geometry, rayLayout } from '@echosift/core';
import type { CellGrid } from '@echosift/kernels/echo-windows';

export interface CellWindow {
  readonly cellDeg: number;
  readonly cellM: number;
  /** Cells on each side of the centre, across and along the rays. */
  readonly reachAcross: number;
  readonly reachAlong: number;
}

/** The rays of a still antenna count as if they were this far apart. */
const STILL_STEP_DEG = 1;
const NO_ROW = -1;

/** Groups adjacent rays into rows of cells. No row or window reaches across a gap between rays. */
export function buildCellGrid(geometry: Geometry, window: CellWindow): CellGrid {
  const { cellDeg, cellM, reachAcross, reachAlong } = window;
  const { runs, stepDeg } = rayLayout(geometry);
  const cellRays = Math.max(1, Math.round(cellDeg / (stepDeg || STILL_STEP_DEG)));
  const windowRows = 2 * reachAcross + 1;
  const rowCount = runs.reduce((sum, { order }) => sum + Math.ceil(order.length / cellRays), 0);
  const rowOfRay = new Int32Array(geometry.rayCount);
  const rowRays = new Int32Array(rowCount);
  const rowWindows = new Int32Array(rowCount * windowRows).fill(NO_ROW);
  let firstRow = 0;
  for (const { order, wraps } of runs) {
    for (let place = 0; place < order.length; place++) {
      rowOfRay[order[place]] = firstRow + Math.floor(place / cellRays);
      rowRays[rowOfRay[order[place]]]++;
    }
    const count = Math.ceil(order.length / cellRays);
    // Around a circle, no row may be met twice.
    for (let row = 0; row < count; row++) {
      for (let index = 0; index < (wraps ? Math.min(windowRows, count) : windowRows); index++) {
        const other = row - reachAcross + index;
        if (wraps || (other >= 0 && other < count))
          rowWindows[(firstRow + row) * windowRows + index] = firstRow + (((other % count) + count) % count);
      }
    }
    firstRow += count;
  }
  const cellGates = Math.max(1, Math.min(Math.round(cellM / geometry.gateSpacingM), geometry.gateCount));
  return { rowOfRay, rowRays, rowWindows, windowRows, cellGates, reachAlong };
}
