// The keys at each level of a rule set. What lies below a level is checked apart, so one fault hides no other.
import { BANDS, LAST_CLASS_CODE } from '@echosift/core';
import * as z from 'zod';

const MAX_WEIGHT = 1e6;

const nested = (description: string): z.ZodOptional<z.ZodNullable<z.ZodRecord>> =>
  z.record(z.string(), z.unknown()).nullish().describe(description);

const FRACTION = 'must lie from 0 to 1';
const fraction = z.number().min(0, FRACTION).max(1, FRACTION);
const statedDegree = z.union([z.literal('drop'), fraction], 'wanted "drop" or a degree from 0 to 1');
const inputNames = z.array(z.string()).min(1, 'wanted at least one input');
const method = z.union(
  [z.string(), z.strictObject({ use: z.string(), with: nested('Its options.') })],
  'wanted a name, or { use: name, with: options }',
);

/** What a band's values, a pipeline and `--set` may change. */
export const SETTABLE_KEYS = {
  inputs: nested('For each input: its unit, and whether a gate needs it.'),
  'needs-one-of': inputNames.nullish().describe('A gate that has none of these inputs is not classified.'),
  aggregator: method.nullish().describe("How a class's rules make its score, such as weighted-mean."),
  defuzzifier: method.nullish().describe('How the scores make a class: maximum or threshold.'),
  threshold: fraction
    .nullish()
    .describe('The score that a class must exceed under the threshold defuzzifier.'),
  tie: z.string().nullish().describe('The class that wins a tie.'),
  classes: nested('For each class: its code, whether it is removed, and its rules.'),
  vetoes: nested('Conditions under which a class cannot win.'),
  guards: nested('Conditions under which a gate has a class, whatever the scores.'),
  fallbacks: nested('Other rules for the gates that lack some inputs.'),
  band: z
    .union([z.enum(BANDS), z.array(z.enum(BANDS))], `wanted one of ${BANDS.join(', ')}, or a list of them`)
    .nullish()
    .describe('The bands that the rules were made for. Any other gives a warning.'),
};

export const TOP_KEYS = {
  version: z
    .number()
    .refine((version) => version === 1, 'this echosift reads version 1. A later one needs a newer echosift.')
    .describe('The version of the rule language: 1.'),
  description: z.string().nullish(),
  citation: z.string().optional().describe('Where the numbers came from.'),
  ...SETTABLE_KEYS,
  bands: nested('For each band, settings that override the others.'),
};

export const INPUT_KEYS = {
  unit: z.union([z.string(), z.literal(1)], 'wanted a unit such as dBZ, or 1').optional(),
  description: z.string().nullish(),
  required: z.boolean().default(false).describe('A gate without it is not classified.'),
  optional: z.boolean().default(false).describe('A pipeline may leave it unwired with no warning.'),
  floor: z.number().optional().describe('A gate under this value is not classified.'),
};

export const CLASS_KEYS = {
  code: z
    .int()
    .min(0)
    .max(LAST_CLASS_CODE)
    .optional()
    .describe('Its value in files. By default its place, from 1.'),
  removed: z.boolean().default(false).describe('Masking removes gates of this class.'),
  rules: nested('Its rules by name. One class may have none, and takes the gates that no other does.'),
};

const WEIGHT_KEYS = {
  weight: z.number().min(0, 'must not be negative').max(MAX_WEIGHT).default(1),
  missing: statedDegree.default('drop').describe('The degree at a gate that lacks the input.'),
};

export const RULE_KEYS = {
  ...WEIGHT_KEYS,
  input: z.string().optional().describe("By default, the rule's name."),
  absent: statedDegree
    .optional()
    .describe('The degree on a sweep that lacks the input. By default, as "missing".'),
};

export const GROUP_KEYS = {
  ...WEIGHT_KEYS,
  aggregator: method.optional().describe("By default, the rule set's."),
  rules: nested('The rules of this group.'),
};

export const OVERRULE_KEYS = {
  class: z.string(),
  when: nested('A condition for each input. All must hold.'),
};

export const CONDITION_KEYS = {
  above: z.number().optional(),
  below: z.number().optional(),
  'at-least': z.number().optional(),
  'at-most': z.number().optional(),
  missing: z.boolean().optional().describe('Whether it holds for a missing value.'),
};

export const FALLBACK_KEYS = {
  without: inputNames.describe('It is used at the gates that lack all of these inputs.'),
  aggregator: method.optional(),
  threshold: fraction.optional(),
  classes: nested('For each class, the rules that replace its own.'),
};
