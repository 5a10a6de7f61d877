import { type Dwell, InputError } from '@echosift/core';
import type { Container, Variable } from '@echosift/hdf5/read';
import type { SampleStore } from '@echosift/pulses';
import type { ArraysLayout } from './layout.ts';
import { variableAt } from './lookup.ts';
import { memberValuesOf, type Values, valuesOf } from './values.ts';

/** The names that writers give the two members of a complex number. */
const COMPLEX_MEMBERS = [
  ['r', 'i'],
  ['re', 'im'],
  ['real', 'imag'],
  ['i', 'q'],
];

/** I or Q of one channel: every `stride`th value from `first` on. */
interface Plane {
  readonly values: Values;
  readonly first: number;
  readonly stride: number;
}

/** The variables of a channel, and the shape of its samples: pulse by gate, or ray by pulse by gate. */
export interface ChannelArrays {
  readonly variables: readonly Variable[];
  readonly shape: readonly number[];
}

export function channelArrays(file: Container, names: ArraysLayout['h']): ChannelArrays {
  const variables = (typeof names === 'string' ? [names] : [names.i, names.q]).map((name) =>
    variableAt(file, name),
  );
  const [{ shape: stored, holds, path }] = variables;
  const hasPairs = variables.length === 1 && holds !== 'records';
  const shape = hasPairs ? stored.slice(0, -1) : stored;
  const found = `has the shape ${stored.join(' x ') || 'of one value'}`;
  if (hasPairs && stored.at(-1) !== 2)
    throw new InputError(
      file.name,
      `${found}; wanted complex numbers, or a last axis of 2 for I and Q`,
      path,
    );
  if ((shape.length !== 2 && shape.length !== 3) || shape.includes(0))
    throw new InputError(file.name, `${found}; wanted pulse x gate, or ray x pulse x gate`, path);
  for (const other of variables) checkShape(file, other, other.shape, stored);
  return { variables, shape };
}

export function checkShape(
  file: Container,
  { path }: Variable,
  found: readonly number[],
  wanted: readonly number[],
): void {
  if (found.join() !== wanted.join())
    throw new InputError(file.name, `has the shape ${found.join(' x ')}; wanted ${wanted.join(' x ')}`, path);
}

/** A pulse's position is its number. */
export function arrayStore(
  file: Container,
  channels: readonly ChannelArrays[],
  wholeRows: number,
): SampleStore {
  const planes = channels.flatMap(({ variables }) => listPlanes(file, variables, wholeRows));
  return {
    load({ positions }, { h, v, gateCount }: Dwell): void {
      const targets = v ? [h.i, h.q, v.i, v.q] : [h.i, h.q];
      for (const [pulse, position] of positions.entries()) {
        for (const [index, target] of targets.entries())
          copyPulse(planes[index], position, target.subarray(pulse * gateCount, (pulse + 1) * gateCount));
      }
    },
  };
}

function copyPulse({ values, first, stride }: Plane, position: number, target: Float32Array): void {
  const index = position * target.length * stride + first;
  const { codes, start } = values.blockAt(index);
  const { unpack } = values;
  for (let gate = 0, at = index - start; gate < target.length; gate++, at += stride)
    target[gate] = unpack(codes[at]);
}

function listPlanes(file: Container, variables: readonly Variable[], wholeRows: number): Plane[] {
  if (variables.length === 2)
    return variables.map((variable) => ({ values: valuesOf(variable, wholeRows), first: 0, stride: 1 }));
  const [variable] = variables;
  if (variable.holds === 'records') return complexPlanes(file, variable, wholeRows);
  const values = valuesOf(variable, wholeRows);
  return [0, 1].map((first) => ({ values, first, stride: 2 }));
}

function complexPlanes(file: Container, variable: Variable, wholeRows: number): Plane[] {
  const members = [...variable.columns(0, 0).keys()];
  const pair = COMPLEX_MEMBERS.map((names) =>
    names.flatMap((name) => members.find((member) => member.toLowerCase() === name) ?? []),
  ).find((found) => found.length === 2);
  if (!pair) {
    const wanted = COMPLEX_MEMBERS.map((names) => names.join(' and ')).join(', or ');
    throw new InputError(file.name, `has the members ${members.join(', ')}; wanted ${wanted}`, variable.path);
  }
  return memberValuesOf(variable, wholeRows, pair).map((values) => ({ values, first: 0, stride: 1 }));
}
