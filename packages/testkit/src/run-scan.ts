import type { Field, StepPlugin, Sweep } from '@echosift/core';
import {
  AUTO_READER,
  createHost,
  processScan,
  resolvePipeline,
  type SweepSelection,
  withListener,
} from '@echosift/core/engine';
import { configure, type StepRun } from './run-step.ts';

export interface ScanStepRun extends StepRun {
  /** By default all. */
  readonly sweeps?: SweepSelection;
}

export interface ScanStepResult {
  /** For each selected sweep, the step's fields by port. It is empty where the step was skipped. */
  readonly sweeps: readonly Record<string, Field>[];
  /** The warnings and notes. */
  readonly messages: readonly string[];
}

/** Runs one step on a whole scan through the engine, with its state, its survey and its neighbouring sweeps. */
export async function runStepOnScan(
  plugin: StepPlugin,
  sweeps: readonly Sweep[],
  run: ScanStepRun = {},
): Promise<ScanStepResult> {
  const { inputs, outputs } = configure(plugin, run);
  const wiring = Object.entries(inputs).flatMap(([name, { type }]) => {
    if (type === 'scan') return [[name, 'read']];
    return run.in?.[name] === undefined ? [] : [[name, `read.${run.in[name]}`]];
  });
  // A port's name need not be a valid name for a field, so the outputs are numbered.
  const ports = Object.keys(outputs).filter((name) => outputs[name].type !== 'scan');
  const definition = {
    version: 1,
    steps: {
      read: { use: AUTO_READER },
      step: { use: plugin.name, in: Object.fromEntries(wiring), with: run.with },
    },
    outputs: Object.fromEntries(ports.map((name, place) => [`OUTPUT_${place}`, `step.${name}`])),
  };
  const host = createHost({
    software: 'echosift',
    libraryFolder: '',
    plugins: [...(run.plugins ?? []), plugin],
  });
  const messages: string[] = [];
  const pipeline = withListener(await resolvePipeline(host, { pipeline: definition }), (hooks) =>
    hooks.message.tap('testkit', ({ text }) => messages.push(text)),
  );
  const info = {
    format: 'test',
    startTimeMs: sweeps[0]?.geometry.timeMs[0] ?? 0,
    wavelengthM: run.wavelengthM,
  };
  return processScan([pipeline], { info, sweeps }, { sweeps: run.sweeps }, async ({ results }) => {
    const made: Record<string, Field>[] = [];
    for await (const [{ fields }] of results) {
      const entries = ports.map((name, place) => [name, fields.get(`OUTPUT_${place}`)]);
      made.push(Object.fromEntries(entries.filter(([, field]) => field)));
    }
    return { sweeps: made, messages };
  });
}
