import { type Geometry, rayLayout } from '@echosift/core';
import type { EchoCells } from '@echosift/kernels/echo-windows';

export interface CellWindow {
  readonly cellDeg: number;
  readonly cellM: number;
  /** Cells on each side of the centre, across and along the rays. */
  readonly reachAcross: number;
  readonly reachAlong: number;
}

export interface CellGrid extends EchoCells {
  /** For each cell, how many gates its window has, with or without echo. */
  readonly windowGates: Float32Array;
}

/** Adjacent rays that share their cells. */
interface Row {
  readonly rays: Int32Array;
  /** The rows of its window, itself among them. */
  readonly window: number[];
}

/** The rays of a still antenna count as if they were this far apart. */
const STILL_STEP_DEG = 1;

/** `gates` lists the gates with echo, ray by ray: those of ray `r` start at `rayStarts[r]`. */
export function buildCellGrid(
  geometry: Geometry,
  gates: Int32Array,
  rayStarts: Int32Array,
  window: CellWindow,
): CellGrid {
  const { gateCount } = geometry;
  const { reachAcross, reachAlong } = window;
  const cellGates = Math.max(1, Math.round(window.cellM / geometry.gateSpacingM));
  const columnCount = Math.ceil(gateCount / cellGates);
  const columnOf = Int32Array.from({ length: gateCount }, (_, gate) => gate / cellGates);
  const rows = groupRays(geometry, window);

  const cellAt = new Int32Array(rows.length * columnCount);
  const cellOf = new Int32Array(gates.length);
  const places = [0];
  rows.forEach(({ rays }, row) => {
    for (const ray of rays) {
      for (let at = rayStarts[ray]; at < rayStarts[ray + 1]; at++) {
        const place = row * columnCount + columnOf[gates[at] - ray * gateCount];
        cellAt[place] ||= places.push(place) - 1;
        cellOf[at] = cellAt[place];
      }
    }
  });

  const windowCells = (2 * reachAcross + 1) * (2 * reachAlong + 1);
  const windows = new Int32Array(places.length * windowCells);
  const windowGates = new Float32Array(places.length);
  for (let cell = 1; cell < places.length; cell++) {
    const column = places[cell] % columnCount;
    const first = Math.max(0, column - reachAlong);
    const end = Math.min(columnCount, column + reachAlong + 1);
    const others = rows[(places[cell] - column) / columnCount].window;
    let at = cell * windowCells;
    for (let index = 0; index < others.length; index++) {
      const row = others[index];
      windowGates[cell] += rows[row].rays.length * (Math.min(end * cellGates, gateCount) - first * cellGates);
      for (let other = first; other < end; other++) windows[at++] = cellAt[row * columnCount + other];
    }
  }
  return { cellOf, windows, windowCells, windowGates };
}

function groupRays(geometry: Geometry, { cellDeg, reachAcross }: CellWindow): Row[] {
  const { runs, stepDeg } = rayLayout(geometry);
  const cellRays = Math.max(1, Math.round(cellDeg / (stepDeg || STILL_STEP_DEG)));
  const rows: Row[] = [];
  for (const { order, wraps } of runs) {
    const firstRow = rows.length;
    const count = Math.ceil(order.length / cellRays);
    for (let row = 0; row < count; row++) {
      const window = new Set<number>();
      for (let other = row - reachAcross; other <= row + reachAcross; other++) {
        if (wraps || (other >= 0 && other < count))
          window.add(firstRow + (((other % count) + count) % count));
      }
      rows.push({ rays: order.subarray(row * cellRays, (row + 1) * cellRays), window: [...window] });
    }
  }
  return rows;
}
