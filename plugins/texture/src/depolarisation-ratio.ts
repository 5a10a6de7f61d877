import { defineStep, emptyValues, port } from '@echosift/core';
import * as z from 'zod';

/** A perfect sphere has a ratio of zero, which has no logarithm. This is -60 dB. */
const MIN_RATIO = 1e-6;

export const depolarisationRatio = defineStep({
  name: 'texture/depolarisation-ratio',
  description: 'The depolarisation ratio that ZDR and rhoHV imply. It is low in rain and snow.',
  citation: 'Kilambi et al. (2018), J. Atmos. Oceanic Technol. 35, 1415-1424, as implemented in wradlib',
  example: 'ratio: { use: texture/depolarisation-ratio, in: { zdr: read.ZDR, rhohv: read.RHOHV } }',
  options: z.strictObject({}),
  inputs: { zdr: port.field('dB'), rhohv: port.field('1') },
  outputs: { 'depolarisation-ratio': port.field('dB', 'Depolarisation ratio') },
  run: ({ zdr, rhohv }) => ({ 'depolarisation-ratio': ratiosDb(zdr.values, rhohv.values) }),
});

function ratiosDb(zdrDb: Float32Array, rhohv: Float32Array): Float32Array {
  const result = emptyValues(zdrDb.length);
  for (let gate = 0; gate < result.length; gate++) {
    if (!Number.isFinite(zdrDb[gate] + rhohv[gate])) continue;
    const amplitude = Math.exp((zdrDb[gate] * Math.LN10) / 20);
    const power = 1 + amplitude * amplitude;
    const shared = 2 * Math.min(Math.max(rhohv[gate], 0), 1) * amplitude;
    result[gate] = 10 * Math.log10(Math.max((power - shared) / (power + shared), MIN_RATIO));
  }
  return result;
}
