import { BANDS } from '@echosift/model';
import * as z from 'zod';
import { FIELD_VALUES_SCHEMA, RAY_TIMES_SCHEMA } from '../run/sense/settings.ts';
import { type Quantity, quantity } from '../settings/quantity.ts';

const FORMAT_VERSION = 1;

const version = z
  .number()
  .refine(
    (number) => number === FORMAT_VERSION,
    `this echosift reads version ${FORMAT_VERSION}. A later one needs a newer echosift.`,
  )
  .describe('The version of this file format: 1.');

const source = z.union([z.string(), z.array(z.string()).min(1)], {
  error: 'wanted "step", "step.output" or a list of them',
});
const options = z.record(z.string(), z.unknown());
const stepSettings = z.record(z.string(), options);
const stepName = z
  .string()
  .regex(
    /^[\p{L}_][\p{L}\d_-]*$/u,
    'a step name is made of letters, digits, "-" and "_", and starts with a letter',
  )
  .refine(
    (name) => !['outputs', 'writers', 'none'].includes(name),
    'that word is reserved: give the step another name',
  );
const fieldName = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'a field name is made of letters, digits and "_", and starts with a letter');

const step = z.strictObject({
  use: z.string().optional().describe('The plugin. `echosift plugins` lists them.'),
  in: z
    .record(z.string(), source.nullable())
    .nullish()
    .describe('For each input, where it comes from. Of a list, the first that the sweep has.'),
  with: options.nullish().describe("The plugin's options."),
});

export const MASK_SCHEMA = z.strictObject({
  by: z.string().optional().describe('The output that holds the classes.'),
  originals: z.boolean().optional().describe('Also write each moment as it was, as NAME_RAW.'),
  as: z
    .enum(['not-measured', 'no-echo'])
    .optional()
    .describe('What a removed gate becomes. Rain may lie under clutter, so by default it is not measured.'),
  except: z.array(z.string()).optional().describe('Fields to leave as they are.'),
  also: z.array(z.string()).optional().describe('Further fields to mask, such as the output KDP_EST.'),
});

/** One pipeline file. A null takes away what `extends` brought. */
export const PIPELINE_SCHEMA = z.strictObject({
  version,
  description: z.string().nullish(),
  extends: z.string().optional().describe('A pipeline to start from: a shipped name, or a path.'),
  plugins: z.array(z.string()).optional().describe('npm packages, or .js and .ts files beside this one.'),
  steps: z.record(stepName, step.nullable()).optional(),
  outputs: z
    .record(fieldName, source.nullable())
    .nullish()
    .describe('The fields to write, and where each comes from.'),
  carry: z.string().optional().describe('The step whose fields are written beside the outputs, or "none".'),
  mask: z
    .union([z.string(), MASK_SCHEMA])
    .nullish()
    .describe('An output of classes. Every moment keeps its values only on gates of a kept class.'),
  bands: z
    .partialRecord(z.enum(BANDS), stepSettings.nullable())
    .optional()
    .describe('Options of steps, for each band.'),
  writers: stepSettings.optional().describe('Options of each output format.'),
});

const sign = z.literal([1, -1]);
const decibels = (description: string): z.ZodOptional<Quantity> =>
  quantity.in('dB').optional().describe(description);

export const PROFILE_SCHEMA = z.strictObject({
  version,
  description: z.string().nullish(),
  name: z.string().optional().describe("The radar's name in pictures and outputs."),
  source: z
    .string()
    .regex(/^[A-Z]+:[^,]+(,[A-Z]+:[^,]+)*$/, 'wanted KEY:value pairs, such as "NOD:sehem,WMO:02588"')
    .optional()
    .describe("The radar's identifiers, such as NOD:sehem,WMO:02588."),
  wavelength: quantity.length().optional(),
  frequency: quantity
    .frequency()
    .refine((hertz) => hertz > 0, 'must be more than zero')
    .optional(),
  band: z.enum(BANDS).optional().describe('Needed only when the wavelength is not known.'),
  site: z
    .strictObject({
      latitude: quantity.angle().refine((deg) => Math.abs(deg) <= 90, 'must lie between -90 and 90 degrees'),
      longitude: quantity
        .angle()
        .refine((deg) => Math.abs(deg) <= 360, 'must lie between -360 and 360 degrees'),
      altitude: quantity.distance(),
    })
    .optional(),
  calibration: z
    .strictObject({
      'z-offset': decibels('How much too high the radar reads reflectivity. It is subtracted.'),
      'zdr-offset': decibels('How much too high the radar reads ZDR. It is subtracted.'),
      'noise-h': decibels('For I/Q: 10 log10 of the mean noise power of the H channel.'),
      'noise-v': decibels('For I/Q: the same of the V channel.'),
      'base-h': quantity.in('dBZ').optional().describe('For I/Q: reflectivity at 1 km for an SNR of 0 dB.'),
      'base-v': quantity.in('dBZ').optional().describe('For I/Q: the same of the V channel.'),
    })
    .optional(),
  phase: z
    .strictObject({
      period: quantity
        .angle()
        .refine((deg) => deg === 180 || deg === 360, 'must be 180 or 360 degrees')
        .optional(),
      sign: sign.optional().describe('-1 when PhiDP falls with range in rain.'),
    })
    .optional(),
  velocity: z
    .strictObject({ sign: sign.describe('-1 when the radar gives motion towards it as positive.') })
    .optional(),
  fields: z
    .record(fieldName, z.string())
    .optional()
    .describe('For each name, the field of the file that is to have it.'),
  values: z
    .record(z.string(), FIELD_VALUES_SCHEMA)
    .optional()
    .describe('For each field, what its stored values mean, when the file has that wrong.'),
  'ray-times': RAY_TIMES_SCHEMA.optional(),
  reader: step.omit({ in: true }).optional().describe("Replaces the pipeline's reader, or sets its options."),
  steps: stepSettings
    .optional()
    .describe('Options by step or plugin name. Steps that a pipeline lacks are passed over.'),
});

export type Profile = z.output<typeof PROFILE_SCHEMA>;
