import { createHash } from 'node:crypto';
import { defineClassifier, type Field, type Ports, port, settingAt } from '@echosift/core';
import * as z from 'zod';
import { type Classifier, classifySweep, OUTPUTS } from './classify-sweep.ts';
import { explainGate } from './explain.ts';
import { Forest } from './forest.ts';
import { createFitter } from './learn/fitter.ts';
import { LEARNING_OPTIONS } from './learn/options.ts';
import type { TreeModel } from './model.ts';
import { parseModel } from './model-file.ts';

export const classify = defineClassifier({
  name: 'trees/classify',
  description:
    'Gives each gate where "z" has a value a class, by gradient-boosted trees over the other inputs.',
  example: `
# "echosift fit" learns a model for these inputs. Name its file in the option "model".
trees:
  use: trees/classify
  in: { z: read.DBZH, rhohv: read.RHOHV }
  with: { threshold: 0.4 }`,
  options: z.strictObject({
    model: z
      .string()
      .optional()
      .describe('The path of a model that "echosift fit" wrote. Only "fit" works without one.'),
    threshold: z
      .number()
      .min(0)
      .max(1)
      .default(0.5)
      .describe(
        'A gate is weather when its probability is at least this. Lower keeps more, and higher removes more.',
      ),
    learning: LEARNING_OPTIONS.optional().describe('How "echosift fit" learns a model for this step.'),
  }),
  configure({ model: path, threshold, learning }, { wired, settings, faults, readFile }) {
    const setting = settingAt(settings, 'model');
    const bytes = path === undefined ? undefined : readFile(setting);
    if (path !== undefined && !bytes) return undefined;
    let model: TreeModel | undefined;
    try {
      model = bytes && parseModel(bytes);
    } catch (error) {
      return faults.add(setting.at, `cannot use the model "${path}": ${(error as Error).message}`);
    }
    const classifier = model && { model, forest: new Forest(model), threshold };
    const unwired = model?.inputs.filter((name) => !wired.includes(name)) ?? [];
    const inputs: Ports = {
      z: port.field('dBZ'),
      ...Object.fromEntries(
        wired.filter((name) => name !== 'z').map((name) => [name, port.optional(port.field())]),
      ),
    };
    const demandClassifier = (): Classifier => {
      if (!classifier)
        throw new Error('it has no model. Learn one with "echosift fit", and give its path as "model".');
      return classifier;
    };
    const selectInputs = (given: object): (Field | undefined)[] =>
      demandClassifier().model.inputs.map((name) =>
        Object.hasOwn(given, name) ? (given as Record<string, Field>)[name] : undefined,
      );
    return {
      inputs,
      outputs: OUTPUTS,
      record: bytes && {
        model: model?.description,
        sha256: createHash('sha256').update(bytes).digest('hex'),
      },
      fitter: createFitter(Object.keys(inputs), threshold, learning),
      run(given, { geometry, warn }) {
        if (unwired.length > 0)
          warn(`the model runs without ${unwired.join(', ')}: the pipeline wires no such input`);
        return classifySweep(demandClassifier(), given.z as Field, selectInputs(given), geometry);
      },
      explain: (given, gateIndex) =>
        explainGate(
          demandClassifier(),
          (given.z as Field).values[gateIndex],
          selectInputs(given).map((field) => field?.values[gateIndex]),
        ),
    };
  },
});
