import { groupSweepFiles } from '@echosift/bytes';
import { defineReader, type Source } from '@echosift/core';

/** There is no magic number: a file starts with the size of its header, a small version number and a date. */
function startsWithHeader(source: Source): boolean {
  const start = Buffer.from(source.read(0, 8));
  if (start.length < 8) return false;
  const [headerBytes, version, year] = [0, 2, 4].map((at) => start.readUInt16LE(at));
  const isDate = year >= 2000 && year <= 2200 && start[6] >= 1 && start[6] <= 12;
  return headerBytes >= 56 && headerBytes <= 256 && version >= 1 && version < 200 && isDate;
}

export const furunoReader = defineReader({
  name: 'read/furuno',
  description:
    'Furuno SCN (versions 3 and 103) and SCNX (version 10). The SCNX files of one volume are joined.',
  recognises: startsWithHeader,
  identify: async (source) => (await import('./volume.ts')).identifyFile(source),
  group: groupSweepFiles,
  open: async (source, _options, report) => (await import('./volume.ts')).openFiles([source], report),
  openParts: async (sources, _options, report) => (await import('./volume.ts')).openFiles(sources, report),
});
