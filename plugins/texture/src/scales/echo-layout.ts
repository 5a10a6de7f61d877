import { type Field, type Geometry, rayLayout } from '@echosift/core';
import type { EchoSlots } from '@echosift/kernels/echo-windows';
import { buildCellGrid, type CellGrid, type CellWindow } from './cell-grid.ts';

/**
 * The gates of a sweep that have echo, and their neighbours. Values are gathered into slots, where every run of
 * echo along a ray has an empty slot at each end. So the gates before and after slot `s` are always `s ± 1`,
 * and nothing is computed where there is no echo.
 */
export interface EchoLayout extends EchoSlots {
  /** For each gate with echo, its index in the sweep. */
  readonly gates: Int32Array;
  /** For each gate with echo, how many of its 3 × 3 gates lie inside the sweep. */
  readonly nearGates: Uint8Array;
  readonly mid: CellGrid;
  readonly wide: CellGrid;
}

/** 5° × 3 km and 15° × 15 km. */
const MID_WINDOW: CellWindow = { cellDeg: 1, cellM: 1000, reachAcross: 2, reachAlong: 1 };
const WIDE_WINDOW: CellWindow = { cellDeg: 3, cellM: 3000, reachAcross: 2, reachAlong: 2 };
const NO_RAY = -1;

const layouts = new WeakMap<Field, { geometry: Geometry; layout: EchoLayout }>();

/** The layout is computed once for a field, and shared by all the steps that name it as their echo. */
export function layOutEcho(echo: Field, geometry: Geometry): EchoLayout {
  const known = layouts.get(echo);
  if (known?.geometry === geometry) return known.layout;
  const layout = buildLayout(echo.values, geometry);
  layouts.set(echo, { geometry, layout });
  return layout;
}

function buildLayout(values: Float32Array, geometry: Geometry): EchoLayout {
  const { rayCount, gateCount } = geometry;
  const { leftRays, rightRays, isUsed } = findAdjacentRays(geometry);
  const { gates, rayStarts } = listEchoGates(values, isUsed, gateCount);
  const { slots, slotAt, slotCount } = assignSlots(gates, rayStarts, gateCount);
  const left = new Int32Array(gates.length);
  const right = new Int32Array(gates.length);
  const nearGates = new Uint8Array(gates.length);
  for (let ray = 0; ray < rayCount; ray++) {
    const leftRay = leftRays[ray];
    const rightRay = rightRays[ray];
    const rays = 1 + Number(leftRay !== NO_RAY) + Number(rightRay !== NO_RAY);
    for (let at = rayStarts[ray]; at < rayStarts[ray + 1]; at++) {
      const gate = gates[at] - ray * gateCount;
      if (leftRay !== NO_RAY) left[at] = slotAt[leftRay * gateCount + gate];
      if (rightRay !== NO_RAY) right[at] = slotAt[rightRay * gateCount + gate];
      nearGates[at] = rays * (1 + (gate > 0 ? 1 : 0) + (gate < gateCount - 1 ? 1 : 0));
    }
  }
  const mid = buildCellGrid(geometry, gates, rayStarts, MID_WINDOW);
  const wide = buildCellGrid(geometry, gates, rayStarts, WIDE_WINDOW);
  return { gates, slots, left, right, slotCount, nearGates, mid, wide };
}

function findAdjacentRays(geometry: Geometry): Record<'leftRays' | 'rightRays' | 'isUsed', Int32Array> {
  const leftRays = new Int32Array(geometry.rayCount).fill(NO_RAY);
  const rightRays = leftRays.slice();
  const isUsed = new Int32Array(geometry.rayCount);
  for (const { order, wraps } of rayLayout(geometry).runs) {
    order.forEach((ray, place) => {
      isUsed[ray] = 1;
      if (place === 0 && !(wraps && order.length > 2)) return;
      leftRays[ray] = order[(place || order.length) - 1];
      rightRays[leftRays[ray]] = ray;
    });
  }
  return { leftRays, rightRays, isUsed };
}

function listEchoGates(
  values: Float32Array,
  isUsed: Int32Array,
  gateCount: number,
): Record<'gates' | 'rayStarts', Int32Array> {
  const gates = new Int32Array(values.length);
  const rayStarts = new Int32Array(isUsed.length + 1);
  let count = 0;
  for (let ray = 0; ray < isUsed.length; ray++) {
    const end = isUsed[ray] ? (ray + 1) * gateCount : 0;
    for (let gate = ray * gateCount; gate < end; gate++)
      if (!Number.isNaN(values[gate])) gates[count++] = gate;
    rayStarts[ray + 1] = count;
  }
  return { gates: gates.subarray(0, count), rayStarts };
}

/** Slot 0 stands for every gate that is neither echo nor next to echo on its ray. */
function assignSlots(
  gates: Int32Array,
  rayStarts: Int32Array,
  gateCount: number,
): { slots: Int32Array; slotAt: Int32Array; slotCount: number } {
  const slots = new Int32Array(gates.length);
  const slotAt = new Int32Array((rayStarts.length - 1) * gateCount);
  let slot = 0;
  for (let ray = 0; ray + 1 < rayStarts.length; ray++) {
    const rayStart = ray * gateCount;
    for (let at = rayStarts[ray]; at < rayStarts[ray + 1]; at++) {
      const gate = gates[at];
      slot += at > rayStarts[ray] ? Math.min(gate - gates[at - 1], 3) : 3;
      slots[at] = slot;
      slotAt[gate] = slot;
      if (gate > rayStart) slotAt[gate - 1] = slot - 1;
      if (gate < rayStart + gateCount - 1) slotAt[gate + 1] = slot + 1;
    }
  }
  return { slots, slotAt, slotCount: slot + 3 };
}
