import { groupSweepFiles } from '@echosift/bytes';
import { defineReader, type Source } from '@echosift/core';
import { isMFile, isPFile } from './layout.ts';

function describeProduct(source: Source): string | undefined {
  const start = Buffer.from(source.read(0, 64)).toString('latin1');
  return /^pid=\w+\nproduct=/.test(start)
    ? 'a METRANET product; the moments are in the polar files, such as MLA or MHA'
    : undefined;
}

export const metranetReader = defineReader({
  name: 'read/metranet',
  description:
    'METRANET polar moments (ML, MH, MS and the older PL, PH, PM). The sweeps of one volume are joined.',
  recognises: (source) => isMFile(source) || isPFile(source),
  describeForeign: describeProduct,
  identify: async (source) => (await import('./volume.ts')).identifyFile(source),
  group: groupSweepFiles,
  open: async (source, _options, report) => (await import('./volume.ts')).openFiles([source], report),
  openParts: async (sources, _options, report) => (await import('./volume.ts')).openFiles(sources, report),
});
