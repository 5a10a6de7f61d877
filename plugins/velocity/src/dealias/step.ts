import {
  type ConfiguredStep,
  defineConfigurableStep,
  type Field,
  port,
  type ScanContext,
  type StepContext,
} from '@echosift/core';
import * as z from 'zod';
import { createFoldedSweep, type FoldedSweep } from '../folded-sweep.ts';
import { exceedsNyquist, findNyquistByRay, nyquistOption } from '../nyquist.ts';
import { unfoldSweep } from './unfold-sweep.ts';
import { fitVolumeWind, type SweepSurvey, surveySweep } from './volume-wind.ts';
import type { WindPrior } from './wind-model.ts';
import { priorFromProfile, windProfile } from './wind-profile.ts';
import type { WindSample } from './wind-samples.ts';

const DESCRIPTION = 'Radial velocity, dealiased';
const INPUTS = { velocity: port.field('m/s') };
const OUTPUTS = { velocity: port.optional(port.field('m/s', DESCRIPTION)) };

const OPTIONS = z.strictObject({
  'other-sweeps': z
    .boolean()
    .default(false)
    .describe('Fit the wind to the whole scan first. The steps upstream then run twice, on every sweep.'),
  wind: windProfile
    .default([])
    .describe('A sounding or a forecast: levels such as { height: 3 km, from: 250, speed: 20 m/s }.'),
  nyquist: nyquistOption,
});
type Options = z.output<typeof OPTIONS>;

export const dealias = defineConfigurableStep({
  name: 'velocity/dealias',
  description: 'Unfolds radial velocity: joins regions into cells, and anchors the cells by a fitted wind.',
  example: 'dealias: { use: velocity/dealias, in: { velocity: read.VRADH }, with: { other-sweeps: true } }',
  options: OPTIONS,
  inputs: INPUTS,
  outputs: OUTPUTS,
  configure(options): ConfiguredStep<typeof INPUTS, typeof OUTPUTS> {
    const step: ConfiguredStep<typeof INPUTS, typeof OUTPUTS> = {
      inputs: INPUTS,
      outputs: OUTPUTS,
      run: ({ velocity }, context) => ({ velocity: dealiasField(velocity, options, context, []) }),
    };
    if (!options['other-sweeps']) return step;
    return {
      ...step,
      perScan: {
        survey({ velocity }, context): SweepSurvey[] {
          const sweep = readFoldedSweep(velocity, options, context);
          return typeof sweep === 'object' ? [surveySweep(sweep, context.sweepIndex)] : [];
        },
        start(surveys: readonly SweepSurvey[][], scanContext) {
          const knownFor = fitVolumeWind(surveys.flat(), choosePrior(options, scanContext));
          return {
            run: ({ velocity }, context) => ({
              velocity: dealiasField(velocity, options, context, knownFor(context.sweepIndex)),
            }),
          };
        },
      },
    };
  },
});

function dealiasField(
  velocity: Field,
  options: Options,
  context: StepContext,
  known: readonly WindSample[],
): Field | undefined {
  const sweep = readFoldedSweep(velocity, options, context);
  if (sweep === 'no-nyquist') {
    context.warn(
      'velocity is not dealiased where the file gives no Nyquist velocity; set the option "nyquist"',
    );
    return undefined;
  }
  if (sweep === 'unfolded') {
    context.warn(
      'velocities beyond the Nyquist velocity are taken as unfolded already, and are left as they are; if they fold elsewhere, set the option "nyquist"',
    );
  }
  if (context.platform) context.warn("dealiasing does not take the platform's own motion off the velocity");
  const values =
    sweep === 'unfolded' ? velocity.values : unfoldSweep(sweep, choosePrior(options, context), known);
  return { values, noEcho: velocity.noEcho, unit: 'm/s', description: DESCRIPTION };
}

function readFoldedSweep(
  { values }: Field,
  options: Options,
  context: StepContext,
): FoldedSweep | 'no-nyquist' | 'unfolded' {
  const nyquistMps = findNyquistByRay(context, options.nyquist);
  if (!nyquistMps) return 'no-nyquist';
  return exceedsNyquist(values, nyquistMps)
    ? 'unfolded'
    : createFoldedSweep(context.geometry, values, nyquistMps);
}

function choosePrior({ wind }: Options, { scan, warn }: ScanContext): WindPrior {
  if (wind.length > 0 && !scan.site)
    warn("the file gives no altitude, so the wind profile's heights are taken as above the antenna");
  return priorFromProfile(wind, scan.site?.altitudeM ?? 0);
}
