import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import * as z from 'zod';
import { createHost, processScan, resolvePipeline, withListener } from './engine.ts';
import { defineStep, port, quantity, type SettingsError } from './index.ts';

export const add = defineStep({
  name: 'toy/add',
  description: 'Adds a number.',
  options: z.strictObject({ amount: z.number().default(1), window: quantity.length().optional() }),
  inputs: { field: port.field() },
  outputs: { sum: port.like('field') },
  run: ({ field }, { amount }) => ({ sum: field.values.map((value) => value + amount) }),
});

export const double = defineStep({
  name: 'toy/double',
  description: 'Doubles reflectivity.',
  inputs: { field: port.field('dBZ') },
  outputs: { twice: port.field('dBZ') },
  run: ({ field }) => ({ twice: field.values.map((value) => 2 * value) }),
});

export const HOST = createHost({ software: 'echosift test', plugins: [add, double], libraryFolder: 'none' });

/** Writes files into a folder that lasts for one test, and returns the way to their paths. */
export function filesWith(contents: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'echosift-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(contents)) writeFileSync(join(folder, name), content);
  return (name: string) => join(folder, name);
}

export const pipelineOf = (steps: object, outputs: object, more = {}) => ({
  version: 1,
  steps: { read: { use: 'read/auto' }, ...steps },
  outputs,
  ...more,
});

/** A sweep of one gate. */
export function sweepOf(values: Record<string, number>, fixedAngleDeg = 0.5) {
  const angles = {
    azimuthDeg: Float32Array.of(0),
    elevationDeg: Float32Array.of(fixedAngleDeg),
    timeMs: Float64Array.of(0),
  };
  return {
    geometry: {
      mode: 'ppi',
      fixedAngleDeg,
      rayCount: 1,
      gateCount: 1,
      firstGateM: 0,
      gateSpacingM: 100,
      ...angles,
    },
    fields: new Map(
      Object.entries(values).map(([name, value]) => [name, { unit: '', values: Float32Array.of(value) }]),
    ),
  };
}

/** Each sweep's values by name, the steps that ran, and what was said. */
export async function runOn(request, sweeps, { wavelengthM = undefined, ...options } = {}) {
  const heard = { ran: [], said: [] };
  const pipeline = withListener(await resolvePipeline(HOST, request), (hooks) => {
    hooks.stepStart.tap('test', ({ step }) => step === 'read' || heard.ran.push(step));
    hooks.message.tap('test', ({ text }) => heard.said.push(text));
  });
  const volume = { info: { format: 'test', startTimeMs: 0, wavelengthM }, sweeps };
  return processScan([pipeline], volume, options, async ({ results }) => {
    const values = [];
    for await (const [{ fields }] of results) {
      values.push(Object.fromEntries([...fields].map(([name, field]) => [name, field.values[0]])));
    }
    return { values, ...heard };
  });
}

/** Each fault as `line:column message`. */
export const faultsOf = (request) =>
  resolvePipeline(HOST, request).then(
    () => [],
    (error: SettingsError) => error.faults.map(({ at, message }) => `${at.line}:${at.column} ${message}`),
  );
