import {
  type Band,
  defineStep,
  type Geometry,
  gateRangeM,
  port,
  quantile,
  quantity,
  relabelField,
  rescaleField,
} from '@echosift/core';
import * as z from 'zod';
import { gatesBelow } from './beam-height.ts';
import { filteredPhaseDeg } from './filtered-phase.ts';

const LIGHT_RAIN = { leastDbz: 20, mostDbz: 30, stepDb: 2 };
/** The mean ZDR of rain at 20, 22 ... 30 dBZ. */
const RAIN_ZDR_DB: Partial<Record<Band, readonly number[]>> = {
  S: [0.23, 0.27, 0.32, 0.38, 0.46, 0.55],
  C: [0.23, 0.27, 0.33, 0.4, 0.48, 0.56],
  X: [0.23, 0.28, 0.33, 0.41, 0.49, 0.58],
};
/** Drops look rounder from below. */
const STEEPEST_SINE = Math.sin((15 * Math.PI) / 180);
/** Nearer gates hold side-lobe clutter, and the receiver may still be recovering. */
const NEAREST_M = 3000;

const OPTIONS = z.strictObject({
  'max-height': quantity
    .length()
    .prefault('1.5 km')
    .describe('The highest beam that is used, above the antenna. Keep it below the melting layer.'),
  'max-phase': quantity
    .angle()
    .refine((deg) => deg > 0, 'must be more than zero')
    .prefault('5 deg')
    .describe('Gates behind more differential phase are attenuated, and are not used.'),
  'min-rhohv': z.number().min(0).max(1).default(0.98).describe('Gates with a lower rhoHV are not used.'),
  'min-gates': z.int().min(1).default(500).describe('With fewer gates of light rain, nothing is changed.'),
});

interface Moments {
  readonly zdrDb: Float32Array;
  readonly zDbz: Float32Array;
  readonly rhohv: Float32Array;
  readonly phaseDeg: Float32Array;
}

export const zdrOffset = defineStep({
  name: 'qc/zdr-offset',
  description: "ZDR without the offset that the sweep's light rain shows. A note gives the offset.",
  citation: "Ryzhkov and Zrnić (2019), table 6.3, as used in J. Steinheuer's cal_zdr_lightrain",
  options: OPTIONS,
  inputs: { zdr: port.field('dB'), z: port.field('dBZ'), rhohv: port.field('1'), phidp: port.field('deg') },
  outputs: { zdr: port.field('dB') },
  run({ zdr, z: reflectivity, rhohv, phidp }, options, context) {
    // The bands differ by 0.03 dB at most, so the middle one serves when none is known.
    const { band = 'C', geometry } = context;
    const rainZdrDb = RAIN_ZDR_DB[band];
    if (!rainZdrDb) {
      context.warn(`no ZDR offset is estimated: the ZDR of light rain is not known at ${band} band`);
      return { zdr };
    }
    const phaseDeg = filteredPhaseDeg(phidp, reflectivity.values, options['max-height'], context);
    const moments = { zdrDb: zdr.values, zDbz: reflectivity.values, rhohv: rhohv.values, phaseDeg };
    const excessesDb = lightRainExcessesDb(moments, rainZdrDb, geometry, options);
    if (excessesDb.length < options['min-gates']) {
      context.note(
        `ZDR keeps its offset on sweeps with fewer than ${options['min-gates']} gates of light rain`,
      );
      return { zdr };
    }
    const offsetDb = quantile(excessesDb, 0.5);
    const where = `the sweep at ${geometry.fixedAngleDeg.toFixed(1)} deg`;
    context.note(
      `ZDR offset ${offsetDb.toFixed(2)} dB, from ${excessesDb.length} gates of light rain on ${where}`,
    );
    const description = 'Differential reflectivity, without its offset';
    return { zdr: relabelField(rescaleField(zdr, 1, -offsetDb), { description, sourceName: undefined }) };
  },
});

/** Measured minus expected ZDR, at each gate of light rain. */
function lightRainExcessesDb(
  { zdrDb, zDbz, rhohv, phaseDeg }: Moments,
  rainZdrDb: readonly number[],
  geometry: Geometry,
  { 'max-height': maxHeightM, 'max-phase': maxPhaseDeg, 'min-rhohv': minRhohv }: z.output<typeof OPTIONS>,
): Float32Array {
  const excessesDb: number[] = [];
  for (let ray = 0; ray < geometry.rayCount; ray++) {
    if (Math.abs(Math.sin((geometry.elevationDeg[ray] * Math.PI) / 180)) > STEEPEST_SINE) continue;
    const end = gatesBelow(maxHeightM, geometry, ray);
    for (let gate = 0, index = ray * geometry.gateCount; gate < end; gate++, index++) {
      const isLight = zDbz[index] >= LIGHT_RAIN.leastDbz && zDbz[index] <= LIGHT_RAIN.mostDbz;
      if (!(isLight && rhohv[index] >= minRhohv && Math.abs(phaseDeg[index]) <= maxPhaseDeg)) continue;
      if (Number.isNaN(zdrDb[index]) || gateRangeM(geometry, gate) < NEAREST_M) continue;
      excessesDb.push(zdrDb[index] - expectedZdrDb(zDbz[index], rainZdrDb));
    }
  }
  return Float32Array.from(excessesDb);
}

function expectedZdrDb(zDbz: number, rainZdrDb: readonly number[]): number {
  const place = (zDbz - LIGHT_RAIN.leastDbz) / LIGHT_RAIN.stepDb;
  const row = Math.min(Math.floor(place), rainZdrDb.length - 2);
  return rainZdrDb[row] + (place - row) * (rainZdrDb[row + 1] - rainZdrDb[row]);
}
