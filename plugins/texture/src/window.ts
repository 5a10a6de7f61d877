import {
  emptyValues,
  type Geometry,
  type RayLayout,
  type RayWindow,
  rayLayout,
  rayWindow,
  reachGates,
} from '@echosift/core';
import { rayAt, type SweepWindow } from '@echosift/kernels';
import * as z from 'zod';

/** The kernels hold this many of the longest rays at once. */
const MAX_RAYS = 101;

type RayRun = RayLayout['runs'][number];

export interface WindowOptions {
  readonly window: RayWindow;
  readonly rays: number;
}

type WindowShape = {
  readonly window: z.ZodType<RayWindow>;
  readonly rays: z.ZodType<number>;
};

/** The two options of every texture, with these defaults. */
export function windowOptions(window: string, rays: number): WindowShape {
  return {
    window: rayWindow().prefault(window).describe('The length of the window along the ray.'),
    rays: z
      .int()
      .min(1)
      .max(MAX_RAYS)
      .refine((count) => count % 2 === 1, 'must be odd, so that the window has a centre')
      .default(rays)
      .describe('The width of the window across rays: an odd number.'),
  };
}

/** A window over rays that lie side by side. */
export function sweepWindow(
  { window, rays }: WindowOptions,
  geometry: Geometry,
  { order, wraps }: RayRun,
): SweepWindow {
  const { gateCount, gateSpacingM } = geometry;
  // Around a circle, no ray may be met twice.
  const maxReachRays = wraps ? (order.length - 1) >> 1 : order.length;
  return {
    gateCount,
    order,
    wraps,
    reachGates: Math.min(reachGates(window, gateSpacingM), gateCount),
    reachRays: Math.min((rays - 1) / 2, maxReachRays),
  };
}

/** Applies `compute` to each run of adjacent rays by itself, so that no window reaches across a gap. */
export function computeByRun(
  values: Float32Array,
  geometry: Geometry,
  compute: (values: Float32Array, run: RayRun) => Float32Array,
): Float32Array {
  const { rayCount, gateCount } = geometry;
  const { runs } = rayLayout(geometry);
  if (runs[0]?.order.length === rayCount) return compute(values, runs[0]);
  const rowOf = (gates: Float32Array, ray: number): Float32Array =>
    gates.subarray(ray * gateCount, (ray + 1) * gateCount);
  const result = emptyValues(values.length);
  for (const { order, wraps } of runs) {
    const gathered = new Float32Array(order.length * gateCount);
    for (const [place, ray] of order.entries()) rowOf(gathered, place).set(rowOf(values, ray));
    const computed = compute(gathered, { order: order.map((_, place) => place), wraps });
    for (const [place, ray] of order.entries()) rowOf(result, ray).set(rowOf(computed, place));
  }
  return result;
}

/** The first gate of each ray in the window at a place in the order of rays. */
export function rayStarts(window: SweepWindow, place: number): number[] {
  const { reachRays, gateCount } = window;
  const rays = Array.from({ length: 2 * reachRays + 1 }, (_, index) =>
    rayAt(window, place - reachRays + index),
  );
  return rays.flatMap((ray) => (ray === undefined ? [] : [ray * gateCount]));
}
