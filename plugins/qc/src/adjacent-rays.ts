import { type Geometry, rayLayout, scanAnglesDeg, wrapDeg } from '@echosift/core';

export const NO_RAY = -1;

/** For each ray, the one that lies beside it on each side, or `NO_RAY` at the edge of a sector or a gap. */
export interface AdjacentRays {
  readonly before: Int32Array;
  readonly after: Int32Array;
  /** The angle that one ray stands for: half the step, say, when each angle is measured twice. */
  readonly spacingDeg: number;
}

export function adjacentRays(geometry: Geometry): AdjacentRays {
  const before = new Int32Array(geometry.rayCount).fill(NO_RAY);
  const after = new Int32Array(geometry.rayCount).fill(NO_RAY);
  const { runs, stepDeg } = rayLayout(geometry);
  const anglesDeg = scanAnglesDeg(geometry);
  let pairCount = 0;
  let stepCount = 0;
  for (const { order, wraps } of runs) {
    for (let place = wraps ? 0 : 1; place < order.length; place++) {
      const previous = order[(place + order.length - 1) % order.length];
      before[order[place]] = previous;
      after[previous] = order[place];
      pairCount++;
      if (Math.abs(wrapDeg(anglesDeg[order[place]] - anglesDeg[previous])) > stepDeg / 10) stepCount++;
    }
  }
  return { before, after, spacingDeg: stepCount > 0 ? stepDeg / Math.round(pairCount / stepCount) : stepDeg };
}

/** How many rays an angle spans: at least one, never the whole sweep, and none when the antenna is still. */
export function raysIn(angleDeg: number, { spacingDeg, before }: AdjacentRays): number {
  return spacingDeg > 0 ? Math.min(Math.max(1, Math.round(angleDeg / spacingDeg)), before.length - 2) : 0;
}
