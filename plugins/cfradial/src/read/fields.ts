import type { DamageLog } from '@echosift/bytes';
import {
  emptyValues,
  type Field,
  type FoundField,
  type Gates,
  InputError,
  LIMITS,
  lazyField,
  nameFields,
  type Packing,
  spareCodes,
} from '@echosift/core';
import { type Group, type NumberArray, statedMeta, storedGates, type Variable } from '@echosift/hdf5/read';
import { FLAG_VARIABLE, flagMeaning } from '../no-echo-flags.ts';
import { codingOf, signedness } from './coding.ts';
import { dropInvalid } from './valid-range.ts';

/** Where a sweep's gates lie among all the values of a variable. */
export interface Spans {
  readonly gateCount: number;
  /** For each ray, the index of its first value, and how many it has. */
  readonly starts: readonly number[];
  readonly lengths: readonly number[];
}

export interface Reading {
  readonly file: string;
  readonly log: DamageLog;
  readonly appliesValidRange: boolean;
}

const OUT_OF_RANGE =
  "values outside the file's own valid_min and valid_max are taken as not measured; " +
  '--set read.valid-range=ignore keeps them';

export type NamedVariable = readonly [name: string, variable: Variable];

/** The variables that have a number for each gate. `shape` is rays and gates, or the count of a ragged list. */
export function gateVariables(group: Group, shape: readonly number[], log?: DamageLog): NamedVariable[] {
  return group.names().flatMap((name): NamedVariable[] => {
    const variable = log ? log.attempt('a variable', () => group.variable(name)) : group.variable(name);
    // In NetCDF-4 each dimension is a dataset too.
    if (variable?.holds !== 'numbers' || variable.attributes.text('CLASS') === 'DIMENSION_SCALE') return [];
    const dimensions = variable.dimensions().map((dimension) => dimension.toLowerCase());
    const isAlongRange =
      dimensions.length === 0 || ['range', 'n_points'].includes(dimensions[dimensions.length - 1]);
    if (isAlongRange && variable.shape.join() === shape.join() && name !== 'range') return [[name, variable]];
    if (dimensions.length > 1 && dimensions.includes('range') && name !== 'range') {
      log?.remark(`${name} is left out: wanted rays by gates, found ${dimensions.join(' by ')}`);
    }
    return [];
  });
}

export function fieldNames(variables: readonly NamedVariable[]): string[] {
  return variables.map(([name]) => name).filter((name) => !FLAG_VARIABLE.test(name));
}

export function fieldsOf(
  reading: Reading,
  variables: readonly NamedVariable[],
  spans: Spans,
): Map<string, Field> {
  const { file, log } = reading;
  if (variables.length > LIMITS.fieldsPerSweep)
    throw new InputError(file, `has more than the limit of ${LIMITS.fieldsPerSweep} fields`);
  const flags = variables.filter(
    ([name, { attributes }]) => FLAG_VARIABLE.test(name) && attributes.has('flag_masks'),
  );
  const noEchoReaders = new Map(flags.flatMap(([, variable]) => noEchoReadersOf(variable, spans)));
  const found = variables
    .filter((entry) => !flags.includes(entry))
    .flatMap(
      (entry) =>
        log.attempt('a field', () =>
          fieldOf(reading, entry, spans, noEchoReaders.get(flagMeaning(entry[0]))),
        ) ?? [],
    );
  if (found.length === 0) throw new InputError(file, 'has no field that can be read');
  return nameFields(found, 'cfradial');
}

function fieldOf(
  { file, log, appliesValidRange }: Reading,
  [name, variable]: NamedVariable,
  spans: Spans,
  readNoEcho?: () => Uint8Array,
): FoundField {
  const { attributes } = variable;
  const coding = codingOf(file, variable);
  variable.checkWhole(...rowsOf(variable, spans));
  const load = (): Gates | Packing => {
    const isRagged = spans.lengths.some((length) => length !== spans.gateCount);
    const numbers = signedness(variable)(variable.numbers(...rowsOf(variable, spans)));
    // Short rays are padded with NaN, which takes a type that has one.
    const gates = storedGates(
      gather(isRagged ? Float64Array.from(numbers) : numbers, variable, spans, Number.NaN),
      coding,
    );
    if (appliesValidRange && dropInvalid(gates, variable, coding)) log.remark(OUT_OF_RANGE);
    return readNoEcho ? withNoEcho(gates, readNoEcho()) : gates;
  };
  const meta = {
    unit: attributes.text('units') ?? '',
    description: attributes.text('long_name'),
    ...statedMeta(attributes),
  };
  return { name, cfName: attributes.text('standard_name'), field: lazyField(meta, load) };
}

function rowsOf({ shape }: Variable, { starts, lengths }: Spans): [firstRow: number, rowCount: number] {
  const perRow = shape[1] ?? 1;
  if (starts.length === 0 || perRow === 0) return [0, 0];
  const first = starts.reduce((least, start) => Math.min(least, start));
  const end = starts.reduce((most, start, ray) => Math.max(most, start + lengths[ray]), 0);
  return [first / perRow, Math.ceil((end - first) / perRow)];
}

/** The sweep's gates, ray by ray, from the rows that hold them. */
function gather(numbers: NumberArray, variable: Variable, spans: Spans, padding: number): NumberArray {
  const { starts, lengths, gateCount } = spans;
  if (
    starts.every((start, ray) => start === starts[0] + ray * gateCount) &&
    numbers.length === starts.length * gateCount
  )
    return numbers;
  const first = rowsOf(variable, spans)[0] * (variable.shape[1] ?? 1);
  const gates = new (numbers.constructor as Float64ArrayConstructor)(starts.length * gateCount).fill(padding);
  starts.forEach((start, ray) => {
    gates.set(numbers.subarray(start - first, start - first + lengths[ray]), ray * gateCount);
  });
  return gates;
}

function noEchoReadersOf(variable: Variable, spans: Spans): [meaning: string, read: () => Uint8Array][] {
  const masks = variable.attributes.numbers('flag_masks') ?? [];
  const meanings = variable.attributes.text('flag_meanings')?.split(/\s+/) ?? [];
  let flags: NumberArray | undefined;
  return meanings.map((meaning, bit) => [
    meaning,
    () => {
      flags ??= gather(variable.numbers(...rowsOf(variable, spans)), variable, spans, 0);
      const noEcho = new Uint8Array(flags.length);
      for (let gate = 0; gate < flags.length; gate++) noEcho[gate] = flags[gate] & masks[bit] ? 1 : 0;
      return noEcho;
    },
  ]);
}

/** Codes stay packed, with no echo under a code that the field does not use. */
function withNoEcho(stored: Gates | Packing, noEcho: Uint8Array): Gates | Packing {
  if (!('codes' in stored))
    return {
      values: stored.values,
      noEcho: noEcho.map((flag, gate) => (Number.isNaN(stored.values[gate]) ? flag : 0)),
    };
  const { codes, gain, offset, notMeasuredCode } = stored;
  const spareCode = spareCodes(stored)[0];
  if (spareCode === undefined) {
    const values = emptyValues(codes.length).map((none, gate) =>
      codes[gate] === notMeasuredCode ? none : codes[gate] * gain + offset,
    );
    return withNoEcho({ values }, noEcho);
  }
  for (let gate = 0; gate < codes.length; gate++)
    if (noEcho[gate] && codes[gate] === notMeasuredCode) codes[gate] = spareCode;
  return { ...stored, noEchoCode: spareCode };
}
