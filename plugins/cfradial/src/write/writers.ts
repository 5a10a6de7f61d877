import { defineWriter } from '@echosift/core';
import * as z from 'zod';

const OPTIONS = z.strictObject({
  order: z
    .enum(['time', 'input'])
    .default('time')
    .describe(
      'The order of rays and sweeps. xradar misplaces the gates of a CfRadial 1 file that is not in time order.',
    ),
});

export const cfradialWriter = defineWriter({
  name: 'write/cfradial',
  description: 'CfRadial 1.4 in NetCDF-4, as NAME.nc.',
  example: 'writers: { cfradial: { order: input } }',
  options: OPTIONS,
  open: async ({ order }, context) =>
    (await import('./version-1.ts')).openVersion1(order === 'time', context),
});

export const cfradial2Writer = defineWriter({
  name: 'write/cfradial2',
  description: 'CfRadial 2 and WMO FM301, as NAME.cfradial2.nc.',
  example: 'writers: { cfradial2: { order: input } }',
  options: OPTIONS,
  open: async ({ order }, context) =>
    (await import('./version-2.ts')).openVersion2(order === 'time', context),
});
