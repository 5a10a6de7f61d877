import { readFileSync } from 'node:fs';
import { bandOf, type Field, type Plugin, type StepPlugin, type Sweep, settingOf } from '@echosift/core';
import { Faults, parseYaml } from '@echosift/core/engine';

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
  const faults = new Faults();
  const settings = settingOf(run.with ?? {}, { file: 'options' });
  const options = plugin.options ? faults.parse(plugin.options, settings) : {};
  faults.throwIfAny();
  const step = plugin.configure(options, {
    settings,
    faults,
    wired: Object.keys(run.in ?? {}),
    plugins: <Found extends Plugin>(kind: string) =>
      (run.plugins ?? []).filter((each) => each.kind === kind) as Found[],
    readFile: ({ value }) => readFileSync(String(value)),
    readSettings: ({ value }) => parseYaml(readFileSync(String(value)), { file: String(value) }, faults),
  });
  faults.throwIfAny();
  if (!step) throw new Error(`${plugin.name} gave no step`);
  const inputs = Object.entries(step.inputs).map(([name, { type }]) => [
    name,
    type === 'scan' ? sweep : sweep.fields.get(run.in?.[name] ?? ''),
  ]);
  const outputs = await step.run(Object.fromEntries(inputs), {
    geometry: sweep.geometry,
    nyquistMps: sweep.nyquistMps,
    scan: { format: 'test', startTimeMs: 0, wavelengthM: run.wavelengthM },
    band: bandOf(run.wavelengthM),
    wanted: new Set(Object.keys(step.outputs)),
    warn: () => {},
    note: () => {},
  });
  return Object.fromEntries(
    Object.entries(outputs).flatMap(([name, value]): [string, Field][] => {
      if (value instanceof Float32Array)
        return [[name, { values: value, unit: step.outputs[name].unit ?? '' }]];
      return value && 'geometry' in value ? [...value.fields] : value ? [[name, value]] : [];
    }),
  );
}
