import { defineReader } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';
import { ARRAYS_LAYOUT } from './layout.ts';

export const arraysReader = defineReader({
  name: 'read/iq-arrays',
  description: "I/Q as arrays in NetCDF or HDF5, whose names the radar's profile gives.",
  options: RAY_OPTIONS.extend({
    layout: ARRAYS_LAYOUT.describe(
      'The variables of samples, ranges, angles and time: see docs/formats/iq.md.',
    ),
  }),
  recognises: () => false,
  open: async (source, options, report) =>
    (await import('./recording.ts')).openArrays(source, options.layout, options, report),
});
