import { defineWriter } from '@echosift/core';
import * as z from 'zod';

export const odimWriter = defineWriter({
  name: 'write/odim',
  description: 'ODIM_H5, as NAME.h5, with each field of classes also as a quality layer.',
  example: 'writers: { odim: { version: 2.3, pad-quantities: true } }',
  options: z.strictObject({
    version: z
      .literal([2.2, 2.3, 2.4, '2.2', '2.3', '2.4', 'input'])
      .default(2.4)
      .describe('The version of ODIM. `input` is that of an ODIM input, and 2.3 for any other.'),
    'pad-quantities': z
      .boolean()
      .default(false)
      .describe('Give every sweep every quantity, empty where it was not measured. Py-ART needs this.'),
  }),
  open: async (options, context) =>
    (await import('./volume.ts')).openVolume(String(options.version), options['pad-quantities'], context),
});
