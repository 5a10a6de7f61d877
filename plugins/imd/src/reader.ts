import { groupSweepFiles } from '@echosift/bytes';
import { defineReader } from '@echosift/core';
import { containerMatches, openContainer } from '@echosift/hdf5/read';

const MARKS = ['radialAzim', 'radialElev', 'gateSize'];

export const imdReader = defineReader({
  name: 'read/imd',
  description: "The India Meteorological Department's NetCDF sweeps. The sweeps of one volume are joined.",
  recognises: (source) => containerMatches(source, (root) => MARKS.every((name) => root.variable(name))),
  identify: async (source) => (await import('./volume.ts')).identifyFile(await openContainer(source)),
  group: groupSweepFiles,
  open: async (source, _options, report) =>
    (await import('./volume.ts')).openFiles([await openContainer(source)], report),
  openParts: async (sources, _options, report) =>
    (await import('./volume.ts')).openFiles(await Promise.all(sources.map(openContainer)), report),
});
