import {
  type Band,
  defineStep,
  emptyValues,
  type Geometry,
  port,
  type Quantity,
  quantity,
  type StepContext,
} from '@echosift/core';
import * as z from 'zod';
import { gatesBelow } from '../beam-height.ts';
import { COEFFICIENTS, type RainSweep } from './coefficients.ts';
import { estimateAlpha } from './estimate-alpha.ts';
import { estimateBeta } from './estimate-beta.ts';
import { zeroFilteredPhaseDeg } from './filtered-phase.ts';
import { LIGHT_RAIN_ZDR_DB } from './light-rain.ts';
import { computePathPhaseDeg } from './path-phase.ts';

const coefficientOption = (): z.ZodOptional<Quantity> =>
  quantity
    .in('dB/deg')
    .refine((value) => value >= 0 && value <= 10, 'must lie between 0 and 10 dB/deg')
    .optional();

/** The linear method: Z + α Φ and ZDR + β Φ, where Φ is the phase that rain has added on the way to the gate. */
export const attenuation = defineStep({
  name: 'qc/attenuation',
  description:
    'Corrects Z and ZDR for attenuation in rain, in proportion to the filtered differential phase.',
  citation:
    "The linear method and ZPHI, as in Py-ART's calculate_attenuation_philinear and calculate_attenuation_zphi",
  example: 'corrected: { use: qc/attenuation, in: { z: read.DBZH, zdr: read.ZDR, phidp: kdp.phidp } }',
  options: z.strictObject({
    alpha: coefficientOption().describe(
      'The loss of Z in dB/deg. By default it is estimated on each sweep, or else 0.04, 0.08 and 0.28 at S, C and X band.',
    ),
    beta: coefficientOption().describe(
      'The loss of ZDR in dB/deg. By default it is estimated on each sweep, or else 0.004, 0.03 and 0.04.',
    ),
    'max-height': quantity
      .length()
      .prefault('4 km')
      .describe('The top of the rain, above the antenna. Phase that is gained higher up adds no loss.'),
  }),
  inputs: { z: port.field('dBZ'), zdr: port.optional(port.field('dB')), phidp: port.field('deg') },
  outputs: {
    z: port.like('z', 'Reflectivity, corrected for attenuation'),
    zdr: port.optional(port.like('zdr', 'Differential reflectivity, corrected for attenuation')),
    pia: port.field('dB', 'Path-integrated attenuation, two-way'),
  },
  run({ z: reflectivity, zdr, phidp }, options, context) {
    const topM = options['max-height'];
    const phaseDeg = zeroFilteredPhaseDeg(phidp, reflectivity.values, topM, context);
    const sweep = buildRainSweep(reflectivity.values, phaseDeg, context.geometry, topM);
    const alpha = options.alpha ?? chooseAlpha(sweep, context);
    const beta = zdr && (options.beta ?? chooseBeta(sweep, zdr.values, alpha, context));
    const missing = [
      ...(alpha === undefined ? ['alpha'] : []),
      ...(zdr && beta === undefined ? ['beta'] : []),
    ];
    if (missing.length > 0) context.warn(describeMissingCoefficients(missing, context.band));
    const { zDbz } = sweep;
    const hasPia = alpha !== undefined && context.wanted.has('pia');
    return {
      z: alpha === undefined ? reflectivity : addLoss(zDbz, alpha, sweep),
      zdr: zdr && beta !== undefined ? addLoss(zdr.values, beta, sweep) : zdr,
      pia: hasPia ? computePiaDb(alpha, sweep) : emptyValues(zDbz.length),
    };
  },
});

