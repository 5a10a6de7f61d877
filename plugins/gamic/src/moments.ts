import { type FoundField, type Geometry, InputError, lazyField } from '@echosift/core';
import {
  type Attributes,
  type Coding,
  type Group,
  type NumberArray,
  toStoredGates,
} from '@echosift/hdf5/read';

export function readMoment(
  file: string,
  scan: Group,
  member: string,
  { rayCount, gateCount }: Geometry,
): FoundField {
  const variable = scan.variable(member);
  const refuse = (reason: string): InputError => new InputError(file, reason, `${scan.path}/${member}`);
  if (variable?.holds !== 'numbers' || variable.shape.join() !== [rayCount, gateCount].join()) {
    throw refuse(`is not ${rayCount} rays of ${gateCount} numbers`);
  }
  variable.checkWhole();
  const { attributes } = variable;
  const coding = readCoding(attributes, variable.numbers(0, 0));
  if (!coding) throw refuse('gives no dyn_range_min and dyn_range_max');
  const field = lazyField({ unit: attributes.text('unit') ?? '' }, () =>
    toStoredGates(variable.numbers(), coding),
  );
  return { name: attributes.text('moment') ?? member, field };
}

/** Code 0 is no echo, and the codes from 1 up span the dynamic range. Floats are values as they stand. */
function readCoding(attributes: Attributes, sample: NumberArray): Coding | undefined {
  if (sample instanceof Float32Array || sample instanceof Float64Array)
    return { gain: 1, offset: 0, notMeasured: [] };
  const min = attributes.number('dyn_range_min');
  const max = attributes.number('dyn_range_max');
  if (min === undefined || max === undefined) return undefined;
  if (min === max) return { gain: 1, offset: 0, notMeasured: [] };
  const gain = (max - min) / (2 ** (8 * sample.BYTES_PER_ELEMENT) - 2);
  return { gain, offset: min - gain, noEcho: 0, notMeasured: [] };
}
