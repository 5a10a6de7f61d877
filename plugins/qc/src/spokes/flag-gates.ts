import { NO_RAY } from '@echosift/gates';
import { clearWhereMeasured, SET } from '../flag.ts';
import type { PowerSweep } from './find-spokes.ts';

/** Up to twice a spoke's power, most of a gate's echo is the spoke. */
const DOUBLE_DB = 3;
/** Interference fluctuates by up to this much. Echo that is further above the spoke's level is not interference. */
const FLICKER_DB = 12;
const RAIN_RHOHV = 0.95;
const LOW_RHOHV = 0.8;

/** Flags the gates of each spoke, and of the ray on each side of it, where no other echo dominates. */
export function flagGates(sweep: PowerSweep, levelsDb: Float32Array, rhohv?: Float32Array): Float32Array {
  const { zDbz, rangeDb, rays } = sweep;
  const gateCount = rangeDb.length;
  const flags = clearWhereMeasured(zDbz);
  const extendedDb = extendToEdgeRays(levelsDb, sweep);
  extendedDb.forEach((levelDb, ray) => {
    if (Number.isNaN(levelDb)) return;
    const isEdgeRay = Number.isNaN(levelsDb[ray]);
    const flanks = [rays.before, rays.after].map((next) => findFirstFreeRay(ray, next, extendedDb));
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      const excessDb = zDbz[index] - rangeDb[gate] - levelDb;
      if (!(excessDb <= FLICKER_DB) || (rhohv && isRain(rhohv, index, gate, gateCount))) continue;
      const exceedsFlanks = flanks.every(
        (flank) => flank === NO_RAY || !(zDbz[flank * gateCount + gate] > zDbz[index] - DOUBLE_DB),
      );
      const isDecorrelated = rhohv !== undefined && rhohv[index] < LOW_RHOHV;
      const spokeDominates = excessDb <= DOUBLE_DB || (isDecorrelated && excessDb <= 2 * DOUBLE_DB);
      if (exceedsFlanks || (spokeDominates && !isEdgeRay)) flags[index] = SET;
    }
  });
  return flags;
}

/** The edge of the beam spreads a spoke onto the next ray on each side, too faintly to be detected there. */
function extendToEdgeRays(levelsDb: Float32Array, { rays }: PowerSweep): Float32Array {
  return levelsDb.map(
    (_, ray) =>
      [ray, rays.before[ray], rays.after[ray]].map((each) => levelsDb[each]).find(Number.isFinite) ??
      Number.NaN,
  );
}

function findFirstFreeRay(ray: number, next: Int32Array, levelsDb: Float32Array): number {
  let other = next[ray];
  while (other !== NO_RAY && other !== ray && !Number.isNaN(levelsDb[other])) other = next[other];
  return other;
}

/** Noise gives one gate a high correlation now and then, but seldom its neighbour too. */
function isRain(rhohv: Float32Array, index: number, gate: number, gateCount: number): boolean {
  if (!(rhohv[index] >= RAIN_RHOHV)) return false;
  return (
    (gate > 0 && rhohv[index - 1] >= RAIN_RHOHV) || (gate < gateCount - 1 && rhohv[index + 1] >= RAIN_RHOHV)
  );
}
