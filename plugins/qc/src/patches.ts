import type { Geometry } from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import { adjacentRays } from './adjacent-rays.ts';

/** Calls `visit` with each gate that touches `gate`. */
export type Neighbours = (gate: number, visit: (neighbour: number) => void) => void;

/** `touching` says which gates are neighbours: 2 along the ray, 4 that share a side, or 8 with the corners. */
export function neighboursOf(geometry: Geometry, touching: 'ray' | 'sides' | 'corners'): Neighbours {
  const { gateCount } = geometry;
  const { before, after } = adjacentRays(geometry);
  const along = (ray: number, gate: number, visit: (neighbour: number) => void): void => {
    if (gate > 0) visit(ray * gateCount + gate - 1);
    if (gate < gateCount - 1) visit(ray * gateCount + gate + 1);
  };
  const across = (ray: number, gate: number, visit: (neighbour: number) => void): void => {
    if (ray === NO_RAY || touching === 'ray') return;
    visit(ray * gateCount + gate);
    if (touching === 'corners') along(ray, gate, visit);
  };
  return (index, visit) => {
    const ray = (index / gateCount) | 0;
    const gate = index - ray * gateCount;
    along(ray, gate, visit);
    across(before[ray], gate, visit);
    across(after[ray], gate, visit);
  };
}

/**
 * Calls `onPatch` with the gates of each connected patch of one value that has at most `maxGates`.
 * Only patches of values that `isWanted` accepts are searched.
 */
export function forEachSmallPatch(
  values: Float32Array,
  neighbours: Neighbours,
  maxGates: number,
  isWanted: (value: number) => boolean,
  onPatch: (gates: Int32Array) => void,
): void {
  const seen = new Uint8Array(values.length);
  const patch = new Int32Array(values.length);
  let size = 0;
  let value = 0;
  const addToPatch = (gate: number): void => {
    if (seen[gate] || values[gate] !== value) return;
    seen[gate] = 1;
    patch[size++] = gate;
  };
  for (let start = 0; start < values.length; start++) {
    value = values[start];
    if (seen[start] || Number.isNaN(value) || !isWanted(value)) continue;
    size = 0;
    addToPatch(start);
    for (let next = 0; next < size; next++) neighbours(patch[next], addToPatch);
    if (size <= maxGates) onPatch(patch.subarray(0, size));
  }
}
