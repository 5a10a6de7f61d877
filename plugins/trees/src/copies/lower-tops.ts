import { beamHeightM, gateRangeM } from '@echosift/core';
import { computeRangeDb, type Planes } from './planes.ts';

/** Echo fades by this much for each kilometre above its top. */
const FADE_DB_PER_KM = 12;

/** Makes all echo shallow, as drizzle and winter showers are. The sweep above then sees little of it. */
export function lowerTops(planes: Planes, topKm: number): void {
  const { geometry, z, floorDb } = planes;
  const rangeDb = computeRangeDb(geometry);
  const fadesDb = rangeDb.map((_, gate) => {
    const heightKm = beamHeightM(gateRangeM(geometry, gate), geometry.fixedAngleDeg) / 1000;
    return FADE_DB_PER_KM * Math.max(0, heightKm - topKm);
  });
  for (let index = 0; index < z.length; index++) {
    const gate = index % geometry.gateCount;
    if (fadesDb[gate] === 0) continue;
    z[index] -= fadesDb[gate];
    if (z[index] < floorDb + rangeDb[gate]) z[index] = Number.NaN;
  }
}
