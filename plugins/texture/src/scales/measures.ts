import { emptyValues } from '@echosift/core';
import type { Limits } from '../byte-field.ts';
import type { EchoLayout } from './echo-layout.ts';

export const MEASURES = [
  'value',
  'magnitude',
  'step-along',
  'step-across',
  'ripple-along',
  'ripple-across',
] as const;
export type Measure = (typeof MEASURES)[number];

export const isDifference = (measure: Measure): boolean => measure !== 'value' && measure !== 'magnitude';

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
  if (isDifference(measure)) {
    measureDifferences(measured, values, layout, measure, high, period);
    return measured;
  }
  const isSigned = measure === 'value';
  for (let at = 0; at < gates.length; at++) {
    const value = isSigned ? values[gates[at]] : Math.abs(values[gates[at]]);
    measured[at] = value < low ? low : value > high ? high : value;
  }
  return measured;
}

/**
 * A step is the mean size of the differences from the two neighbours, or of the one where only one has a value.
 * A ripple is the gate's distance from the mean of the two. It is 0 on an even slope, such as the edge of a shower.
 */
function measureDifferences(
  measured: Float32Array,
  values: Float32Array,
  { gates, slots, left, right, slotCount }: EchoLayout,
  measure: Measure,
  high: number,
  period: number,
): void {
  const isAlong = measure.endsWith('along');
  const isRipple = measure.startsWith('ripple');
  const bySlot = emptyValues(slotCount);
  for (let at = 0; at < gates.length; at++) bySlot[slots[at]] = values[gates[at]];
  for (let at = 0; at < gates.length; at++) {
    const slot = slots[at];
    const first = fold(bySlot[slot] - bySlot[isAlong ? slot - 1 : left[at]], period);
    const second = fold(bySlot[slot] - bySlot[isAlong ? slot + 1 : right[at]], period);
    let size = isRipple ? Math.abs(first + second) / 2 : (Math.abs(first) + Math.abs(second)) / 2;
    if (Number.isNaN(size) && !isRipple) size = Math.abs(Number.isNaN(first) ? second : first);
    measured[at] = Math.min(size, high);
  }
}

function fold(difference: number, period: number): number {
  return Math.abs(difference) > period / 2
    ? difference - period * Math.round(difference / period)
    : difference;
}
