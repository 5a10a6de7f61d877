import { type Geometry, rayLayout } from '@echosift/model';

export const NO_RAY = -1;

/** For each ray, the one that lies beside it on each side, or `NO_RAY` at the edge of a sector or a gap. */
export interface RayLinks {
  readonly previous: Int32Array;
  readonly next: Int32Array;
}

/** Links each ray to the nearest one that `matches`, at most `maxStep` rays on. No link crosses a gap in the sweep. */
export function linkRays(
  geometry: Geometry,
  matches: (ray: number, other: number) => boolean = () => true,
  maxStep = 1,
): RayLinks {
  const previous = new Int32Array(geometry.rayCount).fill(NO_RAY);
  const next = new Int32Array(geometry.rayCount).fill(NO_RAY);
  for (const { order, wraps } of rayLayout(geometry).runs) {
    order.forEach((ray, place) => {
      const steps = Math.min(maxStep, order.length - 1 - (wraps ? 0 : place));
      for (let step = 1; step <= steps && next[ray] === NO_RAY; step++) {
        const other = order[(place + step) % order.length];
        if (previous[other] !== NO_RAY || !matches(ray, other)) continue;
        next[ray] = other;
        previous[other] = ray;
      }
    });
  }
  return { previous, next };
}
