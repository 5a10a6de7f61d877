import type { Geometry } from '@echosift/core';

/** Four thirds of the earth's radius stands for standard refraction. */
const EFFECTIVE_RADIUS_M = (4 / 3) * 6_371_000;

/** How many of a ray's gates come before its centre rises above this height over the antenna. */
export function gatesBelow(heightM: number, geometry: Geometry, ray: number): number {
  const { elevationDeg, firstGateM, gateSpacingM, gateCount } = geometry;
  const riseM = EFFECTIVE_RADIUS_M * Math.sin((elevationDeg[ray] * Math.PI) / 180);
  const rangeM = Math.sqrt(riseM ** 2 + heightM * (heightM + 2 * EFFECTIVE_RADIUS_M)) - riseM;
  return Math.max(0, Math.min(gateCount, Math.floor((rangeM - firstGateM) / gateSpacingM) + 1));
}
