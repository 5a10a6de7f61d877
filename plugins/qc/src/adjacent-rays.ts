import { type Geometry, rayLayout } from '@echosift/core';

export const NO_RAY = -1;

/** For each ray, the one that lies beside it on each side, or `NO_RAY` at the edge of a sector. */
export interface AdjacentRays {
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly stepDeg: number;
}

export function adjacentRays(geometry: Geometry): AdjacentRays {
  const { rayCount } = geometry;
  const before = new Int32Array(rayCount).fill(NO_RAY);
  const after = new Int32Array(rayCount).fill(NO_RAY);
  const { order, wraps, stepDeg } = rayLayout(geometry);
  for (let place = wraps ? 0 : 1; place < rayCount; place++) {
    const previous = order[(place + rayCount - 1) % rayCount];
    before[order[place]] = previous;
    after[previous] = order[place];
  }
  return { before, after, stepDeg };
}

/** How many rays an angle spans: at least one, never the whole sweep, and none when the antenna is still. */
export function raysIn(angleDeg: number, { stepDeg, before }: AdjacentRays): number {
  return stepDeg > 0 ? Math.min(Math.max(1, Math.round(angleDeg / stepDeg)), before.length - 2) : 0;
}
