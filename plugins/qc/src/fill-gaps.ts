import { defineStep, port } from '@echosift/core';
import * as z from 'zod';
import { classTable } from './class-table.ts';

export const fillGaps = defineStep({
  name: 'qc/fill-gaps',
  description: 'Closes short gaps along the ray between gates of a removed class.',
  citation: 'Hubbert et al. (2009), as in the CMD of LROSE',
  example: 'fill: { use: qc/fill-gaps, in: { classes: classify.class }, with: { gates: 2 } }',
  options: z.strictObject({
    gates: z
      .int()
      .min(1)
      .default(3)
      .describe('The longest gap. It is closed when the runs on both sides are at least as long as it is.'),
  }),
  inputs: { classes: port.classes() },
  outputs: { classes: port.classes() },
  run({ classes }, { gates }, { geometry: { gateCount } }) {
    const { unit, description, values, noEcho } = classes;
    const isRemoved = classTable((classes.classes ?? []).filter(({ removed }) => removed));
    const filled = values.slice();
    for (let start = 0; start < values.length; start += gateCount) {
      const end = start + gateCount;
      fillRay(values.subarray(start, end), isRemoved, gates, filled.subarray(start, end));
    }
    return { classes: { unit, description, classes: classes.classes, values: filled, noEcho } };
  },
});

function fillRay(codes: Float32Array, isRemoved: Uint8Array, maxGapGates: number, out: Float32Array): void {
  let lastRunEnd = 0;
  let lastRunLength = 0;
  for (let start = 0; start < codes.length; ) {
    const code = codes[start];
    let end = start + 1;
    if (code >= 0 && isRemoved[code | 0]) {
      while (end < codes.length && codes[end] === code) end++;
      const gap = start - lastRunEnd;
      if (gap <= Math.min(maxGapGates, lastRunLength, end - start) && codes[lastRunEnd - 1] === code) {
        // A gate that has no class gets none.
        for (let gate = lastRunEnd; gate < start; gate++) if (!Number.isNaN(codes[gate])) out[gate] = code;
      }
      lastRunEnd = end;
      lastRunLength = end - start;
    }
    start = end;
  }
}
