import { defineLabels } from '@echosift/core';
import {
  REGION_CLASSES,
  REGION_SCHEMA,
  type RegionLabelBasis,
  rasteriseRegions,
  toRegion,
} from '@echosift/regions';
import * as z from 'zod';
import { findValues } from './classes.ts';

/** The reflectivity that the user has: the radar's filtered one, if there is one. */
const REFLECTIVITY = ['DBZH', 'DBTH'];

export const regionLabels = defineLabels({
  name: 'labels/regions',
  description: 'The class of its region at each gate with echo. --labels uses it for a regions file.',
  options: z.strictObject({
    regions: z.array(REGION_SCHEMA).default([]).describe('Regions, written as in a regions file.'),
  }),
  classes: REGION_CLASSES,
  basis: ({ regions }): RegionLabelBasis => ({
    needs: [REFLECTIVITY],
    madeFrom: [],
    regions: regions.map(toRegion),
  }),
  label(sweep, codes, { regions }, { sweepIndex = 0 }) {
    if (!regions.some(({ sweeps = sweepIndex }) => [sweeps].flat().includes(sweepIndex))) return;
    const regionCodes = rasteriseRegions(regions.map(toRegion), sweepIndex, sweep.geometry);
    const zDbz = findValues(sweep, REFLECTIVITY);
    for (let gate = 0; gate < codes.length; gate++)
      if (!Number.isNaN(zDbz[gate])) codes[gate] = regionCodes[gate];
  },
});
