import { defineReader } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';

const START_BYTES = 256;

export const rvpReader = defineReader({
  name: 'read/rvp',
  description: 'Vaisala RVP8 and RVP900 time series (I/Q), which NEXRAD calls Level I.',
  citation: "Vaisala's time series record, as implemented in LROSE (IwrfTsInfo, IwrfTsPulse)",
  options: RAY_OPTIONS,
  recognises: (source) =>
    /rvp\w{1,3}PulseInfo start/.test(Buffer.from(source.read(0, START_BYTES)).toString('latin1')),
  open: async (source, options, report) => (await import('./recording.ts')).openRvp(source, options, report),
});
