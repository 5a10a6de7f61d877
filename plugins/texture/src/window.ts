import { type Geometry, type RayWindow, rayLayout, rayWindow, reachGates } from '@echosift/core';
import { rayAt, type SweepWindow } from '@echosift/kernels';
import * as z from 'zod';

/** The kernels hold this many of the longest rays at once. */
const MAX_RAYS = 101;

interface WindowOptions {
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

export function sweepWindow({ window, rays }: WindowOptions, geometry: Geometry): SweepWindow {
  const { rayCount, gateCount, gateSpacingM } = geometry;
  const { order, wraps } = rayLayout(geometry);
  // Around a circle, no ray may be met twice.
  const mostRays = wraps ? (rayCount - 1) >> 1 : rayCount;
  return {
    gateCount,
    order,
    wraps,
    reachGates: Math.min(reachGates(window, gateSpacingM), gateCount),
    reachRays: Math.min((rays - 1) / 2, mostRays),
  };
}

/** The first gate of each ray in the window at a place in the order of rays. */
export function rayStarts(window: SweepWindow, place: number): number[] {
  const { reachRays, gateCount } = window;
  const rays = Array.from({ length: 2 * reachRays + 1 }, (_, index) =>
    rayAt(window, place - reachRays + index),
  );
  return rays.flatMap((ray) => (ray === undefined ? [] : [ray * gateCount]));
}
