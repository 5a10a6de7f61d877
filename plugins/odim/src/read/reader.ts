import { defineReader } from '@echosift/core';
import { containerMatches, type Group, openContainer } from '@echosift/hdf5/read';

function isOdim(root: Group): boolean {
  const hasLayout = root.group('what') !== undefined && root.group('dataset1') !== undefined;
  // Converted files keep the Conventions of their source, so the groups decide.
  return (
    hasLayout || (/ODIM/i.test(root.attributes.text('Conventions') ?? '') && root.group('what') !== undefined)
  );
}

export const odimReader = defineReader({
  name: 'read/odim',
  description: 'ODIM_H5 2.0 to 2.4: volumes, scans, sectors and RHIs.',
  recognises: (source) => containerMatches(source, isOdim),
  open: async (source, _options, report) =>
    (await import('./scan.ts')).openOdim(await openContainer(source), report),
  identify: async (source) => (await import('./scan.ts')).identifyOdim(await openContainer(source)),
});
