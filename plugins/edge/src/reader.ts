import { defineReader } from '@echosift/core';
import { containerMatches, openContainer } from '@echosift/hdf5/read';

export const edgeReader = defineReader({
  name: 'read/edge',
  description:
    "EEC's EDGE NetCDF and other WDSS-II radial sets, dense or sparse. The files of one scan, one a moment, are joined.",
  recognises: (source) =>
    containerMatches(source, ({ attributes }) => /RadialSet$/.test(attributes.text('DataType') ?? '')),
  identify: async (source) => (await import('./volume.ts')).identifyFile(await openContainer(source)),
  open: async (source, _options, report) =>
    (await import('./volume.ts')).openFiles([await openContainer(source)], report),
  openParts: async (sources, _options, report) =>
    (await import('./volume.ts')).openFiles(await Promise.all(sources.map(openContainer)), report),
});
