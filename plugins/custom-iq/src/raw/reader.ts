import { defineReader } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';
import { demandLayout } from '../settings.ts';
import { RAW_LAYOUT } from './layout.ts';

const NAME = 'read/iq-raw';

export const rawReader = defineReader({
  name: NAME,
  description: "Raw binary I/Q, whose layout the radar's profile describes.",
  options: RAY_OPTIONS.extend({
    layout: RAW_LAYOUT.optional().describe(
      'Headers, samples, ranges, angles and time: see docs/formats/iq.md.',
    ),
  }),
  recognises: () => false,
  open: async (source, options, report) =>
    (await import('./recording.ts')).openRaw(
      source,
      demandLayout(source.name, NAME, options.layout),
      options,
      report,
    ),
});
