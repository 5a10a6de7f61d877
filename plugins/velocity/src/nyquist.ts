import { quantity, type StepContext } from '@echosift/core';

/** Files round velocities, and the Nyquist velocity too, so a folded value may pass it by a little. */
const NYQUIST_TOLERANCE = 1.05;
const MAX_SHARE_BEYOND = 0.002;

export const nyquistOption = quantity
  .in('m/s')
  .refine((nyquistMps) => nyquistMps > 0, 'must be more than zero')
  .optional()
  .describe("The Nyquist velocity, in place of the file's.");

/** Each ray's Nyquist velocity, or undefined when neither the option nor the file gives one. */
export function findNyquistByRay(
  { geometry, nyquistMps, instrument }: StepContext,
  optionMps: number | undefined,
): Float32Array | undefined {
  const byRayMps = optionMps === undefined ? instrument?.nyquistByRayMps : undefined;
  const sweepMps = optionMps ?? nyquistMps;
  if (byRayMps) return byRayMps.map((rayMps) => (rayMps > 0 ? rayMps : (sweepMps ?? Number.NaN)));
  return sweepMps ? new Float32Array(geometry.rayCount).fill(sweepMps) : undefined;
}

/** Whether the velocities were unfolded already, or the stated Nyquist velocity is not the one at which they fold. */
export function exceedsNyquist(velocityMps: Float32Array, nyquistMps: Float32Array): boolean {
  const gateCount = velocityMps.length / nyquistMps.length;
  let measured = 0;
  let beyond = 0;
  for (let ray = 0; ray < nyquistMps.length; ray++) {
    const limitMps = NYQUIST_TOLERANCE * nyquistMps[ray];
    for (let index = ray * gateCount; index < (ray + 1) * gateCount; index++) {
      const speedMps = Math.abs(velocityMps[index]);
      if (speedMps >= 0) measured++;
      if (speedMps > limitMps) beyond++;
    }
  }
  return beyond > MAX_SHARE_BEYOND * measured;
}
