import { type Geometry, rayLayout } from '@echosift/core';

const NO_RAY = -1;

/** Calls `visit` with each gate that shares a side with `gate`. */
export type Neighbours = (gate: number, visit: (neighbour: number) => void) => void;

export function neighboursOf(geometry: Geometry, acrossRays: boolean): Neighbours {
  const { rayCount, gateCount } = geometry;
  const before = new Int32Array(rayCount).fill(NO_RAY);
  const after = new Int32Array(rayCount).fill(NO_RAY);
  const { order, wraps } = rayLayout(geometry);
  for (let place = wraps ? 0 : 1; acrossRays && place < rayCount; place++) {
    const previous = order[(place + rayCount - 1) % rayCount];
    before[order[place]] = previous;
    after[previous] = order[place];
  }
  return (index, visit) => {
    const ray = (index / gateCount) | 0;
    const gate = index - ray * gateCount;
    if (gate > 0) visit(index - 1);
    if (gate < gateCount - 1) visit(index + 1);
    if (before[ray] !== NO_RAY) visit(before[ray] * gateCount + gate);
    if (after[ray] !== NO_RAY) visit(after[ray] * gateCount + gate);
  };
}

/**
 * Calls `onPatch` with the gates of each connected patch of one value that has at most `mostGates`.
 * Only patches of values that `counts` accepts are looked at.
 */
export function forEachSmallPatch(
  values: Float32Array,
  neighbours: Neighbours,
  mostGates: number,
  counts: (value: number) => boolean,
  onPatch: (gates: Int32Array) => void,
): void {
  const seen = new Uint8Array(values.length);
  const patch = new Int32Array(values.length);
  let size = 0;
  let value = 0;
  const take = (gate: number): void => {
    if (seen[gate] || values[gate] !== value) return;
    seen[gate] = 1;
    patch[size++] = gate;
  };
  for (let start = 0; start < values.length; start++) {
    value = values[start];
    if (seen[start] || Number.isNaN(value) || !counts(value)) continue;
    size = 0;
    take(start);
    for (let next = 0; next < size; next++) neighbours(patch[next], take);
    if (size <= mostGates) onPatch(patch.subarray(0, size));
  }
}
