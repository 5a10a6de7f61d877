import { defineStep, type EchoClass, port, suggest } from '@echosift/core';
import { markClasses, maskField } from '@echosift/gates';
import * as z from 'zod';
import { classTable } from './class-table.ts';

export const mask = defineStep({
  name: 'qc/mask',
  description: 'A copy of a field without the gates of some classes.',
  example: `
clean:
  use: qc/mask
  in: { field: read.DBZH, classes: classify.class }
  with: { as: no-echo }`,
  options: z.strictObject({
    remove: z
      .array(z.string())
      .optional()
      .describe('The classes to take out. By default, those that the classifier marks as removed.'),
    as: z
      .enum(['not-measured', 'no-echo'])
      .default('not-measured')
      .describe('What a removed gate becomes. Rain may lie under clutter, so by default it is unknown.'),
  }),
  inputs: { field: port.field(), classes: port.classes() },
  outputs: { field: port.like('field') },
  run({ field, classes }, options) {
    const isRemoved = markClasses(classes, classTable(selectClasses(classes.classes ?? [], options.remove)));
    const { unit, periodDeg, metadata, description = 'Field' } = field;
    const meta = {
      unit,
      periodDeg,
      metadata,
      classes: field.classes,
      description: `${description}, cleaned`,
    };
    return { field: maskField(field, meta, isRemoved, options.as === 'no-echo') };
  },
});

function selectClasses(classes: readonly EchoClass[], names?: readonly string[]): EchoClass[] {
  if (!names) return classes.filter(({ removed }) => removed);
  return names.map((name) => {
    const found = classes.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (found) return found;
    const known = classes.map((each) => each.name);
    throw new Error(`there is no class "${name}" to remove. ${suggest(name, known)}`);
  });
}
