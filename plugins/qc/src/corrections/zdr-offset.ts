import {
  defineScanStep,
  port,
  quantile,
  quantity,
  relabelField,
  rescaleField,
  type ScanContext,
} from '@echosift/core';
import * as z from 'zod';
import { zeroFilteredPhaseDeg } from './filtered-phase.ts';
import { LIGHT_RAIN_ZDR_DB } from './light-rain.ts';
import { sampleLightRainOffsetsDb, sampleVerticalOffsetsDb } from './offset-samples.ts';

/** The bands' tables differ by 0.03 dB at most, so the middle one serves when the band is not known. */
const DEFAULT_BAND = 'C';

/** One sweep's samples of the offset, by each method. */
interface SweepSamples {
  readonly fixedAngleDeg: number;
  readonly verticalDb: Float32Array;
  readonly lightRainDb: Float32Array;
}

/** The offset is the median of measured minus true ZDR, over all gates of the scan whose true ZDR is known. */
export const zdrOffset = defineScanStep({
  name: 'qc/zdr-offset',
  description:
    'Removes one ZDR offset from a whole scan, taken from a vertical sweep or else from light rain. A note gives it.',
  citation: "Ryzhkov and Zrnić (2019), table 6.3, as used in J. Steinheuer's cal_zdr_lightrain",
  example: 'offset: { use: qc/zdr-offset, in: { zdr: read.ZDR, z: read.DBZH, rhohv: read.RHOHV } }',
  options: z.strictObject({
    'max-height': quantity
      .length()
      .prefault('1.5 km')
      .describe('The highest light rain that is used, above the antenna. Keep it below the melting layer.'),
    'max-phase': quantity
      .angle()
      .refine((deg) => deg > 0, 'must be more than zero')
      .prefault('5 deg')
      .describe(
        'Light rain behind more differential phase is attenuated, and is not used. Without "phidp", the phase is estimated from Z.',
      ),
    'min-rhohv': z.number().min(0).max(1).default(0.98).describe('Gates with a lower rhoHV are not used.'),
    'min-gates': z
      .int()
      .min(1)
      .default(500)
      .describe('With fewer usable gates in the scan, ZDR is not changed.'),
  }),
  inputs: {
    zdr: port.field('dB'),
    z: port.field('dBZ'),
    rhohv: port.field('1'),
    phidp: port.optional(port.field('deg')),
  },
  outputs: { zdr: port.field('dB') },
  survey({ zdr, z: reflectivity, rhohv, phidp }, options, context): SweepSamples {
    const { band = DEFAULT_BAND, geometry } = context;
    const { 'max-height': maxHeightM, 'max-phase': maxPhaseDeg, 'min-rhohv': minRhohv } = options;
    const moments = { geometry, zdrDb: zdr.values, zDbz: reflectivity.values, rhohv: rhohv.values };
    const phaseDeg = phidp && zeroFilteredPhaseDeg(phidp, reflectivity.values, maxHeightM, context);
    const rainZdrDb = LIGHT_RAIN_ZDR_DB[band];
    return {
      fixedAngleDeg: geometry.fixedAngleDeg,
      verticalDb: sampleVerticalOffsetsDb(moments, minRhohv),
      lightRainDb: rainZdrDb
        ? sampleLightRainOffsetsDb(moments, phaseDeg, { band, rainZdrDb, maxHeightM, maxPhaseDeg, minRhohv })
        : new Float32Array(0),
    };
  },
  start(options, context, sweeps) {
    const offsetDb = chooseOffsetDb(sweeps, options['min-gates'], context);
    const labels = { description: 'Differential reflectivity, without its offset', sourceName: undefined };
    return {
      run: ({ zdr }) => ({
        zdr: offsetDb === undefined ? zdr : relabelField(rescaleField(zdr, 1, -offsetDb), labels),
      }),
    };
  },
});

/** A vertical sweep is preferred, because it needs no assumption about drop sizes or the calibration of Z. */
function chooseOffsetDb(
  sweeps: readonly SweepSamples[],
  minGates: number,
  context: ScanContext,
): number | undefined {
  const methods = [
    ['verticalDb', 'seen from below'],
    ['lightRainDb', 'of light rain'],
  ] as const;
  for (const [method, gateKind] of methods) {
    const used = sweeps.filter((sweep) => sweep[method].length > 0);
    const samplesDb = Float32Array.from(used.flatMap((sweep) => Array.from(sweep[method])));
    if (samplesDb.length < minGates) continue;
    const offsetDb = quantile(samplesDb, 0.5);
    const where =
      used.length === 1 ? `the sweep at ${used[0].fixedAngleDeg.toFixed(1)} deg` : `${used.length} sweeps`;
    context.note(
      `ZDR offset ${offsetDb.toFixed(2)} dB, from ${samplesDb.length} gates ${gateKind} on ${where}`,
    );
    return offsetDb;
  }
  const { band = DEFAULT_BAND } = context;
  if (LIGHT_RAIN_ZDR_DB[band])
    context.note(
      `ZDR keeps its offset: the scan has fewer than ${minGates} gates of light rain, or of echo seen from below`,
    );
  else context.warn(`no ZDR offset is estimated: the ZDR of light rain is not known at ${band} band`);
  return undefined;
}
