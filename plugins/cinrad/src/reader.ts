import { defineReader } from '@echosift/core';

const MAGIC = 'RSTM';

export const cinradReader = defineReader({
  name: 'read/cinrad',
  description: 'Base data in the CINRAD standard format, from dishes and phased arrays.',
  citation: "China Meteorological Administration's standard format, as implemented in PyCINRAD and pycwr",
  recognises: (source) => Buffer.from(source.read(0, MAGIC.length)).toString('latin1') === MAGIC,
  open: async (source, _options, report) => (await import('./volume.ts')).openVolume(source, report),
});
