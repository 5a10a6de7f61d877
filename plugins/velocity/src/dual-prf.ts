import { defineStep, type Geometry, port, wrapDeg } from '@echosift/core';
import { linkRays, NO_RAY } from '@echosift/gates';
import * as z from 'zod';
import { unfoldTowards } from './folded-sweep.ts';
import { exceedsNyquist, findNyquistByRay, nyquistOption } from './nyquist.ts';

const RATIOS = ['2:3', '3:4', '4:5', '5:6'] as const;
/** The window is 5 × 5 gates, of which this many must have a velocity. */
const REACH = 2;
const MIN_WINDOW_GATES = 6;
/** Errors come in clusters. A second pass reaches those that outvoted their neighbours in the first. */
const PASSES = 2;
/** Below this Nyquist velocity of the lower PRF, an error cannot be told from turbulence. */
const MIN_LOW_NYQUIST_MPS = 3;

export const dualPrf = defineStep({
  name: 'velocity/dual-prf',
  description: 'Mends the isolated unfolding errors of dual-PRF velocities. Other sweeps pass through.',
  example: 'dual-prf: { use: velocity/dual-prf, in: { velocity: read.VRADH }, with: { ratio: "3:4" } }',
  options: z.strictObject({
    ratio: z.enum(RATIOS).optional().describe("The ratio of the two PRFs, in place of the file's."),
    nyquist: nyquistOption,
  }),
  inputs: { velocity: port.field('m/s') },
  outputs: { velocity: port.like('velocity', 'Radial velocity, with dual-PRF errors mended') },
  run({ velocity }, options, context) {
    const { prtMode = 'dual', prtRatio = 1 } = context.instrument ?? {};
    const fileCount = prtMode !== 'fixed' && prtRatio < 1 ? Math.round(prtRatio / (1 - prtRatio)) : 0;
    const count = options.ratio ? Number.parseInt(options.ratio, 10) : fileCount;
    const nyquistMps = findNyquistByRay(context, options.nyquist);
    if (count < 2 || !nyquistMps) return { velocity };
    const extendedMps = nyquistMps.reduce((fastest, rayMps) => Math.max(fastest, rayMps || 0), 0);
    // Rays that each state the Nyquist velocity of their own PRF have not been unfolded, and have no such errors.
    if (nyquistMps.some((rayMps) => rayMps < 0.9 * extendedMps)) return { velocity };
    if (extendedMps / (count + 1) < MIN_LOW_NYQUIST_MPS || exceedsNyquist(velocity.values, nyquistMps)) {
      context.warn(
        'dual-PRF errors are not mended, as the Nyquist velocity is not the extended one; set the option "nyquist"',
      );
      return { velocity };
    }
    let values = velocity.values;
    for (let pass = 0; pass < PASSES; pass++)
      values = mendErrors(values, context.geometry, extendedMps, count);
    return { velocity: { values, noEcho: velocity.noEcho, unit: velocity.unit } };
  },
});

/**
 * With PRFs in the ratio N : N + 1, the extended Nyquist velocity is N V_high = (N + 1) V_low, and a wrong unfolding
 * adds a multiple of 2 V_high or 2 V_low. A gate more than V_low from its window's median is moved by the multiple
 * that brings it nearest. That is done only if it then fits, and most of the window agrees, so shear stays.
 */
function mendErrors(
  velocityMps: Float32Array,
  geometry: Geometry,
  extendedMps: number,
  count: number,
): Float32Array {
  const { rayCount, gateCount } = geometry;
  const { previous, next } = linkRays(geometry);
  const highMps = extendedMps / count;
  const lowMps = extendedMps / (count + 1);
  const fitMps = lowMps / 2;
  const mendedMps = velocityMps.slice();
  const stepsMps = new Float32Array((2 * REACH + 1) ** 2);
  for (let ray = 0; ray < rayCount; ray++) {
    const rays = [...follow(previous, ray), ray, ...follow(next, ray)];
    for (let gate = 0; gate < gateCount; gate++) {
      const ownMps = velocityMps[ray * gateCount + gate];
      if (Number.isNaN(ownMps)) continue;
      const lastGate = Math.min(gate + REACH, gateCount - 1);
      let measured = 0;
      let distant = 0;
      for (const other of rays) {
        for (let near = Math.max(0, gate - REACH); near <= lastGate; near++) {
          const stepMps = wrapDeg(velocityMps[other * gateCount + near] - ownMps, 2 * extendedMps);
          if (Number.isNaN(stepMps)) continue;
          stepsMps[measured++] = stepMps;
          if (Math.abs(stepMps) > lowMps) distant++;
        }
      }
      if (measured < MIN_WINDOW_GATES || 2 * distant <= measured) continue;
      const window = stepsMps.subarray(0, measured);
      const medianMps = findCircularMedian(window, 2 * extendedMps);
      const agreeing = window.filter((each) => Math.abs(wrapDeg(each - medianMps, 2 * extendedMps)) < fitMps);
      const [high, low] = [highMps, lowMps].map((eachMps) => unfoldTowards(0, medianMps, eachMps));
      const shiftMps = Math.abs(high - medianMps) < Math.abs(low - medianMps) ? high : low;
      if (2 * agreeing.length > measured && Math.abs(shiftMps - medianMps) < fitMps)
        mendedMps[ray * gateCount + gate] = wrapDeg(ownMps + shiftMps, 2 * extendedMps);
    }
  }
  return mendedMps;
}

/** Up to `REACH` rays, one link after another. */
function follow(links: Int32Array, start: number): number[] {
  const rays: number[] = [];
  for (let ray = links[start]; ray !== NO_RAY && rays.length < REACH; ray = links[ray]) rays.push(ray);
  return rays;
}

/** The value whose summed circular distance to the others is least. */
function findCircularMedian(values: Float32Array, period: number): number {
  const distances = values.map((value) =>
    values.reduce((sum, each) => sum + Math.abs(wrapDeg(each - value, period)), 0),
  );
  return values[distances.indexOf(Math.min(...distances))];
}
