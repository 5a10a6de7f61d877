import { type Field, type Geometry, rayLayout } from '@echosift/core';
import { linkRays, listValueGates, NO_RAY, rowsOf } from '@echosift/gates';
import type { EchoLayout } from '@echosift/kernels/echo-windows';
import { buildCellGrid, type CellWindow } from './cell-grid.ts';

/** 5° × 3 km and 15° × 15 km. */
const MID_WINDOW: CellWindow = { cellDeg: 1, cellM: 1000, reachAcross: 2, reachAlong: 1 };
const WIDE_WINDOW: CellWindow = { cellDeg: 3, cellM: 3000, reachAcross: 2, reachAlong: 2 };

const layouts = new WeakMap<Field, { geometry: Geometry; layout: EchoLayout }>();

/** The layout is computed once for a field, and shared by all the steps that name it as their echo. */
export function layOutEcho(echo: Field, geometry: Geometry): EchoLayout {
  const known = layouts.get(echo);
  if (known?.geometry === geometry) return known.layout;
  const { gateCount } = geometry;
  const rows = rowsOf(echo, geometry);
  // A ray that belongs to no run, such as one in transition, counts as empty.
  const lengths = new Int32Array(geometry.rayCount);
  for (const { order } of rayLayout(geometry).runs) for (const ray of order) lengths[ray] = rows.lengths[ray];
  const { previous, next } = linkRays(geometry);
  const layout = {
    ...listValueGates(
      lengths.every((length, ray) => length === rows.lengths[ray]) ? rows : { ...rows, lengths },
    ),
    gateCount,
    leftRays: previous,
    rightRays: next,
    mid: buildCellGrid(geometry, MID_WINDOW),
    wide: buildCellGrid(geometry, WIDE_WINDOW),
  };
  layouts.set(echo, { geometry, layout });
  return layout;
}

/** For each gate with echo, how many of its 3 × 3 gates lie inside the sweep. */
export function countNearGates({ gates, rayStarts, leftRays, rightRays, gateCount }: EchoLayout): Uint8Array {
  const counts = new Uint8Array(gates.length);
  for (let ray = 0; ray < leftRays.length; ray++) {
    const [first, end] = [rayStarts[ray], rayStarts[ray + 1]];
    if (first === end) continue;
    const rays = 1 + Number(leftRays[ray] !== NO_RAY) + Number(rightRays[ray] !== NO_RAY);
    counts.fill(3 * rays, first, end);
    if (gates[first] === ray * gateCount) counts[first] -= rays;
    if (gates[end - 1] === (ray + 1) * gateCount - 1) counts[end - 1] -= rays;
  }
  return counts;
}
