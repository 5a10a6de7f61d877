import { defineStep, port } from '@echosift/core';
import * as z from 'zod';
import { classTable } from './class-table.ts';
import { forEachSmallPatch, type Neighbours, neighboursOf } from './patches.ts';

export const despeckle = defineStep({
  name: 'qc/despeckle',
  description: 'Gives each speck of one class the class that surrounds it.',
  example: 'despeckle: { use: qc/despeckle, in: { classes: classify.class }, with: { gates: 5 } }',
  options: z.strictObject({
    gates: z.int().min(1).default(3).describe('The most gates that a speck has.'),
    of: z
      .enum(['all', 'removed', 'kept'])
      .default('all')
      .describe('Whose specks go: those of every class, of the removed ones, or of the others.'),
    along: z
      .enum(['sweep', 'ray'])
      .default('sweep')
      .describe('Whether gates of neighbouring rays touch, or each ray stands alone.'),
  }),
  inputs: { classes: port.classes() },
  outputs: { classes: port.classes() },
  run({ classes }, options, { geometry }) {
    const { unit, description, values, noEcho } = classes;
    const hasSpecks = classTable(
      (classes.classes ?? []).filter(
        ({ removed = false }) => options.of === 'all' || removed === (options.of === 'removed'),
      ),
    );
    const neighbours = neighboursOf(geometry, options.along === 'sweep' ? 'sides' : 'ray');
    const cleaned = values.slice();
    forEachSmallPatch(
      values,
      neighbours,
      options.gates,
      (code) => hasSpecks[code] === 1,
      (speck) => {
        const code = surroundingClass(values, speck, neighbours);
        for (const gate of speck) cleaned[gate] = code;
      },
    );
    return { classes: { unit, description, classes: classes.classes, values: cleaned, noEcho } };
  },
});

/** The class with the longest border on the speck; the lower code in a tie; its own when it stands alone. */
function surroundingClass(values: Float32Array, speck: Int32Array, neighbours: Neighbours): number {
  const own = values[speck[0]];
  const sides = new Map<number, number>();
  const count = (gate: number): void => {
    const code = values[gate];
    if (code !== own && !Number.isNaN(code)) sides.set(code, (sides.get(code) ?? 0) + 1);
  };
  for (const gate of speck) neighbours(gate, count);
  const [longest] = [...sides].sort(([codeA, a], [codeB, b]) => b - a || codeA - codeB);
  return longest?.[0] ?? own;
}
