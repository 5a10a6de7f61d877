import { type Geometry, rayLayout, scanAnglesDeg, wrapDeg } from '@echosift/core';
import { linkRays, NO_RAY } from '@echosift/gates';

/** For each ray, the one that lies beside it on each side, or `NO_RAY` at the edge of a sector or a gap. */
export interface AdjacentRays {
  readonly before: Int32Array;
  readonly after: Int32Array;
  /** The angle that one ray stands for: half the step, say, when each angle is measured twice. */
  readonly spacingDeg: number;
}

export function adjacentRays(geometry: Geometry): AdjacentRays {
  const { previous: before, next: after } = linkRays(geometry);
  const { stepDeg } = rayLayout(geometry);
  const anglesDeg = scanAnglesDeg(geometry);
  let pairCount = 0;
  let stepCount = 0;
  before.forEach((previous, ray) => {
    if (previous === NO_RAY) return;
    pairCount++;
    if (Math.abs(wrapDeg(anglesDeg[ray] - anglesDeg[previous])) > stepDeg / 10) stepCount++;
  });
  return { before, after, spacingDeg: stepCount > 0 ? stepDeg / Math.round(pairCount / stepCount) : stepDeg };
}

/** How many rays an angle spans: at least one, never the whole sweep, and none when the antenna is still. */
export function raysIn(angleDeg: number, { spacingDeg, before }: AdjacentRays): number {
  return spacingDeg > 0 ? Math.min(Math.max(1, Math.round(angleDeg / spacingDeg)), before.length - 2) : 0;
}
