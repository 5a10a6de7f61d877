import { groupSweepFiles } from '@echosift/bytes';
import { defineReader } from '@echosift/core';
import { detectByteOrder } from './blocks.ts';

export const doradeReader = defineReader({
  name: 'read/dorade',
  description:
    'DORADE sweep files of ground-based and airborne radars, in either byte order. The sweeps of one volume are joined.',
  citation:
    'Lee et al. (1994), J. Atmos. Oceanic Technol. 11, 572-578, for airborne angles, as implemented in LROSE',
  recognises: (source) => detectByteOrder(source) !== undefined,
  identify: async (source) => (await import('./volume.ts')).identifyFile(source),
  group: groupSweepFiles,
  open: async (source, _options, report) => (await import('./volume.ts')).openFiles([source], report),
  openParts: async (sources, _options, report) => (await import('./volume.ts')).openFiles(sources, report),
});
