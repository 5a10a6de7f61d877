import { type Field, type Port, port } from '@echosift/core';
import { classTable } from './class-table.ts';

export const CLEAR = 0;
export const SET = 1;

/** A field of two classes, of which the second is removed. An unknown gate keeps the no-echo mark of `source`. */
export function flagField(values: Float32Array, name: string, description: string, source?: Field): Field {
  const classes = [
    { code: CLEAR, name: 'clear' },
    { code: SET, name, removed: true },
  ];
  let noEcho: Uint8Array | undefined;
  return {
    values,
    unit: '1',
    description,
    classes,
    get noEcho(): Uint8Array | undefined {
      noEcho ??= noEchoLeft(source?.noEcho, values);
      return noEcho;
    },
  };
}

/** `CLEAR` at each gate that has a value, and unknown at the others. */
export function clearWhereMeasured(values: Float32Array): Float32Array {
  const flags = new Float32Array(values.length);
  for (let gate = 0; gate < values.length; gate++) if (Number.isNaN(values[gate])) flags[gate] = Number.NaN;
  return flags;
}

/** Any field of classes is a flag: it is set at the gates of its removed classes. */
export function setGates({ values, classes = [] }: Field): Uint8Array {
  const isRemoved = classTable(classes.filter(({ removed }) => removed));
  const isSet = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++)
    if (values[gate] >= 0) isSet[gate] = isRemoved[values[gate] | 0];
  return isSet;
}

/** A copy of the no-echo marks, cleared at the gates that now have a value. */
export function noEchoLeft(noEcho: Uint8Array | undefined, values: Float32Array): Uint8Array | undefined {
  if (!noEcho) return undefined;
  const remaining = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++)
    if (Number.isNaN(values[gate])) remaining[gate] = noEcho[gate];
  return remaining;
}

/** Ports for flags that the pipeline names. A sweep may lack any of them. */
export function flagPorts(names: readonly string[]): Record<string, Port<'classes', true>> {
  return Object.fromEntries(names.map((name) => [name, port.optional(port.classes())]));
}
