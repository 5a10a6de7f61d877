import { defineLabels, quantity } from '@echosift/core';
import * as z from 'zod';
import { CLUTTER, findValues, LABEL_CLASSES, MOMENTS, WEATHER } from './classes.ts';

export const wholeScan = defineLabels({
  name: 'labels/whole-scan',
  description: 'All echo of a clear-air scan is clutter, and all echo of a rain scan is weather.',
  citation:
    'Shi Zhao, He Jianxin, Li Xuehua, Zhang Fugui and Wang Xu, Chengdu University of Information Technology',
  options: z.strictObject({
    holds: z.enum(['clear-air', 'rain']).describe('What the scan holds. --clear-air and --rain set it.'),
    floor: quantity.in('dBZ').prefault('10 dBZ').describe('Weaker echo is not scored.'),
  }),
  classes: LABEL_CLASSES,
  basis: () => ({ needs: [MOMENTS.z], madeFrom: [] }),
  label(sweep, codes, { holds, floor }) {
    const zDbz = findValues(sweep, MOMENTS.z);
    const { code } = holds === 'rain' ? WEATHER : CLUTTER;
    for (let gate = 0; gate < codes.length; gate++) if (zDbz[gate] >= floor) codes[gate] = code;
  },
});
