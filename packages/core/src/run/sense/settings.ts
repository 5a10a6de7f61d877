import * as z from 'zod';

const flagValues = z
  .union([z.number(), z.array(z.number())], { error: 'wanted a number or a list of numbers' })
  .optional();

/** What a profile may say of one field's values. */
export const FIELD_VALUES_SCHEMA = z
  .strictObject({
    unit: z
      .enum(['standard', 'radians', 'percent', 'nyquist'])
      .optional()
      .describe(
        'What the file has. "nyquist" is a fraction of the Nyquist velocity, and "standard" needs no change.',
      ),
    scale: z
      .number()
      .refine((factor) => factor !== 0, 'must not be zero')
      .optional()
      .describe('Each value is multiplied by this.'),
    offset: z.number().optional().describe('This is then added.'),
    'no-echo': flagValues.describe('Values, before any scaling, that stand for no echo.'),
    'not-measured': flagValues.describe('Values, before any scaling, that stand for not measured.'),
    range: z
      .tuple([z.number(), z.number()])
      .refine(([min, max]) => min < max, 'the ends must rise')
      .optional()
      .describe('Gates outside these two values, after scaling, count as not measured.'),
    use: z.boolean().optional().describe('Whether steps may read the field. It is written either way.'),
    check: z.boolean().optional().describe('With false, nothing is mended or reported unasked.'),
  })
  .refine(({ unit, scale }) => unit === undefined || scale === undefined, 'give a unit or a scale, not both');

export type FieldValueSettings = z.output<typeof FIELD_VALUES_SCHEMA>;

export const RAY_TIMES_SCHEMA = z
  .enum(['keep', 'rebuild'])
  .describe("For ray times that are far from the scan's: keep them, or rebuild them from the scan's time.");

export type RayTimeSetting = z.output<typeof RAY_TIMES_SCHEMA>;
