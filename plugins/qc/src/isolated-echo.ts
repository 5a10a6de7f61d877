import { defineStep, port } from '@echosift/core';
import * as z from 'zod';
import { clearWhereMeasured, flagField, SET, setGates } from './flag.ts';
import { forEachSmallPatch, neighboursOf } from './patches.ts';

export const isolatedEcho = defineStep({
  name: 'qc/isolated-echo',
  description: 'Flags small patches of echo. Gates that "without" removes are not echo.',
  citation: "As Py-ART's correct.despeckle_field",
  example: `
specks:
  use: qc/isolated-echo
  in: { field: read.DBZH, without: classify.class }
  with: { gates: 20 }`,
  options: z.strictObject({
    gates: z.int().min(1).default(9).describe('The most gates that a flagged patch has.'),
    above: z.number().optional().describe("Only greater values are echo. It is in the field's unit."),
  }),
  inputs: { field: port.field(), without: port.optional(port.classes()) },
  outputs: { flag: port.classes() },
  run({ field, without }, { gates, above = Number.NEGATIVE_INFINITY }, { geometry }) {
    const { values } = field;
    const isRemoved = without && setGates(without);
    const threshold = Math.fround(above);
    const echo = new Float32Array(values.length);
    for (let gate = 0; gate < values.length; gate++)
      if (values[gate] > threshold && !isRemoved?.[gate]) echo[gate] = 1;
    const flags = clearWhereMeasured(values);
    const flagPatch = (patch: Int32Array): void => {
      for (const gate of patch) flags[gate] = SET;
    };
    forEachSmallPatch(echo, neighboursOf(geometry, 'corners'), gates, Boolean, flagPatch);
    return { flag: flagField(flags, 'speckle', 'Small patches of echo', field) };
  },
});
