import { defineWriter } from '@echosift/core';

export const odimWriter = defineWriter({
  name: 'write/odim',
  description: 'ODIM_H5 2.4, as NAME.h5, with each field of classes also as a quality field.',
  open: async (_options, context) => (await import('./volume.ts')).openVolume(context),
});
