import { defineReader } from '@echosift/core';
import { containerMatches, type Group, openContainer } from '@echosift/hdf5/read';

function isOdim(root: Group): boolean {
  // Converted files keep the Conventions of their source, so the groups decide.
  const names = root.names().map((name) => name.toLowerCase());
  return names.includes('what') && names.some((name) => /^dataset\d+$/.test(name));
}

export const odimReader = defineReader({
  name: 'read/odim',
  description: 'ODIM_H5 2.0 to 2.4: volumes, scans, sectors and RHIs.',
  recognises: (source) => containerMatches(source, isOdim),
  open: async (source, _options, report) =>
    (await import('./scan.ts')).openOdim(await openContainer(source), report),
  identify: async (source) => (await import('./scan.ts')).identifyOdim(await openContainer(source)),
});
