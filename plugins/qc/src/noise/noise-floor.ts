import { type Field, type Geometry, gateRangeM, quantile } from '@echosift/core';
import { findReceiverNoise } from './receiver-noise.ts';

export interface NoiseFloor {
  /** For each gate of a ray, the reflectivity whose SNR is about 0 dB. */
  readonly floorDbz: Float32Array;
  /** When the radar has left its receiver noise in the sweep: the reflectivity that one noise gate in ten exceeds. */
  readonly noiseTopDbz?: Float32Array;
}

/** Processors add the two-way attenuation by gases to reflectivity: about this much at a low elevation. */
const GAS_DB_PER_KM = 0.012;
const RANGE_BANDS = 16;
const MIN_BAND_GATES = 30;
/** About this many gates are enough to find the floor. */
const SAMPLED_GATES = 60_000;
/** The weakest gates of a band lie at the radar's threshold, unless strong echo fills the band. */
const WEAKEST_SHARE = 0.02;
const LOWEST_BANDS_SHARE = 0.3;

const floors = new WeakMap<Field, { geometry: Geometry; floor: NoiseFloor }>();

/**
 * Received power is P = Z − 20 log₁₀ r − gas attenuation, and noise has the same P at every range. In a sweep
 * without a threshold, the floor comes from the noise itself. In any other, it is the lower edge of P, since radars
 * set their threshold within a few dB of an SNR of 0.
 */
export function findNoiseFloor(z: Field, geometry: Geometry): NoiseFloor {
  const known = floors.get(z);
  if (known?.geometry === geometry) return known.floor;
  const rangeDb = Float32Array.from({ length: geometry.gateCount }, (_, gate) => {
    const rangeKm = Math.max(gateRangeM(geometry, gate), geometry.gateSpacingM / 2) / 1000;
    return 20 * Math.log10(rangeKm) + GAS_DB_PER_KM * rangeKm;
  });
  const noise = findReceiverNoise(z.values, rangeDb, geometry);
  const powerDb = noise?.meanDb ?? findThresholdDb(z.values, rangeDb, geometry);
  const floor = {
    floorDbz: rangeDb.map((termDb) => termDb + powerDb),
    noiseTopDbz: noise && rangeDb.map((termDb) => termDb + noise.topDb),
  };
  floors.set(z, { geometry, floor });
  return floor;
}

function findThresholdDb(zDbz: Float32Array, rangeDb: Float32Array, geometry: Geometry): number {
  const { rayCount, gateCount } = geometry;
  const bandGates = Math.ceil(gateCount / RANGE_BANDS);
  const rayStep = Math.min(Math.ceil(zDbz.length / SAMPLED_GATES), 4);
  const powersDb = new Float32Array(Math.ceil(rayCount / rayStep) * bandGates);
  const edgesDb: number[] = [];
  let weakestDb = Number.POSITIVE_INFINITY;
  for (let first = 0; first < gateCount; first += bandGates) {
    const end = Math.min(first + bandGates, gateCount);
    let count = 0;
    for (let ray = 0; ray < rayCount; ray += rayStep) {
      for (let gate = first; gate < end; gate++) {
        const powerDb = zDbz[ray * gateCount + gate] - rangeDb[gate];
        if (Number.isFinite(powerDb)) powersDb[count++] = powerDb;
      }
    }
    if (count === 0) continue;
    const edgeDb = quantile(powersDb.subarray(0, count), WEAKEST_SHARE);
    weakestDb = Math.min(weakestDb, edgeDb);
    if (count >= MIN_BAND_GATES) edgesDb.push(edgeDb);
  }
  if (edgesDb.length > 0) return quantile(Float32Array.from(edgesDb), LOWEST_BANDS_SHARE);
  return Number.isFinite(weakestDb) ? weakestDb : findWeakestDb(zDbz, rangeDb);
}

function findWeakestDb(zDbz: Float32Array, rangeDb: Float32Array): number {
  let weakestDb = Number.POSITIVE_INFINITY;
  for (let gate = 0; gate < zDbz.length; gate++) {
    if (Number.isFinite(zDbz[gate]))
      weakestDb = Math.min(weakestDb, zDbz[gate] - rangeDb[gate % rangeDb.length]);
  }
  return weakestDb;
}
