import { quantity } from '@echosift/core';
import * as z from 'zod';

/** The options that every I/Q reader has. */
export const RAY_OPTIONS = z.object({
  pulses: z
    .number()
    .int()
    .min(3)
    .max(8192)
    .optional()
    .describe("Pulses in a ray. The default is the file's own number, else 64."),
  'ray-width': quantity
    .angle()
    .refine((deg) => deg >= 0.01 && deg <= 90, 'must lie between 0.01 and 90 degrees')
    .optional()
    .describe('Makes a ray of the pulses in each such step of the scan; with `pulses`, of the middle ones.'),
});

export type RayOptions = z.output<typeof RAY_OPTIONS>;
