import { type Field, foldingPeriod, type StepContext } from '@echosift/core';

/** A texture is computed once for each period, so Nyquist velocities that only jitter count as one. */
const MAX_PERIODS = 6;

/** The period at which each ray's values fold. NEXRAD, for one, changes its Nyquist velocity with azimuth. */
export function periodsByRay(
  field: Field,
  { geometry, nyquistMps, instrument }: StepContext,
): (number | undefined)[] {
  const byRayMps = Array.from(instrument?.nyquistByRayMps ?? [], (rayMps) => rayMps || (nyquistMps ?? 0));
  const distinctMps = new Set(byRayMps);
  if (field.periodDeg !== undefined || distinctMps.size < 2 || distinctMps.size > MAX_PERIODS)
    return new Array(geometry.rayCount).fill(foldingPeriod(field, nyquistMps));
  const isFolded = foldingPeriod(field, Math.max(...distinctMps)) !== undefined;
  return byRayMps.map((rayMps) => (isFolded && rayMps > 0 ? 2 * rayMps : undefined));
}
