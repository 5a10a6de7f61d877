import { emptyValues, type Field, type Geometry, lazyField, port } from '@echosift/core';
import { listValueGates, rowsOf } from '@echosift/gates';
import { lookUpBytes } from '@echosift/kernels/gates';
import type { Forest } from './forest.ts';
import { computeWeatherSteps, nameKinds, PROBABILITY_STEPS, toMargin } from './judge-gates.ts';
import type { TreeModel } from './model.ts';

export const OUTPUTS = {
  class: port.classes('Echo class'),
  probability: port.field('1', 'Probability of weather'),
  margin: port.field('1', 'How far the probability of weather is below the threshold'),
};

const NO_ECHO = 254;
const NOT_MEASURED = 255;

export interface Classifier {
  readonly model: TreeModel;
  readonly forest: Forest;
  readonly threshold: number;
}

/** Judges the gates where `z` has a value. `fields` follows the model's inputs. */
export function classifySweep(
  { model, forest, threshold }: Classifier,
  z: Field,
  fields: readonly (Field | undefined)[],
  geometry: Pick<Geometry, 'rayCount' | 'gateCount'>,
): Record<keyof typeof OUTPUTS, Field> {
  const { gates } = listValueGates(rowsOf(z, geometry));
  const blankCodes = codeBlanks(z, geometry.rayCount * geometry.gateCount);
  const weatherSteps = computeWeatherSteps(model, forest, fields, gates);
  const spread = (codes: Uint8Array, at: Int32Array, onto: Uint8Array = blankCodes.slice()): Uint8Array => {
    for (let index = 0; index < at.length; index++) onto[at[index]] = codes[index];
    return onto;
  };
  const nameClasses = (): Uint8Array => {
    const weatherCode = model.classes.find(({ removed }) => !removed)?.code ?? 0;
    const codes = spread(new Uint8Array(gates.length).fill(weatherCode), gates);
    const removedGates = selectRemoved(gates, weatherSteps, threshold);
    return spread(nameKinds(model, forest, fields, removedGates), removedGates, codes);
  };
  const blanks = { offset: 0, noEchoCode: NO_ECHO, notMeasuredCode: NOT_MEASURED };
  const describe = (name: keyof typeof OUTPUTS): { unit: string; description?: string } => ({
    unit: '1',
    description: OUTPUTS[name].description,
  });
  const classCodes = nameClasses();
  return {
    class: lazyField({ ...describe('class'), classes: model.classes }, () => ({
      ...blanks,
      gain: 1,
      codes: classCodes,
    })),
    probability: lazyField(describe('probability'), () => ({
      ...blanks,
      gain: 1 / PROBABILITY_STEPS,
      codes: spread(weatherSteps, gates),
    })),
    margin: lazyField(describe('margin'), () => {
      const values = emptyValues(blankCodes.length);
      for (let at = 0; at < gates.length; at++) values[gates[at]] = toMargin(weatherSteps[at], threshold);
      return { values, noEcho: z.noEcho };
    }),
  };
}

function codeBlanks({ noEcho }: Field, sweepGates: number): Uint8Array {
  const codeOfFlag = new Uint8Array(256).fill(NO_ECHO).fill(NOT_MEASURED, 0, 1);
  return noEcho ? lookUpBytes(noEcho, codeOfFlag) : new Uint8Array(sweepGates).fill(NOT_MEASURED);
}

function selectRemoved(gates: Int32Array, weatherSteps: Uint8Array, threshold: number): Int32Array {
  const removed = new Int32Array(gates.length);
  let count = 0;
  for (let at = 0; at < gates.length; at++)
    if (weatherSteps[at] / PROBABILITY_STEPS < threshold) removed[count++] = gates[at];
  return removed.subarray(0, count);
}
