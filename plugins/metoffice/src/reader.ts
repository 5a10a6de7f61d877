import { defineReader } from '@echosift/core';

export const metofficeReader = defineReader({
  name: 'read/metoffice',
  description: 'Met Office raw polar files, with single or dual polarisation.',
  recognises: (source) => /^(ARFD|DFRA)$/.test(Buffer.from(source.read(0, 4)).toString('latin1')),
  open: async (source, _options, report) => (await import('./volume.ts')).openVolume(source, report),
});
