import { defineReader } from '@echosift/core';
import { detectFraming } from './framing.ts';

export const ufReader = defineReader({
  name: 'read/uf',
  description: 'Universal Format (UF), in either byte order, with or without record lengths.',
  citation: 'Barnes (1980), Bull. Amer. Meteor. Soc. 61, 1401-1404, as implemented in LROSE and Py-ART',
  recognises: (source) => detectFraming(source) !== undefined,
  open: async (source, _options, report) => (await import('./volume.ts')).openVolume(source, report),
});
