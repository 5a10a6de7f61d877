import { defineReader } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';
import { RAW_LAYOUT } from './layout.ts';

export const rawReader = defineReader({
  name: 'read/iq-raw',
  description: "Raw binary I/Q, whose layout the radar's profile describes.",
  options: RAY_OPTIONS.extend({
    layout: RAW_LAYOUT.describe('Headers, samples, ranges, angles and time: see docs/formats/iq.md.'),
  }),
  recognises: () => false,
  open: async (source, options, report) =>
    (await import('./recording.ts')).openRaw(source, options.layout, options, report),
});
