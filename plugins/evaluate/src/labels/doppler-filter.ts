import { defineLabels, quantity } from '@echosift/core';
import * as z from 'zod';
import { CLUTTER, LABEL_CLASSES, MOMENTS, valuesOf, WEATHER } from './classes.ts';

const NEEDS = [['DBTH'], ['DBZH'], MOMENTS.zdr, MOMENTS.rhohv, MOMENTS.phidp];
/** What the filter left, what it took, and the Doppler spectrum that it went by. DBTH alone tells nothing. */
const MADE_FROM = 'DBZH DBZV CCORH CFP VRADH UVRADH VRADV WRADH UWRADH WRADV CPA'.split(' ');
/** Packed values that differ by exactly a limit must not fall on either side of it by rounding. */
const ROUNDING_DB = 1e-4;

export const dopplerFilter = defineLabels({
  name: 'labels/doppler-filter',
  description:
    "Clutter where the radar's own filter took most of the echo, weather where it took next to none.",
  options: z
    .strictObject({
      floor: quantity.in('dBZ').prefault('10 dBZ').describe('Gates with less DBTH are not scored.'),
      clutter: quantity
        .in('dB')
        .prefault('10 dB')
        .describe('Clutter has lost this much, or all of its echo.'),
      weather: quantity.in('dB').prefault('1 dB').describe('Weather has lost less than this.'),
    })
    .refine(({ clutter, weather }) => weather <= clutter, '"weather" must not be more than "clutter"'),
  classes: LABEL_CLASSES,
  basis: () => ({ needs: NEEDS, madeFrom: MADE_FROM }),
  label(sweep, codes, { floor, clutter, weather }) {
    const [totalDbz, filteredDbz, zdr, rhohv, phidp] = NEEDS.map((names) => valuesOf(sweep, names));
    for (let gate = 0; gate < codes.length; gate++) {
      if (!(totalDbz[gate] >= floor) || Number.isNaN(zdr[gate] + rhohv[gate] + phidp[gate])) continue;
      const takenDb = totalDbz[gate] - filteredDbz[gate] + ROUNDING_DB;
      if (takenDb < weather) codes[gate] = WEATHER.code;
      else if (!(takenDb < clutter)) codes[gate] = CLUTTER.code;
    }
  },
});
