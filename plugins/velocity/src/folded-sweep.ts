import type { Geometry } from '@echosift/core';
import { linkRays } from '@echosift/gates';

/** Rays whose Nyquist velocities differ by less than this share fold alike. */
const NYQUIST_TOLERANCE = 0.02;
/** Where two PRFs take turns, the next ray of the same PRF is this many rays away at most. */
const MAX_RAY_STEP = 3;

/** Velocities that are known only to a multiple of twice their ray's Nyquist velocity. */
export interface FoldedSweep {
  readonly geometry: Geometry;
  /** NaN where there is no velocity, and on rays without a Nyquist velocity. */
  readonly velocityMps: Float32Array;
  /** One for each ray. */
  readonly nyquistMps: Float32Array;
  /** For each ray, the nearest ray on each side that has the same Nyquist velocity, or `NO_RAY`. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
}

export function createFoldedSweep(
  geometry: Geometry,
  measuredMps: Float32Array,
  nyquistMps: Float32Array,
): FoldedSweep {
  const { rayCount, gateCount } = geometry;
  const velocityMps = measuredMps.slice();
  for (let ray = 0; ray < rayCount; ray++)
    if (!(nyquistMps[ray] > 0)) velocityMps.fill(Number.NaN, ray * gateCount, (ray + 1) * gateCount);
  const foldAlike = (a: number, b: number): boolean =>
    Math.abs(nyquistMps[a] - nyquistMps[b]) < NYQUIST_TOLERANCE * nyquistMps[a];
  return { geometry, velocityMps, nyquistMps, ...linkRays(geometry, foldAlike, MAX_RAY_STEP) };
}

/** Of the velocities that fold to `foldedMps`, the one nearest to `expectedMps`. */
export function unfoldTowards(foldedMps: number, expectedMps: number, nyquistMps: number): number {
  return foldedMps + 2 * nyquistMps * Math.round((expectedMps - foldedMps) / (2 * nyquistMps));
}
