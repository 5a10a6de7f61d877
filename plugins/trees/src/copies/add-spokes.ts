import { wrapDeg } from '@echosift/core';
import { regionClassCode } from '@echosift/regions';
import type { Random } from '../random.ts';
import { addEcho } from './covariance.ts';
import { computeRangeDb, type Planes } from './planes.ts';

/** A transmitter, or the sun. */
export interface Spoke {
  readonly azimuthDeg: number;
  /** Between the angles where it is 3 dB weaker. */
  readonly widthDeg: number;
  /** Above the sweep's floor, at the spoke's centre on the lowest sweep. */
  readonly powerDb: number;
  readonly fadeDbPerDeg: number;
  /** The share of gates that it lights, and the mean length of a burst. */
  readonly duty: number;
  readonly burstGates: number;
  readonly flickerDb: number;
  /** The deviation of its power from ray to ray. */
  readonly rayFlickerDb: number;
  readonly zdrDb: number;
  readonly rhohv: number;
  readonly phidpDeg: number;
}

export function chooseSpokes(random: Random): Spoke[] {
  return Array.from({ length: Math.ceil(random.between(2, 9)) }, () => {
    const isSteady = random.chance(0.45);
    const isPolarised = random.chance(0.6);
    return {
      azimuthDeg: random.between(0, 360),
      widthDeg: random.chance(0.15) ? random.between(3, 10) : random.between(0.5, 2),
      powerDb: 1 + 32 * random.next() ** 2,
      fadeDbPerDeg: random.between(0, 14),
      duty: isSteady ? 1 : random.between(0.15, 0.9),
      burstGates: 1 + 25 * random.next() ** 2,
      flickerDb: isSteady ? random.between(0.4, 2) : random.between(1, 5),
      rayFlickerDb: isSteady ? random.between(0, 1) : random.between(0, 4),
      zdrDb: isPolarised ? random.between(-12, 12) : 0,
      rhohv: isPolarised ? random.between(0.2, 0.97) : random.between(0.1, 0.3),
      phidpDeg: random.between(0, 360),
    };
  });
}

/** `riseDeg` is the sweep's elevation above the one that the spokes' powers are for. */
export function addSpokes(planes: Planes, spokes: readonly Spoke[], riseDeg: number, random: Random): void {
  const { gateCount, azimuthDeg } = planes.geometry;
  const rangeDb = computeRangeDb(planes.geometry);
  const label = regionClassCode('interference');
  for (const spoke of spokes) {
    const { duty, burstGates, flickerDb, rhohv } = spoke;
    const scatterDeg = Math.min(120, 12 * Math.sqrt(1 / (rhohv * rhohv) - 1) + 3);
    azimuthDeg.forEach((rayDeg, ray) => {
      const offAxisDb = 12 * (wrapDeg(rayDeg - spoke.azimuthDeg) / spoke.widthDeg) ** 2;
      const levelDb =
        spoke.powerDb -
        offAxisDb -
        spoke.fadeDbPerDeg * Math.abs(riseDeg) +
        spoke.rayFlickerDb * random.normal();
      let isLit = false;
      let burstDb = 0;
      for (let gate = 0; gate < gateCount && levelDb > -2 * flickerDb; gate++) {
        if (gate === 0 || random.chance(1 / burstGates)) {
          isLit = random.chance(duty);
          burstDb = duty < 1 ? flickerDb * random.normal() : 0;
        }
        const powerDb = levelDb + burstDb + Math.min(flickerDb, 2) * random.normal();
        if (!isLit || powerDb < 0) continue;
        addEcho(planes, ray * gateCount + gate, {
          zDbz: planes.floorDb + powerDb + rangeDb[gate],
          zdrDb: spoke.zdrDb + random.normal(),
          rhohv: Math.min(1, Math.abs(rhohv + 0.2 * (1 - rhohv) * random.normal())),
          phidpDeg: spoke.phidpDeg + scatterDeg * random.normal(),
          velocityMps: spoke.rayFlickerDb > 0.5 ? random.between(-15, 15) : undefined,
          label,
        });
      }
    });
  }
}
