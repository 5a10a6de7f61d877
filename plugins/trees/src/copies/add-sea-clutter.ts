import { gateRangeM, wrapDeg } from '@echosift/core';
import { regionClassCode } from '@echosift/regions';
import type { Random } from '../random.ts';
import { addEcho } from './covariance.ts';
import { computeRangeDb, type Planes } from './planes.ts';

/** Echo from waves: a fan that fades with range and with elevation, speckled, slow and poorly correlated. */
export interface Sea {
  readonly azimuthDeg: number;
  readonly widthDeg: number;
  readonly coastKm: number;
  readonly peakDbz: number;
  readonly fadeDbPerKm: number;
  readonly fadeDbPerDeg: number;
  readonly speckleDb: number;
  /** The amplitude of broad streaks, which ducts and the coast's shadows make. */
  readonly streakDb: number;
  readonly zdrDb: number;
  readonly rhohv: number;
  readonly speedMps: number;
}

/** Side lobes still see the sea when the main beam is far above it. */
const SIDE_LOBE_DB = 45;
const RADIANS_PER_DEG = Math.PI / 180;

export function chooseSea(random: Random): Sea {
  return {
    azimuthDeg: random.between(0, 360),
    widthDeg: random.between(40, 170),
    coastKm: 1 + 35 * random.next() ** 2,
    peakDbz: random.between(8, 33),
    fadeDbPerKm: random.between(0.3, 1.1),
    fadeDbPerDeg: random.between(18, 38),
    speckleDb: random.between(1.3, 3.5),
    streakDb: random.between(0.5, 4),
    zdrDb: random.between(-5, 2),
    rhohv: random.between(0.3, 0.75),
    speedMps: random.between(-4, 4),
  };
}

/** `riseDeg` is the sweep's elevation above the lowest. */
export function addSeaClutter(planes: Planes, sea: Sea, riseDeg: number, random: Random): void {
  const { geometry } = planes;
  const rangeDb = computeRangeDb(geometry);
  const label = regionClassCode('sea_clutter');
  const peakDbz = sea.peakDbz - Math.min(SIDE_LOBE_DB, sea.fadeDbPerDeg * riseDeg);
  geometry.azimuthDeg.forEach((rayDeg, ray) => {
    const offsetDeg = wrapDeg(rayDeg - sea.azimuthDeg);
    const rayDbz =
      peakDbz -
      20 * Math.abs((2 * offsetDeg) / sea.widthDeg) ** 4 +
      sea.streakDb * Math.sin(offsetDeg / 3) * Math.sin(offsetDeg / 7 + 1);
    for (let gate = 0; gate < geometry.gateCount; gate++) {
      const seaKm = gateRangeM(geometry, gate) / 1000 - sea.coastKm;
      const meanDbz = rayDbz - sea.fadeDbPerKm * seaKm + sea.streakDb * Math.sin(seaKm / 4 + offsetDeg / 9);
      if (seaKm < 0) continue;
      const zDbz = meanDbz + sea.speckleDb * random.normal();
      if (zDbz < planes.floorDb + rangeDb[gate]) continue;
      addEcho(planes, ray * geometry.gateCount + gate, {
        zDbz,
        zdrDb: sea.zdrDb + sea.speckleDb * 0.8 * random.normal(),
        rhohv: Math.min(0.98, Math.abs(sea.rhohv + 0.16 * random.normal())),
        phidpDeg: (14 / sea.rhohv) * random.normal(),
        velocityMps: sea.speedMps * Math.cos(offsetDeg * RADIANS_PER_DEG) + 0.5 * random.normal(),
        label,
      });
    }
  });
}
