import { defineConfigurableStep, type Field, knownUnit, port, quantity, settingAt } from '@echosift/core';
import * as z from 'zod';
import { CLEAR, flagField, SET } from './flag.ts';

const OUTPUTS = { flag: port.classes() };
const FLAG_WHEN_MISSING = { unknown: Number.NaN, set: SET, clear: CLEAR };

/** A number, with the unit that was written after it. */
const limit = z
  .union([z.number(), z.string()], { error: 'wanted a number, or a value such as "3 dB"' })
  .transform((written, context) => {
    const unit = /^[\d.,+\u2212-]+(?:e[+-]?\d+)?\s*(.*)$/i.exec(String(written).trim())?.[1] || undefined;
    const parsed = quantity.in(unit ?? 'dB').safeParse(written);
    if (parsed.success) return { value: parsed.data, unit: unit && (knownUnit(unit) ?? unit) };
    context.addIssue({ code: 'custom', message: parsed.error.issues[0].message });
    return z.NEVER;
  });

export const threshold = defineConfigurableStep({
  name: 'qc/threshold',
  description: 'Flags the gates where a field is above or below a limit.',
  example: 'low: { use: qc/threshold, in: { field: read.RHOHV }, with: { below: 0.8 } }',
  inputs: { field: port.field() },
  outputs: OUTPUTS,
  options: z.strictObject({
    above: limit.optional().describe("Flags greater values. A unit, as in 3 dB, must be the field's."),
    below: limit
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
    if (above?.unit && below?.unit && above.unit !== below.unit)
      return faults.add(
        settingAt(settings, 'below').at,
        `"above" is in ${above.unit}, and "below" in ${below.unit}`,
      );
    const isFlagged = createLimitTest(above?.value, below?.value);
    const missingFlag = FLAG_WHEN_MISSING[missing];
    return {
      inputs: { field: port.field(above?.unit ?? below?.unit) },
      outputs: OUTPUTS,
      run({ field }: { field: Field }) {
        const { values, description = 'Field' } = field;
        const flags = new Float32Array(values.length);
        for (let gate = 0; gate < values.length; gate++)
          flags[gate] = Number.isNaN(values[gate]) ? missingFlag : Number(isFlagged(values[gate]));
        return { flag: flagField(flags, 'flagged', `${description}, against a threshold`, field) };
      },
    };
  },
});

function createLimitTest(above: number | undefined, below: number | undefined): (value: number) => boolean {
  // Fields are in single precision, where a stored 0.8 would be above 0.8.
  const low = Math.fround(above ?? Number.NaN);
  const high = Math.fround(below ?? Number.NaN);
  return low < high ? (value) => value > low && value < high : (value) => value > low || value < high;
}
