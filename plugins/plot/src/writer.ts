import { writeFileSync } from 'node:fs';
import { defineWriter } from '@echosift/core';
import { OPTIONS } from './options.ts';

export const pngWriter = defineWriter({
  name: 'write/png',
  description: 'A picture of each sweep, with a panel for each main field.',
  example: 'writers: { png: { range: 80 km, fields: [DBZH, ECHO_CLASS] } }',
  options: OPTIONS,
  async open(options, context) {
    const { drawSweep } = await import('./figure.ts');
    const save = (suffix: string, png: Uint8Array): void => writeFileSync(context.createPath(suffix), png);
    const numbered = (index: number): string => `.sweep${String(index).padStart(2, '0')}.png`;
    // Each picture is saved only when the next sweep comes, because a scan's only picture gets no sweep number
    // in its name.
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
