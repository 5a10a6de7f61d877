// A sweep's geometry and settings, from rays that each state their own.
import { compassDeg, type Geometry } from '@echosift/model';

interface Pointing {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly timeMs: number;
}

export function buildRayGeometry(rays: readonly Pointing[]): Pick<Geometry, 'rayCount' | keyof Pointing> {
  return {
    rayCount: rays.length,
    azimuthDeg: Float32Array.from(rays, (ray) => compassDeg(ray.azimuthDeg)),
    elevationDeg: Float32Array.from(rays, (ray) => ray.elevationDeg),
    timeMs: Float64Array.from(rays, (ray) => ray.timeMs),
  };
}

/**
 * Returns the median of the values that are defined (the lower of the two middle ones), or undefined if none
 * is.
 */
export function findMedian(values: readonly (number | undefined)[]): number | undefined {
  const stated = Float64Array.from(values.filter((value) => value !== undefined)).sort();
  return stated[(stated.length - 1) >> 1];
}
