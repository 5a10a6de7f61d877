import { defineReader } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';
import { demandLayout } from '../settings.ts';
import { ARRAYS_LAYOUT } from './layout.ts';

const NAME = 'read/iq-arrays';

export const arraysReader = defineReader({
  name: NAME,
  description: "I/Q as arrays in NetCDF or HDF5, whose names the radar's profile gives.",
  options: RAY_OPTIONS.extend({
    layout: ARRAYS_LAYOUT.optional().describe(
      'The variables of samples, ranges, angles and time: see docs/formats/iq.md.',
    ),
  }),
  recognises: () => false,
  open: async (source, options, report) =>
    (await import('./recording.ts')).openArrays(
      source,
      demandLayout(source.name, NAME, options.layout),
      options,
      report,
    ),
});
