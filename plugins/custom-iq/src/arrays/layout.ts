import { quantity } from '@echosift/core';
import * as z from 'zod';
import { H_CODE, START_TIME, STEADY_SCAN } from '../settings.ts';

/** Of a variable or an attribute, such as `/radar/azimuth`. It cannot be taken for a number. */
const name = z.string().regex(/^[^\d.+-]/, 'wanted the name of a variable');

const channel = z.union([name, z.strictObject({ i: name, q: name })], {
  error: 'wanted the name of a complex variable, or two names such as { i: I_H, q: Q_H }',
});

const angle = z.union([name, quantity.angle(), STEADY_SCAN], {
  error: 'wanted a name, an angle, or a steady scan such as { start: 0 deg, rate: 12 deg/s }',
});

export const ARRAYS_LAYOUT = z.strictObject({
  h: channel,
  v: channel.optional(),
  range: z.union([name, z.strictObject({ first: quantity.distance(), spacing: quantity.length() })], {
    error: 'wanted a name, or gates such as { first: 75 m, spacing: 150 m }',
  }),
  prt: z.union([name, quantity.duration()], { error: 'wanted a name, or a time such as "500 us"' }),
  azimuth: angle,
  elevation: angle,
  time: name.optional(),
  'start-time': START_TIME,
  'sweep-number': name.optional(),
  polarisation: name
    .optional()
    .describe('A code for the polarisation sent, which shows alternating H and V.'),
  'h-code': H_CODE,
  'burst-phase': name.optional().describe("The phase of a magnetron's burst, for each pulse."),
});

export type ArraysLayout = z.output<typeof ARRAYS_LAYOUT>;
