import { wrapDeg } from '@echosift/core';
import { RADIANS_PER_DEGREE, type Scene } from './echoes.ts';
import { noiseDbzAt } from './radar.ts';
import { hash, Random } from './random.ts';
import { texture } from './texture.ts';

/** The ground is in view out to about this range; beyond it only hills are. */
const HORIZON_KM = 9;
const FARTHEST_HILLS_KM = 40;
const MEAN_DBZ = 42;
/** Neighbouring gates hold other objects, so they differ widely. */
const SPREAD_DB = 9;
const ZDR_SPREAD_DB = 6.5;
/** Raising the beam takes this much off for each degree, until only side lobes touch the ground. */
const FALL_DB_PER_DEG = 13;
const SIDE_LOBE_DB = 60;
const MIN_SNR_DB = -10;

/** Ground around the radar, and hills further out. The same objects stand there at every elevation. */
export function clutterScene(seed: number): Scene {
  const terrain = hash(seed, 3);
  return ({ ray, azimuthDeg, elevationDeg, rangesM }, { rain, clutter }) => {
    const random = new Random(hash(terrain, ray));
    const east = Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
    const north = Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
    const beamLossDb = Math.min(SIDE_LOBE_DB, FALL_DB_PER_DEG * Math.max(0, elevationDeg - 0.5));
    rangesM.forEach((rangeM, gate) => {
      const exposure = exposureAt(terrain, (east * rangeM) / 1000, (north * rangeM) / 1000);
      if (exposure + random.between(-0.35, 0.35) < 0) return;
      const dbz = random.normal(MEAN_DBZ + 14 * Math.min(0, exposure - 0.8), SPREAD_DB) - beamLossDb;
      clutter.zdrDb[gate] = random.normal(0, ZDR_SPREAD_DB);
      clutter.rhohv[gate] = 1 - 0.8 * random.between(0, 1) ** 1.5;
      clutter.phidpDeg[gate] = wrapDeg(rain.phidpDeg[gate] + random.normal(0, 90));
      // The antenna's turning alone gives about 0.1 m/s; trees in the wind give more.
      clutter.widthMps[gate] = random.between(0.1, 0.3);
      clutter.steadyShare[gate] = 1 - random.between(0, 1) ** 2;
      if (dbz > noiseDbzAt(rangeM) + MIN_SNR_DB) clutter.dbz[gate] = dbz;
    });
  };
}

/** Above zero where the beam meets the ground. */
function exposureAt(terrain: number, eastKm: number, northKm: number): number {
  const rangeKm = Math.sqrt(eastKm ** 2 + northKm ** 2);
  if (rangeKm > 2 * FARTHEST_HILLS_KM) return Number.NEGATIVE_INFINITY;
  const relief = texture(terrain, eastKm / 4, northKm / 4);
  const ground = 2.2 * (1 - rangeKm / HORIZON_KM) + 0.7 * relief;
  const hills = 0.7 * texture(terrain + 50, eastKm / 22, northKm / 14) + 0.6 * relief;
  return Math.max(ground, hills - 0.9 - (rangeKm / FARTHEST_HILLS_KM) ** 3);
}
