import { type FoundField, type Geometry, InputError, lazyField } from '@echosift/core';
import { type Attributes, type Coding, type Group, type NumberArray, storedGates } from '@echosift/hdf5/read';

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
    storedGates(variable.numbers(), coding),
  );
  return { name: attributes.text('moment') ?? member, field };
}

/** Code 0 is no echo, and the codes from 1 up span the dynamic range. Floats are values as they stand. */
function readCoding(attributes: Attributes, sample: NumberArray): Coding | undefined {
  if (sample instanceof Float32Array || sample instanceof Float64Array)
    return { gain: 1, offset: 0, notMeasured: [] };
  const least = attributes.number('dyn_range_min');
  const greatest = attributes.number('dyn_range_max');
  if (least === undefined || greatest === undefined) return undefined;
  if (least === greatest) return { gain: 1, offset: 0, notMeasured: [] };
  const gain = (greatest - least) / (2 ** (8 * sample.BYTES_PER_ELEMENT) - 2);
  return { gain, offset: least - gain, noEcho: 0, notMeasured: [] };
}
