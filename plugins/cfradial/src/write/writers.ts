import { defineWriter } from '@echosift/core';

export const cfradialWriter = defineWriter({
  name: 'write/cfradial',
  description: 'CfRadial 1.4 in NetCDF-4, as NAME.nc.',
  open: async (_options, context) => (await import('./version-1.ts')).openVersion1(context),
});

export const cfradial2Writer = defineWriter({
  name: 'write/cfradial2',
  description: 'CfRadial 2 and WMO FM301, as NAME.cfradial2.nc.',
  open: async (_options, context) => (await import('./version-2.ts')).openVersion2(context),
});
