import { loadPipeline, SettingsError } from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import { expect } from 'vitest';

export const X_BAND_M = 0.032;

/** One step, `classify`, with each input wired to the field `in_<input>`. */
export function pipelineOf(options, inputs: string[], outputs = {}) {
  const wires = Object.fromEntries(inputs.map((name) => [name, `read.in_${name}`]));
  return {
    version: 1 as const,
    steps: { read: { use: 'read/auto' }, classify: { use: 'fuzzy/classify', in: wires, with: options } },
    outputs: { CLASS: 'classify', MARGIN: 'classify.margin', ...outputs },
  };
}

/** Classifies one ray. An input given as undefined is wired, but the sweep lacks it. */
export async function classifyGates(options, inputs, { set, plugins, wavelengthM, scores = [] } = {}) {
  const outputs = Object.fromEntries(scores.map((name) => [name, `classify.score-${name}`]));
  const pipeline = await loadPipeline(pipelineOf(options, Object.keys(inputs), outputs), {
    set,
    plugins,
    formats: [],
  });
  const given = Object.entries(inputs).filter(([, values]) => values);
  const fields = Object.fromEntries(
    given.map(([name, values]) => [`in_${name}`, Array.isArray(values) ? [values] : values]),
  );
  const info = { format: 'test', startTimeMs: 0, wavelengthM };
  const { sweeps, messages } = await pipeline.run({ info, sweeps: [buildSweep({ fields })] });
  const field = sweeps[0].fields.get('CLASS');
  return {
    field,
    classes: classNames(field),
    margin: [...sweeps[0].fields.get('MARGIN').values],
    scores: Object.fromEntries(scores.map((name) => [name, [...sweeps[0].fields.get(name).values]])),
    warnings: messages.filter(({ level }) => level === 'warning').map(({ text }) => text),
  };
}

export const classNames = (field) =>
  [...field.values].map((value) => field.classes.find(({ code }) => code === value)?.name);

export async function faultsOf(pipeline, options = {}) {
  const error = await loadPipeline(pipeline, { formats: [], ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SettingsError);
  return error.message.split('\n');
}

export const near = (values: number[], digits = 4) =>
  values.map((value) => (Number.isNaN(value) ? value : expect.closeTo(value, digits)));
