import { emptyValues } from '@echosift/core';
import type { Limits } from '../byte-field.ts';
import type { EchoLayout } from './echo-layout.ts';

export const MEASURES = ['value', 'magnitude', 'step-along', 'step-across'] as const;
export type Measure = (typeof MEASURES)[number];

/** The measure at each gate with echo, held within the limits. `period` is that of a folded field. */
export function measureGates(
  measure: Measure,
  values: Float32Array,
  layout: EchoLayout,
  [low, high]: Limits,
  period = Number.POSITIVE_INFINITY,
): Float32Array {
  const { gates } = layout;
  const measured = new Float32Array(gates.length);
  if (measure === 'step-along' || measure === 'step-across') {
    measureSteps(measured, values, layout, measure === 'step-along', high, period);
    return measured;
  }
  const isSigned = measure === 'value';
  for (let at = 0; at < gates.length; at++) {
    const value = isSigned ? values[gates[at]] : Math.abs(values[gates[at]]);
    measured[at] = value < low ? low : value > high ? high : value;
  }
  return measured;
}

/** The mean size of the steps to the two neighbours, or of the one step where only one has a value. */
function measureSteps(
  steps: Float32Array,
  values: Float32Array,
  { gates, slots, left, right, slotCount }: EchoLayout,
  isAlong: boolean,
  maxStep: number,
  period: number,
): void {
  const bySlot = emptyValues(slotCount);
  for (let at = 0; at < gates.length; at++) bySlot[slots[at]] = values[gates[at]];
  for (let at = 0; at < gates.length; at++) {
    const slot = slots[at];
    const first = foldStep(bySlot[slot] - bySlot[isAlong ? slot - 1 : left[at]], period, maxStep);
    const second = foldStep(bySlot[slot] - bySlot[isAlong ? slot + 1 : right[at]], period, maxStep);
    steps[at] = Number.isNaN(first) ? second : Number.isNaN(second) ? first : (first + second) / 2;
  }
}

function foldStep(difference: number, period: number, maxStep: number): number {
  let step = Math.abs(difference);
  if (step > period / 2) step = Math.abs(step - period * Math.round(step / period));
  return Math.min(step, maxStep);
}
