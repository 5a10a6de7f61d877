import { defineLabels, quantity } from '@echosift/core';
import * as z from 'zod';
import { CLUTTER, findValues, LABEL_CLASSES, MOMENTS, WEATHER } from './classes.ts';

const NEEDS = [['DBTH'], ['DBZH']];
const POLARIMETRIC = [MOMENTS.zdr, MOMENTS.rhohv, MOMENTS.phidp];
/** These show what the filter did, or the Doppler spectrum that it acted on. DBTH alone does not. */
const MADE_FROM = 'DBZH DBZV CCORH CFP VRADH UVRADH VRADV WRADH UWRADH WRADV CPA'.split(' ');
/** Packed values that differ by exactly a limit must not fall on either side of it by rounding. */
const ROUNDING_DB = 1e-4;

export const dopplerFilter = defineLabels({
  name: 'labels/doppler-filter',
  description:
    "Clutter where the radar's own filter removed most of the power, weather where it removed almost none.",
  options: z
    .strictObject({
      floor: quantity.in('dBZ').prefault('10 dBZ').describe('Gates with less DBTH are not scored.'),
      clutter: quantity
        .in('dB')
        .prefault('10 dB')
        .describe('A gate is clutter if DBTH - DBZH is at least this, or if it has no DBZH.'),
      weather: quantity
        .in('dB')
        .prefault('1 dB')
        .describe('A gate is weather if DBTH - DBZH is less than this.'),
      blind: z
        .boolean()
        .optional()
        .describe('Show the pipelines only DBTH, ZDR, rhoHV and PhiDP. --blind sets it.'),
    })
    .refine(({ clutter, weather }) => weather <= clutter, '"weather" must not be more than "clutter"'),
  classes: LABEL_CLASSES,
  basis: ({ blind }) => ({
    needs: NEEDS,
    madeFrom: MADE_FROM,
    ...(blind && { visible: [['DBTH'], ...POLARIMETRIC] }),
  }),
  label(sweep, codes, { floor, clutter, weather }) {
    const [totalDbz, filteredDbz] = NEEDS.map((names) => findValues(sweep, names));
    // A gate is scored only where each polarimetric moment that the sweep has was measured.
    const moments = POLARIMETRIC.map((names) => findValues(sweep, names)).filter(({ length }) => length > 0);
    for (let gate = 0; gate < codes.length; gate++) {
      if (!(totalDbz[gate] >= floor) || moments.some((values) => Number.isNaN(values[gate]))) continue;
      const removedDb = totalDbz[gate] - filteredDbz[gate] + ROUNDING_DB;
      if (removedDb < weather) codes[gate] = WEATHER.code;
      else if (!(removedDb < clutter)) codes[gate] = CLUTTER.code;
    }
  },
});
