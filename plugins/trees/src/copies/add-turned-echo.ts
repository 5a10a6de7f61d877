import { rayLayout } from '@echosift/core';
import { regionClassCode } from '@echosift/regions';
import { addEcho } from './covariance.ts';
import type { Planes } from './planes.ts';

/** Turns the sweep's own labelled clutter, birds and insects about the radar, which lays them on and beside its rain. */
export function addTurnedEcho(planes: Planes, turnShare: number, gainDb: number): void {
  const { geometry, z, labels, zdr, rhohv, phidp, velocity } = planes;
  const { order } = rayLayout(geometry);
  const unturned = [regionClassCode('weather'), regionClassCode('noise')];
  const additions: Parameters<typeof addEcho>[] = [];
  order.forEach((ray, place) => {
    const target = order[(place + Math.round(turnShare * order.length)) % order.length];
    for (let gate = 0, from = ray * geometry.gateCount; gate < geometry.gateCount; gate++, from++) {
      const label = labels[from];
      if (Number.isNaN(label + z[from]) || unturned.includes(label)) continue;
      const echo = {
        zDbz: z[from] + gainDb,
        zdrDb: zdr?.[from],
        rhohv: rhohv?.[from],
        phidpDeg: phidp?.[from],
        velocityMps: velocity?.[from],
        label,
      };
      additions.push([planes, target * geometry.gateCount + gate, echo]);
    }
  });
  for (const addition of additions) addEcho(...addition);
}
