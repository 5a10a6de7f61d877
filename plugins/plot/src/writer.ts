import { writeFileSync } from 'node:fs';
import { defineWriter, quantity } from '@echosift/core';
import * as z from 'zod';

const OPTIONS = z.strictObject({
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

export const pngWriter = defineWriter({
  name: 'write/png',
  description: 'A picture of each sweep, with a panel for each main field.',
  options: OPTIONS,
  async open(options, context) {
    const { drawSweep } = await import('./figure.ts');
    const save = (suffix: string, png: Uint8Array): void => writeFileSync(context.createPath(suffix), png);
    const numbered = (index: number): string => `.sweep${String(index).padStart(2, '0')}.png`;
    // The last picture waits for its name: the only one of a scan needs no number.
    let waiting: { index: number; png: Uint8Array } | undefined;
    let count = 0;
    return {
      async write(sweep): Promise<void> {
        if (waiting) save(numbered(waiting.index), waiting.png);
        waiting = { index: sweep.index, png: await drawSweep(sweep, options, context) };
        count++;
      },
      finish(): void {
        if (waiting) save(count === 1 ? '.png' : numbered(waiting.index), waiting.png);
      },
    };
  },
});
