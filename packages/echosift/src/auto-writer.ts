import { plugins as cfradial } from '@echosift/cfradial';
import { defineWriter, type WriterPlugin } from '@echosift/core';
import { plugins as odim } from '@echosift/odim';
import type * as z from 'zod';

const [odimWriter, cfradialWriter] = ['write/odim', 'write/cfradial'].map(
  (name) => [...odim, ...cfradial].find((plugin) => plugin.name === name) as WriterPlugin,
);
const odimOptions = odimWriter.options as z.ZodObject;

/** It lies here because it joins two formats, and no plugin package may import another. */
export const autoWriter = defineWriter({
  name: 'write/auto',
  description: 'ODIM_H5 in its own version for an ODIM input, and CfRadial 1.4 for any other.',
  example: 'writers: { auto: { pad-quantities: true } }',
  options: odimOptions.extend({
    version: (odimOptions.shape.version as z.ZodDefault<z.ZodType>)
      .unwrap()
      .default('input')
      .describe('The version of ODIM.'),
  }),
  open: (options, context) =>
    context.scan.format.startsWith('ODIM')
      ? odimWriter.open(options, context)
      : cfradialWriter.open(cfradialWriter.options?.parse({}) ?? {}, context),
});
