import type { Plugin } from '@echosift/core';
import { emptyValues, type RuleSetData, type Sweep } from '@echosift/core';
import { processScan, resolvePipeline } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import type { Classify, Sample } from '@echosift/evaluate/fit';
import { createSweep } from '@echosift/runner/create-sweep';
import { READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { CLASSIFIER } from '../compare/arms.ts';

/** The classifier looks at each gate alone, so samples may lie in rays of any length. */
const GATES_PER_RAY = 4096;

const fieldName = (input: number): string => `INPUT_${input}`;

/** Runs the classifier itself on samples. `plugins` are those that the rule set may name. */
export function sampleClassifier(plugins: readonly Plugin[]): Classify {
  return async (rules: RuleSetData, samples: readonly Sample[]) => {
    const names = Object.keys(rules.inputs);
    const wiring = Object.fromEntries(names.map((name, input) => [name, `read.${fieldName(input)}`]));
    const steps = { ...READ_ONLY.steps, classify: { use: CLASSIFIER, in: wiring, with: { rules } } };
    const pipeline = await resolvePipeline(HOST, {
      pipeline: { version: 1, steps, outputs: { MARGIN: 'classify.margin' } },
      plugins,
    });
    const margins: Float32Array[] = [];
    for (const sample of samples) {
      const volume = { info: { format: 'samples', startTimeMs: 0 }, sweeps: [sweepOf(sample, names)] };
      await processScan([pipeline], volume, {}, async ({ results }) => {
        const { value } = await results[Symbol.asyncIterator]().next();
        margins.push(value[0].fields.get('MARGIN')?.values ?? emptyValues(sample.truth.length));
      });
    }
    return margins;
  };
}

function sweepOf({ truth, inputs }: Sample, names: readonly string[]): Sweep {
  const rayCount = Math.ceil(truth.length / GATES_PER_RAY);
  const fields = names.flatMap((name, input) => {
    if (!inputs[name]) return [];
    const values = emptyValues(rayCount * GATES_PER_RAY);
    values.set(inputs[name]);
    return [[fieldName(input), { values, unit: '' }]];
  });
  return createSweep({
    azimuthDeg: new Float32Array(rayCount),
    elevationDeg: 0,
    gateSpacingM: 1,
    fields: Object.fromEntries(fields),
  });
}