function buildRainSweep(
  zDbz: Float32Array,
  phaseDeg: Float32Array,
  geometry: Geometry,
  topM: number,
): RainSweep {
  const listRainGates = (ray: number): Int32Array => {
    const gates = new Int32Array(gatesBelow(topM, geometry, ray));
    let count = 0;
    for (let gate = ray * geometry.gateCount, end = gate + gates.length; gate < end; gate++)
      if (Number.isFinite(zDbz[gate] + phaseDeg[gate])) gates[count++] = gate;
    return gates.subarray(0, count);
  };
  return { geometry, zDbz, pathDeg: computePathPhaseDeg(phaseDeg, geometry, topM), listRainGates };
}

function chooseAlpha(sweep: RainSweep, { band, note }: StepContext): number | undefined {
  const coefficient = band && COEFFICIENTS[band]?.alpha;
  if (!coefficient) return undefined;
  const estimate = estimateAlpha(sweep, coefficient);
  const limit = estimate?.alpha === coefficient.max ? ` (the limit at ${band} band)` : '';
  note(
    estimate
      ? `attenuation: alpha ${estimate.alpha.toFixed(3)} dB/deg${limit}, by ZPHI on ${describeRays(estimate.rayCount, sweep)}`
      : `attenuation: the usual alpha at ${band} band, ${coefficient.usual} dB/deg, is used on sweeps whose rain does not show another`,
  );
  return estimate?.alpha ?? coefficient.usual;
}

/** One value for each ray when it is estimated, and otherwise the band's usual value. */
function chooseBeta(
  sweep: RainSweep,
  zdrDb: Float32Array,
  alpha: number | undefined,
  { band, note }: StepContext,
): Float64Array | number | undefined {
  const coefficient = band && COEFFICIENTS[band]?.beta;
  const rainZdrDb = band && LIGHT_RAIN_ZDR_DB[band];
  if (!coefficient || !rainZdrDb || alpha === undefined) return undefined;
  const estimate = estimateBeta({ ...sweep, zdrDb, alpha, rainZdrDb }, coefficient);
  note(
    estimate
      ? `attenuation: beta ${estimate.beta.toFixed(3)} dB/deg, from light rain behind cells on ${describeRays(estimate.rayCount, sweep)}`
      : `attenuation: the usual beta at ${band} band, ${coefficient.usual} dB/deg, is used on sweeps with too little light rain behind cells`,
  );
  return estimate?.betaByRay ?? coefficient.usual;
}

function describeRays(rayCount: number, { geometry }: RainSweep): string {
  return `${rayCount} rays of the sweep at ${geometry.fixedAngleDeg.toFixed(1)} deg`;
}

function describeMissingCoefficients(missing: readonly string[], band: Band | undefined): string {
  const fields = missing.map((name) => (name === 'alpha' ? 'Z' : 'ZDR')).join(' and ');
  const advice = `set ${missing.join(' and ')}`;
  return band
    ? `the attenuation of ${fields} is not corrected: there are no coefficients for ${band} band; ${advice}`
    : `the attenuation of ${fields} is not corrected: the band is not known; give it, as in --radar c-band, or ${advice}`;
}

/** `dbPerDeg` is one coefficient for the sweep, or one for each ray. */
function addLoss(values: Float32Array, dbPerDeg: Float64Array | number, sweep: RainSweep): Float32Array {
  const { geometry, pathDeg } = sweep;
  const corrected = new Float32Array(values.length);
  for (let ray = 0, gate = 0; ray < geometry.rayCount; ray++) {
    const rayDbPerDeg = typeof dbPerDeg === 'number' ? dbPerDeg : dbPerDeg[ray];
    for (const end = gate + geometry.gateCount; gate < end; gate++)
      corrected[gate] = values[gate] + rayDbPerDeg * pathDeg[gate];
  }
  return corrected;
}

/** PIA = α Φ, at the gates that have echo. */
function computePiaDb(alpha: number, { zDbz, pathDeg }: RainSweep): Float32Array {
  const piaDb = emptyValues(zDbz.length);
  for (let gate = 0; gate < zDbz.length; gate++)
    if (!Number.isNaN(zDbz[gate])) piaDb[gate] = alpha * pathDeg[gate];
  return piaDb;
}
