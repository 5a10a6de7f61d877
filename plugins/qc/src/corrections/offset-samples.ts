// The gates of a sweep whose true ZDR is known. Each gives one sample of the offset: measured minus true ZDR.
import { type Band, type Geometry, gateRangeM } from '@echosift/core';
import { gatesBelow } from '../beam-height.ts';
import { interpolateRainZdrDb, LIGHT_RAIN_DBZ } from './light-rain.ts';

/** Drops look rounder from below, so the table of light rain holds only up to 15 degrees of elevation. */
const MAX_RAIN_ELEVATION_SINE = Math.sin((15 * Math.PI) / 180);
/** Nearer gates hold side-lobe clutter, and the receiver may still be recovering. */
const MIN_RAIN_RANGE_M = 3000;
const MAX_ZENITH_ANGLE_DEG = 2;
/** A vertical beam meets little clutter, but must be in the antenna's far field. */
const MIN_VERTICAL_RANGE_M = 1000;
/** Weaker echo is biased by noise, and stronger echo may saturate a receiver. */
const VERTICAL_DBZ = { min: 5, max: 45 };
/** Rain has about K_DP = k × 10^((Z − 40 dBZ) / 13 dB). This is k in deg/km, which falls with the wavelength. */
const KDP_AT_40_DBZ: Partial<Record<Band, number>> = { S: 0.2, C: 0.4, X: 0.7 };
const DB_PER_KDP_DECADE = 13;
/** Echo with a lower rhoHV is mostly clutter, which adds no phase to the path. */
const MIN_PATH_RHOHV = 0.9;
/** Single gates of insects and clutter can look like rain, so a gate must end a run of well correlated ones. */
const RAIN_RUN = { minRhohv: 0.95, minGates: 5, minLengthM: 1000 };

export interface Moments {
  readonly geometry: Geometry;
  readonly zdrDb: Float32Array;
  readonly zDbz: Float32Array;
  readonly rhohv: Float32Array;
}

export interface LightRainCriteria {
  readonly band: Band;
  /** The band's row of the table of light rain. */
  readonly rainZdrDb: readonly number[];
  readonly maxHeightM: number;
  readonly maxPhaseDeg: number;
  readonly minRhohv: number;
}

/** Seen from below, rain and snow have no preferred direction, so their ZDR is 0 dB over a turn of the antenna. */
export function sampleVerticalOffsetsDb(
  { geometry, zdrDb, zDbz, rhohv }: Moments,
  minRhohv: number,
): Float32Array {
  const offsetsDb: number[] = [];
  // An RHI passes the zenith at one azimuth only, so the antenna's own bias there would not average out.
  for (let ray = 0; geometry.mode !== 'rhi' && ray < geometry.rayCount; ray++) {
    if (!(Math.abs(geometry.elevationDeg[ray] - 90) <= MAX_ZENITH_ANGLE_DEG)) continue;
    for (let gate = 0, index = ray * geometry.gateCount; gate < geometry.gateCount; gate++, index++) {
      if (!(zDbz[index] >= VERTICAL_DBZ.min && zDbz[index] <= VERTICAL_DBZ.max && rhohv[index] >= minRhohv))
        continue;
      if (Number.isFinite(zdrDb[index]) && gateRangeM(geometry, gate) >= MIN_VERTICAL_RANGE_M)
        offsetsDb.push(zdrDb[index]);
    }
  }
  return Float32Array.from(offsetsDb);
}

/** Uses light rain that is not attenuated. Without a filtered phase, the phase of the path is estimated from Z. */
export function sampleLightRainOffsetsDb(
  { geometry, zdrDb, zDbz, rhohv }: Moments,
  phaseDeg: Float32Array | undefined,
  { band, rainZdrDb, maxHeightM, maxPhaseDeg, minRhohv }: LightRainCriteria,
): Float32Array {
  const degPerGateAt40Dbz = (2 * (KDP_AT_40_DBZ[band] ?? 0) * geometry.gateSpacingM) / 1000;
  const minRunGates = Math.max(RAIN_RUN.minGates, RAIN_RUN.minLengthM / geometry.gateSpacingM);
  const minRunRhohv = Math.min(RAIN_RUN.minRhohv, minRhohv);
  const offsetsDb: number[] = [];
  for (let ray = 0; ray < geometry.rayCount; ray++) {
    if (Math.abs(Math.sin((geometry.elevationDeg[ray] * Math.PI) / 180)) > MAX_RAIN_ELEVATION_SINE) continue;
    const end = gatesBelow(maxHeightM, geometry, ray);
    let estimatedDeg = 0;
    let runGates = 0;
    for (let gate = 0, index = ray * geometry.gateCount; gate < end; gate++, index++) {
      const dbz = zDbz[index];
      runGates = rhohv[index] >= minRunRhohv && Number.isFinite(dbz) ? runGates + 1 : 0;
      if (!(dbz >= LIGHT_RAIN_DBZ.min)) continue;
      if (!phaseDeg && rhohv[index] >= MIN_PATH_RHOHV)
        estimatedDeg += degPerGateAt40Dbz * 10 ** ((dbz - 40) / DB_PER_KDP_DECADE);
      const pathDeg = phaseDeg ? Math.abs(phaseDeg[index]) : estimatedDeg;
      if (!(dbz <= LIGHT_RAIN_DBZ.max && rhohv[index] >= minRhohv && pathDeg <= maxPhaseDeg)) continue;
      if (
        runGates >= minRunGates &&
        Number.isFinite(zdrDb[index]) &&
        gateRangeM(geometry, gate) >= MIN_RAIN_RANGE_M
      )
        offsetsDb.push(zdrDb[index] - interpolateRainZdrDb(dbz, rainZdrDb));
    }
  }
  return Float32Array.from(offsetsDb);
}
