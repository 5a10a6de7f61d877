import { identifyForeignFormat } from '@echosift/bytes';
import { defineReader } from '@echosift/core';
import { containerMatches, describeContainer, type Group, openContainer } from '@echosift/hdf5/read';
import * as z from 'zod';

const OPTIONS = z.strictObject({
  'valid-range': z
    .enum(['apply', 'ignore'])
    .default('apply')
    .describe(
      'Whether values outside valid_min and valid_max count as not measured. Some writers put plot limits there.',
    ),
});

const hasRays = (group: Group | undefined): boolean =>
  ['range', 'azimuth'].every((name) => group?.variable(name));

export const cfradialReader = defineReader({
  name: 'read/cfradial',
  description: 'CfRadial 1, in NetCDF-3 or NetCDF-4.',
  options: OPTIONS,
  // It also claims a file that is too damaged to tell, so as to name the damage.
  recognises: (source) =>
    containerMatches(
      source,
      (root) => hasRays(root) && !!(root.variable('sweep_start_ray_index') ?? root.variable('fixed_angle')),
      true,
    ),
  describeForeign: (source) => describeContainer(source) ?? identifyForeignFormat(source),
  open: async (source, options, report) =>
    (await import('./version-1.ts')).openVersion1(
      await openContainer(source),
      options['valid-range'] === 'apply',
      report,
    ),
  identify: async (source) => (await import('./version-1.ts')).identifyVersion1(await openContainer(source)),
});

export const cfradial2Reader = defineReader({
  name: 'read/cfradial2',
  description: 'CfRadial 2 and WMO FM301.',
  options: OPTIONS,
  recognises: (source) =>
    containerMatches(
      source,
      (root) => !root.variable('range') && root.names().some((name) => hasRays(root.group(name))),
    ),
  open: async (source, options, report) =>
    (await import('./version-2.ts')).openVersion2(
      await openContainer(source),
      options['valid-range'] === 'apply',
      report,
    ),
  identify: async (source) => (await import('./version-2.ts')).identifyVersion2(await openContainer(source)),
});
