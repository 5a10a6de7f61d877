import { quantity } from '@echosift/core';
import * as z from 'zod';
import { H_CODE, START_TIME, STEADY_SCAN } from '../settings.ts';

export const NUMBER_BYTES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
} as const;

export type NumberType = keyof typeof NUMBER_BYTES;

const AXES = ['channel', 'gate', 'iq'] as const;
const MAX_PULSE_HEADER_BYTES = 65_536;

const bytes = z.number().int().min(0);

const STORED = z.strictObject({
  in: z.enum(['pulse-header', 'file-header']).default('pulse-header'),
  at: bytes.describe('Bytes from the start of that header.'),
  type: z.enum(Object.keys(NUMBER_BYTES) as NumberType[]),
  scale: z.number().default(1).describe('Turns the stored number into degrees or seconds.'),
  offset: z.number().default(0).describe('Added after scaling.'),
});

/** A number that the file holds. */
export type Stored = z.output<typeof STORED>;

const PLACE = 'a place such as { at: 8, type: float32 }';

const angle = z.union([quantity.angle(), STORED, STEADY_SCAN], {
  error: `wanted an angle, ${PLACE}, or a steady scan such as { start: 0 deg, rate: 12 deg/s }`,
});

const MEMBERS = z.strictObject({
  'file-header': bytes.default(0).describe('Bytes before the first pulse.'),
  'pulse-header': bytes.max(MAX_PULSE_HEADER_BYTES).default(0).describe("Bytes before each pulse's samples."),
  'pulse-trailer': bytes.default(0).describe("Bytes after each pulse's samples."),
  'byte-order': z.enum(['little', 'big']).default('little'),
  'sample-type': z.enum(['int8', 'uint8', 'int16', 'uint16', 'int32', 'float32', 'float64']),
  'sample-zero': z.number().optional().describe('The code of no signal: mid-scale if unsigned, else 0.'),
  'sample-scale': z.number().positive().default(1).describe('Multiplies I and Q.'),
  order: z
    .array(z.enum(AXES))
    .refine((axes) => axes.length === 3 && new Set(axes).size === 3, 'wanted channel, gate and iq, each once')
    .default([...AXES])
    .describe('How the numbers of a pulse nest, outermost first.'),
  channels: z
    .array(z.enum(['h', 'v', 'unused']))
    .refine(
      (names) =>
        /^hv?$/.test(
          names
            .filter((name) => name !== 'unused')
            .sort()
            .join(''),
        ),
      'wanted h once, and v once at most',
    )
    .default(['h', 'v']),
  'q-first': z.boolean().default(false).describe('Whether Q is stored before I.'),
  gates: z.union([z.number().int().min(1), STORED], { error: `wanted a count, or ${PLACE}` }),
  'burst-gates': bytes.default(0).describe('Samples of the transmitted burst, before the first gate.'),
  'first-gate': quantity.distance().describe("The range of the first gate's centre."),
  'gate-spacing': quantity.length(),
  prt: z.union([quantity.duration(), STORED], { error: `wanted a time such as "500 us", or ${PLACE}` }),
  azimuth: angle,
  elevation: angle,
  time: z
    .union([STORED, z.array(STORED).min(1)], { error: `wanted ${PLACE}, or a list of them` })
    .optional()
    .describe('In seconds. The members of a list are added.'),
  'start-time': START_TIME,
  counter: STORED.optional().describe('Rises by one with each pulse, and so shows when some are lost.'),
  'sweep-number': STORED.optional(),
  polarisation: STORED.optional().describe(
    'A code for the polarisation sent, which shows alternating H and V.',
  ),
  'h-code': H_CODE,
  'burst-phase': STORED.optional().describe("The phase of a magnetron's burst, in degrees."),
});

export function isStored(setting: unknown): setting is Stored {
  return typeof setting === 'object' && setting !== null && 'at' in setting;
}

export const RAW_LAYOUT = MEMBERS.superRefine((layout, context) => {
  for (const [name, setting] of Object.entries(layout)) {
    for (const stored of [setting].flat().filter(isStored)) {
      const end = stored.at + NUMBER_BYTES[stored.type];
      if (end <= layout[stored.in]) continue;
      const message = `ends at byte ${end}, but the ${stored.in} has ${layout[stored.in]} bytes`;
      context.addIssue({ code: 'custom', path: [name], message });
    }
  }
});

export type RawLayout = z.output<typeof RAW_LAYOUT>;
