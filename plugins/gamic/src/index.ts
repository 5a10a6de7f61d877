import { defineReader, type Plugin } from '@echosift/core';
import { containerMatches, openContainer } from '@echosift/hdf5/read';

export const gamicReader = defineReader({
  name: 'read/gamic',
  description: 'GAMIC HDF5.',
  recognises: (source) => containerMatches(source, (root) => root.names().includes('scan0')),
  open: async (source, _options, report) =>
    (await import('./scan.ts')).openGamic(await openContainer(source), report),
});

export const plugins: readonly Plugin[] = [gamicReader];
