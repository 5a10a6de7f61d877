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
  const { slots, slotCount } = assignSlots(gates, rayStarts);
  const [left, right] = [leftRays, rightRays].map((others) =>
    findSlotsBeside({ gates, rayStarts, slots }, others, gateCount),
  );
  const nearGates = new Uint8Array(gates.length);
  for (let ray = 0; ray < rayCount; ray++) {
    const [first, end] = [rayStarts[ray], rayStarts[ray + 1]];
    if (first === end) continue;
    const rays = 1 + Number(leftRays[ray] !== NO_RAY) + Number(rightRays[ray] !== NO_RAY);
    nearGates.fill(3 * rays, first, end);
    if (gates[first] === ray * gateCount) nearGates[first] -= rays;
    if (gates[end - 1] === (ray + 1) * gateCount - 1) nearGates[end - 1] -= rays;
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
  let gates = new Int32Array(Math.ceil(values.length / 4) + gateCount);
  const rayStarts = new Int32Array(isUsed.length + 1);
  for (let ray = 0; ray < isUsed.length; ray++) {
    const count = rayStarts[ray];
    if (count + gateCount > gates.length) {
      const listed = gates;
      gates = new Int32Array(values.length + gateCount);
      gates.set(listed);
    }
    rayStarts[ray + 1] = isUsed[ray]
      ? appendEchoGates(values, ray * gateCount, gateCount, gates, count)
      : count;
  }
  return { gates: gates.subarray(0, rayStarts[isUsed.length]), rayStarts };
}

/** Returns the new length of the list. */
function appendEchoGates(
  values: Float32Array,
  first: number,
  gateCount: number,
  gates: Int32Array,
  length: number,
): number {
  let count = length;
  for (let gate = first; gate < first + gateCount; gate++)
    if (!Number.isNaN(values[gate])) gates[count++] = gate;
  return count;
}

/** Slot 0 stands for every gate that is neither echo nor next to echo on its ray. */
function assignSlots(gates: Int32Array, rayStarts: Int32Array): { slots: Int32Array; slotCount: number } {
  const slots = new Int32Array(gates.length);
  let slot = 0;
  for (let ray = 0; ray + 1 < rayStarts.length; ray++) {
    for (let at = rayStarts[ray]; at < rayStarts[ray + 1]; at++) {
      slot += at > rayStarts[ray] ? Math.min(gates[at] - gates[at - 1], 3) : 3;
      slots[at] = slot;
    }
  }
  return { slots, slotCount: slot + 3 };
}

/** For each gate with echo, the slot at the same range on its ray's entry in `otherRays`. */
function findSlotsBeside(
  { gates, rayStarts, slots }: Record<'gates' | 'rayStarts' | 'slots', Int32Array>,
  otherRays: Int32Array,
  gateCount: number,
): Int32Array {
  const beside = new Int32Array(gates.length);
  // The slots of the other ray, from the gate before its first to the gate after its last.
  const row = new Int32Array(gateCount + 2);
  otherRays.forEach((other, ray) => {
    if (other === NO_RAY) return;
    row.fill(0);
    for (let at = rayStarts[other]; at < rayStarts[other + 1]; at++) {
      const gate = gates[at] - other * gateCount;
      row[gate] = slots[at] - 1;
      row[gate + 1] = slots[at];
      row[gate + 2] = slots[at] + 1;
    }
    for (let at = rayStarts[ray]; at < rayStarts[ray + 1]; at++)
      beside[at] = row[gates[at] - ray * gateCount + 1];
  });
  return beside;
}
