import { parseTimeMs, positive } from '@echosift/bytes';
import { type Geometry, type Reporter, scanAnglesDeg, wrapDeg } from '@echosift/core';
import type { Attributes } from '@echosift/hdf5/read';

const DAY_MS = 86_400_000;

/**
 * Some signal processors store no time for a ray, or that of a clock that was never set. Each ray is then
 * dated by the sweep's time plus the angle turned so far over the antenna's speed.
 */
export function dateRays(
  geometry: Geometry,
  how: Attributes,
  scanStartMs: number,
  report: Reporter,
): Float64Array {
  const startMs = parseTimeMs(how.text('timestamp')) ?? scanStartMs;
  // A few stray times among sound ones are left to the check that follows every reader.
  if (geometry.timeMs.some((rayMs) => Math.abs(rayMs - startMs) <= DAY_MS) || geometry.rayCount === 0)
    return geometry.timeMs;
  const fault = geometry.timeMs.some(Number.isFinite) ? "times that are far from their sweep's" : 'no times';
  report.note(`the rays have ${fault}, so they are dated from the sweep's time and the antenna's speed`);
  const speedDegPerS = positive(Math.abs(how.number('scan_speed') ?? 0)) ?? Number.POSITIVE_INFINITY;
  const anglesDeg = scanAnglesDeg(geometry);
  let turnedDeg = 0;
  return Float64Array.from(anglesDeg, (angleDeg, ray) => {
    if (ray > 0) turnedDeg += Math.abs(wrapDeg(angleDeg - anglesDeg[ray - 1]));
    return startMs + (1000 * turnedDeg) / speedDegPerS;
  });
}
