import { defineConfigurableStep, type InputValues, port } from '@echosift/core';
import * as z from 'zod';
import { CLEAR, flagField, SET } from './flag.ts';

const INPUTS = { field: port.field() };
const OUTPUTS = { flag: port.classes() };
const FLAG_WHEN_MISSING = { unknown: Number.NaN, set: SET, clear: CLEAR };

export const threshold = defineConfigurableStep({
  name: 'qc/threshold',
  description: 'Flags the gates where a field is above or below a limit.',
  example: 'low: { use: qc/threshold, in: { field: read.RHOHV }, with: { below: 0.8 } }',
  inputs: INPUTS,
  outputs: OUTPUTS,
  options: z.strictObject({
    above: z.number().optional().describe("Flags greater values. It is in the field's unit."),
    below: z
      .number()
      .optional()
      .describe('Flags smaller values. With a lower "above", only the values between the two are flagged.'),
    missing: z
      .enum(['unknown', 'set', 'clear'])
      .default('unknown')
      .describe('The flag at a gate that has no value.'),
  }),
  configure({ above, below, missing }, { settings, faults }) {
    if (above === undefined && below === undefined)
      return faults.add(settings.at, 'a threshold needs "above", "below" or both');
    const isFlagged = limitTest(above, below);
    const missingFlag = FLAG_WHEN_MISSING[missing];
    return {
      inputs: INPUTS,
      outputs: OUTPUTS,
      run({ field }: InputValues<typeof INPUTS>) {
        const { values, description = 'Field' } = field;
        const flags = new Float32Array(values.length);
        for (let gate = 0; gate < values.length; gate++)
          flags[gate] = Number.isNaN(values[gate]) ? missingFlag : Number(isFlagged(values[gate]));
        return { flag: flagField(flags, 'flagged', `${description}, against a threshold`, field) };
      },
    };
  },
});

function limitTest(above: number | undefined, below: number | undefined): (value: number) => boolean {
  // Fields are in single precision, where a stored 0.8 would be above 0.8.
  const low = Math.fround(above ?? Number.NaN);
  const high = Math.fround(below ?? Number.NaN);
  return low < high ? (value) => value > low && value < high : (value) => value > low || value < high;
}
