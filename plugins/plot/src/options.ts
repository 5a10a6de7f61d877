import { quantity } from '@echosift/core';
import * as z from 'zod';

export const OPTIONS = z.strictObject({
  fields: z
    .array(z.string())
    .min(1)
    .max(12)
    .optional()
    .describe("The panels. By default Z, ZDR, rhoHV and K_DP, then the pipeline's outputs."),
  range: quantity.length().optional().describe('How far out to show. By default as far as there is echo.'),
  scales: z
    .record(
      z.string(),
      z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high, 'the ends must rise'),
    )
    .optional()
    .describe('For any field, the two ends of its colour bar.'),
  pale: z.boolean().default(true).describe('Draw gates without an ECHO_CLASS pale, except in reflectivity.'),
  width: z.int().min(400).max(6000).default(2400).describe('In pixels.'),
});

export type PictureOptions = z.output<typeof OPTIONS>;
