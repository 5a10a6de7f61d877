import {
  type Band,
  defineStep,
  emptyValues,
  type Field,
  port,
  type Quantity,
  quantity,
} from '@echosift/core';
import * as z from 'zod';
import { filteredPhaseDeg } from './filtered-phase.ts';
import { pathPhaseDeg } from './path-phase.ts';

/** Two-way loss of Z (alpha) and of ZDR (beta) in rain, in dB for each degree of differential phase. */
const COEFFICIENTS: Partial<Record<Band, { alpha: number; beta: number }>> = {
  S: { alpha: 0.04, beta: 0.004 },
  C: { alpha: 0.08, beta: 0.03 },
  X: { alpha: 0.28, beta: 0.04 },
};

const coefficient = (): z.ZodOptional<Quantity> =>
  quantity
    .in('dB/deg')
    .refine((value) => value >= 0 && value <= 10, 'must lie between 0 and 10 dB/deg')
    .optional();

export const attenuation = defineStep({
  name: 'qc/attenuation',
  description: 'Z and ZDR with the loss in rain put back, in proportion to the filtered differential phase.',
  citation: "The linear method, with the coefficients of Py-ART's correct.calculate_attenuation_philinear",
  options: z.strictObject({
    alpha: coefficient().describe(
      'The loss of Z in dB/deg. By default 0.04, 0.08 and 0.28 at S, C and X band.',
    ),
    beta: coefficient().describe('The loss of ZDR in dB/deg. By default 0.004, 0.03 and 0.04.'),
    'max-height': quantity
      .length()
      .prefault('4 km')
      .describe('Where rain ends, above the antenna. Phase that is gained higher up adds no loss.'),
  }),
  inputs: { z: port.field('dBZ'), zdr: port.optional(port.field('dB')), phidp: port.field('deg') },
  outputs: {
    z: port.like('z', 'Reflectivity, corrected for attenuation'),
    zdr: port.optional(port.like('zdr', 'Differential reflectivity, corrected for attenuation')),
    pia: port.field('dB', 'Path-integrated attenuation, two-way'),
  },
  run({ z: reflectivity, zdr, phidp }, options, context) {
    const { band, geometry, wanted } = context;
    const usual = band && COEFFICIENTS[band];
    const { alpha = usual?.alpha, beta = usual?.beta } = options;
    const lacking = [alpha === undefined && 'alpha', zdr && beta === undefined && 'beta'];
    if (lacking.some(Boolean)) context.warn(withoutCoefficients(band, lacking));
    const topM = options['max-height'];
    const pathDeg = pathPhaseDeg(filteredPhaseDeg(phidp, reflectivity.values, topM, context), geometry, topM);
    const corrected = (field: Field, dbPerDeg: number | undefined): Field | Float32Array =>
      dbPerDeg === undefined ? field : withLoss(field.values, pathDeg, dbPerDeg);
    const hasLoss = alpha !== undefined && wanted.has('pia');
    return {
      z: corrected(reflectivity, alpha),
      zdr: zdr && corrected(zdr, beta),
      pia: hasLoss ? lossDb(reflectivity.values, pathDeg, alpha) : emptyValues(pathDeg.length),
    };
  },
});

function withoutCoefficients(band: Band | undefined, [alpha, beta]: readonly unknown[]): string {
  const fields = [alpha && 'Z', beta && 'ZDR'].filter(Boolean).join(' and ');
  const advice = `set ${[alpha, beta].filter(Boolean).join(' and ')}`;
  return band
    ? `the attenuation of ${fields} is not corrected: there are no coefficients for ${band} band; ${advice}`
    : `the attenuation of ${fields} is not corrected: the band is not known; give it, as in --radar c-band, or ${advice}`;
}

function withLoss(values: Float32Array, pathDeg: Float32Array, dbPerDeg: number): Float32Array {
  const corrected = new Float32Array(values.length);
  for (let gate = 0; gate < values.length; gate++) corrected[gate] = values[gate] + dbPerDeg * pathDeg[gate];
  return corrected;
}

/** Only at gates with echo. */
function lossDb(zDbz: Float32Array, pathDeg: Float32Array, dbPerDeg: number): Float32Array {
  const losses = emptyValues(zDbz.length);
  for (let gate = 0; gate < zDbz.length; gate++)
    if (!Number.isNaN(zDbz[gate])) losses[gate] = dbPerDeg * pathDeg[gate];
  return losses;
}
