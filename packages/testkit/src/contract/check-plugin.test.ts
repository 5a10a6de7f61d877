import { writeFileSync } from 'node:fs';
import {
  defineAggregator,
  defineDefuzzifier,
  defineKdpFilter,
  defineMembership,
  defineReader,
  defineStep,
  defineWriter,
  port,
} from '@echosift/core';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { checkPlugin } from './check-plugin.ts';

const NAMED = { name: 'test/plugin', description: 'For a test.' };
const step = (run, more = {}) =>
  defineStep({
    ...NAMED,
    inputs: { field: port.field(), other: port.optional(port.field()) },
    outputs: { out: port.field() },
    run,
    ...more,
  });
const copy = ({ field }) => ({ out: field.values.slice() });
let calls = 0;

it('passes a sound step', async () => {
  await expect(checkPlugin(step(copy))).resolves.toBeUndefined();
});

it.each([
  ['option "size" needs a .describe', step(copy, { options: z.object({ size: z.number().default(1) }) })],
  ['changed its inputs', step(({ field }) => ({ out: field.values.fill(0) }))],
  ['"extra", which is not among its outputs', step((inputs) => ({ ...copy(inputs), extra: 1 }))],
  [
    'with missing values: "out" is infinite',
    step(({ field }) => ({ out: field.values.map((value) => 1 / (value || 0)) })),
  ],
  ['another result the second time', step(({ field }) => ({ out: field.values.map(() => calls++) }))],
  ['without its optional inputs', step(({ other }) => ({ out: other.values.slice() }))],
  ['on a sweep with no rays', step((inputs) => inputs.field.values.reduce(() => 1) && copy(inputs))],
  ['on an RHI', step((inputs, _options, { geometry }) => (geometry.mode === 'rhi' ? {} : copy(inputs)))],
  [
    'K_DP where no phase',
    defineKdpFilter({ ...NAMED, prepare: () => (_ray, out) => out.kdpDegPerKm.fill(0) }),
  ],
  ['from 0 to 1', defineMembership({ ...NAMED, degree: (value) => value })],
  ['from 0 to 1', defineAggregator({ ...NAMED, combine: (degrees) => degrees.reduce((a, b) => a + b) })],
  [
    'not the index of a class',
    defineDefuzzifier({ ...NAMED, choose: (scores) => scores.indexOf(Math.max(...scores)) }),
  ],
  [
    'takes the file for its own',
    defineReader({ ...NAMED, recognises: () => true, open: () => JSON.parse('{') }),
  ],
  ['wanted an InputError', defineReader({ ...NAMED, recognises: () => false, open: () => JSON.parse('{') })],
  [
    'other bytes the second time',
    defineWriter({
      ...NAMED,
      open: (_options, { createPath }) => ({
        write() {},
        finish: () => writeFileSync(createPath('.txt'), String(calls++)),
      }),
    }),
  ],
])('finds the violation: %s', async (violation, plugin) => {
  await expect(checkPlugin(plugin)).rejects.toThrow(violation);
});
