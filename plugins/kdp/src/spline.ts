import { type Band, defineKdpFilter, type PhaseRay, quantile } from '@echosift/core';
import * as z from 'zod';
import { fitSpline } from './adaptive-spline.ts';
import { createScreenedFilter, SCREEN_OPTIONS } from './screened-filter.ts';

/** Large drops shift the phase on backscatter at these wavelengths, and hardly at longer ones. */
const BACKSCATTER_DEG_PER_DB: Partial<Record<Band, number>> = { X: 1.5, C: 0.5 };
/** Every seventh gate is enough for the sweep's median. */
const ZDR_SAMPLE_STEP = 7;

export const spline = defineKdpFilter({
  name: 'kdp/spline',
  description: 'A smoothing spline through the screened phase, stiff in light rain and flexible in cells.',
  example:
    'kdp: { use: kdp/spline, in: { phidp: read.PHIDP, z: read.DBZH, zdr: read.ZDR, rhohv: read.RHOHV } }',
  options: z.strictObject({
    stiffness: z
      .number()
      .min(0.01)
      .max(100)
      .default(1)
      .describe('A higher value gives less noise and lower, wider peaks.'),
    backscatter: z
      .number()
      .min(0)
      .max(10)
      .optional()
      .describe(
        "Degrees of backscatter phase for each dB of ZDR above the sweep's median. By default 1.5 at X band, 0.5 at C band and otherwise 0.",
      ),
    ...SCREEN_OPTIONS,
  }),
  prepare(options, rays, context) {
    const { band } = context;
    const medianZdrDb = findMedianZdrDb(rays, options['min-rhohv']);
    const wantedDegPerDb = options.backscatter ?? (band && BACKSCATTER_DEG_PER_DB[band]) ?? 0;
    const backscatterDegPerDb = Number.isFinite(medianZdrDb) ? wantedDegPerDb : 0;
    const settings = { stiffness: options.stiffness, backscatterDegPerDb, medianZdrDb };
    return createScreenedFilter(options, rays, context, (segment, ray) => fitSpline(segment, ray, settings));
  },
});

/** The backscatter phase is estimated from ZDR minus this median, so that a bias in ZDR cancels. */
function findMedianZdrDb(rays: readonly PhaseRay[], minRhohv: number): number {
  const samplesDb: number[] = [];
  for (const { zdrDb, rhohv } of rays) {
    for (let gate = 0; zdrDb && gate < zdrDb.length; gate += ZDR_SAMPLE_STEP) {
      if (Number.isFinite(zdrDb[gate]) && !(rhohv && rhohv[gate] < minRhohv)) samplesDb.push(zdrDb[gate]);
    }
  }
  return quantile(Float64Array.from(samplesDb), 0.5);
}
