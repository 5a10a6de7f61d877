import { defineStep, type Plugin } from '@echosift/core';
import { TAPER_NAMES } from '@echosift/kernels';
import * as z from 'zod';
import { buildHarmonics, buildPolynomials } from './bases.ts';
import { FILTER_OPTIONS, FILTER_PORTS, filterSweep } from './filter-sweep.ts';
import { flags } from './flags.ts';
import { dcOffset } from './repair/dc-offset.ts';
import { interference } from './repair/interference.ts';

const regression = defineStep({
  name: 'iq/regression',
  description:
    "Takes ground clutter from I/Q by subtracting a polynomial, of an order that suits each gate's clutter.",
  citation: 'Torres and Zrnić (1999) and Hubbert et al. (2021), as cited by LROSE, ForsytheRegrFilter',
  example: `
filter: { use: iq/regression, in: { scan: read }, with: { clutter-width: 0.25 m/s } }
filtered: { use: moments/pulse-pair, in: { scan: filter } }`,
  options: FILTER_OPTIONS,
  ...FILTER_PORTS,
  run: (inputs, options, context) => ({
    scan: filterSweep({ taper: 'rectangular', buildBasis: buildPolynomials }, inputs, options, context),
  }),
});

const gmap = defineStep({
  name: 'iq/gmap',
  description: 'Takes ground clutter from I/Q by a notch in the spectrum, refilled from a Gaussian.',
  citation: 'After the GMAP filter of Siggia and Passarelli (2004)',
  example: `
filter: { use: iq/gmap, in: { scan: read }, with: { window: blackman } }
filtered: { use: moments/pulse-pair, in: { scan: filter } }`,
  options: FILTER_OPTIONS.extend({
    window: z
      .enum(TAPER_NAMES)
      .default('hann')
      .describe(
        'The weights of the pulses. Later ones in the list reject stronger clutter and give noisier moments.',
      ),
  }),
  ...FILTER_PORTS,
  run: (inputs, options, context) => ({
    scan: filterSweep({ taper: options.window, buildBasis: buildHarmonics }, inputs, options, context),
  }),
});

export const plugins: readonly Plugin[] = [regression, gmap, dcOffset, interference, flags];
