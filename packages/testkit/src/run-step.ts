import { readFileSync } from 'node:fs';
import {
  bandOf,
  type ConfiguredStep,
  type Field,
  type Plugin,
  type StepPlugin,
  type Sweep,
  settingOf,
} from '@echosift/core';
import { acceptOutputs, Faults, parseYaml, type Values } from '@echosift/core/engine';
import { parseWrittenOptions } from './options.ts';

export interface StepRun {
  /** For each field port, the name of a field of the sweep. A scan port gets the sweep. */
  readonly in?: Readonly<Record<string, string>>;
  /** Options as a pipeline would write them. */
  readonly with?: object;
  readonly wavelengthM?: number;
  /** Plugins that the step looks up. */
  readonly plugins?: readonly Plugin[];
}

/** Runs one step on one sweep. The result has its outputs by port, and the fields of any scan that it gave. */
export async function runStep(
  plugin: StepPlugin,
  sweep: Sweep,
  run: StepRun = {},
): Promise<Record<string, Field>> {
  const step = configure(plugin, run);
  const inputs = Object.entries(step.inputs).map(([name, { type, optional }]) => {
    const value = type === 'scan' ? sweep : sweep.fields.get(run.in?.[name] ?? '');
    if (value || optional) return [name, value];
    throw new Error(`${plugin.name} needs the input "${name}": name a field of the sweep for it under "in"`);
  });
  return collectFields(await runConfigured(step, Object.fromEntries(inputs), sweep, run.wavelengthM));
}

export function configure(plugin: StepPlugin, run: StepRun): ConfiguredStep {
  const faults = new Faults();
  const step = plugin.configure(parseWrittenOptions(plugin, run.with), {
    settings: settingOf(run.with ?? {}, { file: 'options' }),
    faults,
    wired: Object.keys(run.in ?? {}),
    plugins: <Found extends Plugin>(kind: string) =>
      (run.plugins ?? []).filter((each) => each.kind === kind) as Found[],
    readFile: ({ value }) => readFileSync(String(value)),
    readSettings: ({ value }) => parseYaml(readFileSync(String(value)), { file: String(value) }, faults),
  });
  faults.throwIfAny();
  if (!step) throw new Error(`${plugin.name} gave no step`);
  return step;
}

/** Checks the outputs against their declaration, as the engine does. */
export async function runConfigured(
  step: ConfiguredStep,
  inputs: Values,
  sweep: Sweep,
  wavelengthM?: number,
): Promise<Values> {
  const { geometry, nyquistMps, prtS, instrument, platform } = sweep;
  const context = {
    geometry,
    nyquistMps,
    prtS,
    instrument,
    platform,
    scan: { format: 'test', startTimeMs: 0, wavelengthM },
    band: bandOf(wavelengthM),
    wanted: new Set(Object.keys(step.outputs)),
    warn: (): void => {},
    note: (): void => {},
  };
  return acceptOutputs(await step.run(inputs, context), step.outputs, inputs, context);
}

export function collectFields(values: Values): Record<string, Field> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]): [string, Field][] => {
      if (!value) return [];
      return 'geometry' in value ? [...value.fields] : [[name, value]];
    }),
  );
}
