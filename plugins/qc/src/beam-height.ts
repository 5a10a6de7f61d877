import { EFFECTIVE_EARTH_RADIUS_M, type Geometry } from '@echosift/core';

/** How many of a ray's gates come before its centre rises above this height over the antenna. */
export function gatesBelow(heightM: number, geometry: Geometry, ray: number): number {
  const { elevationDeg, firstGateM, gateSpacingM, gateCount } = geometry;
  const riseM = EFFECTIVE_EARTH_RADIUS_M * Math.sin((elevationDeg[ray] * Math.PI) / 180);
  const rangeM = Math.sqrt(riseM ** 2 + heightM * (heightM + 2 * EFFECTIVE_EARTH_RADIUS_M)) - riseM;
  return Math.max(0, Math.min(gateCount, Math.floor((rangeM - firstGateM) / gateSpacingM) + 1));
}
