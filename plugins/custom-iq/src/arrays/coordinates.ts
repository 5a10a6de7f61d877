import { parseTimeMs } from '@echosift/bytes';
import { checkSweepSize, InputError } from '@echosift/core';
import { type Container, elementCount, type Variable } from '@echosift/hdf5/read';
import type { PulseSetup } from '@echosift/pulses';
import type { ArraysLayout } from './layout.ts';
import { attributeAt, variableAt } from './lookup.ts';
import { unpackerOf, valuesOf } from './values.ts';

/** Spellings of units, and their factors to the first. */
type Units = readonly (readonly [RegExp, number])[];

export const DEGREES: Units = [
  [/^(deg|°)/i, 1],
  [/^rad/i, 180 / Math.PI],
];
export const SECONDS: Units = [
  [/^(s|secs?|seconds?)\b/i, 1],
  [/^(ms|millisec)/i, 1e-3],
  [/^(us|µs|microsec)/i, 1e-6],
  [/^(ns|nanosec)/i, 1e-9],
];
export const NO_UNIT: Units = [[/^/, 1]];
const METRES: Units = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet)/i, 1000],
];

const MAX_RANGE_ERROR_GATES = 0.05;

/** Something that is known for each pulse. */
export interface Coordinate {
  at(pulse: number): number;
  /** How many pulses in a row share a value: 1, those of a ray, or all. */
  readonly span: number;
  readonly variable?: Variable;
}

/** The pulses' numbers: `rows` steps of the samples' first axis, of `rowPulses` each. */
export interface PulseGrid {
  readonly rows: number;
  readonly rowPulses: number;
}

function unitFactor(file: Container, { attributes, path }: Variable, units: Units): number {
  const unit = attributes.text('units');
  const factor = unit === undefined ? 1 : units.find(([spelling]) => spelling.test(unit))?.[1];
  if (factor === undefined)
    throw new InputError(file.name, `has the unit "${unit}", which does not suit it`, path);
  return factor;
}

/** From a constant, an attribute, or a variable with a value for each pulse, each ray or the whole file. */
export function readCoordinate(
  file: Container,
  setting: string | number,
  units: Units,
  { rows, rowPulses }: PulseGrid,
): Coordinate {
  const pulseCount = rows * rowPulses;
  const constant = typeof setting === 'number' ? setting : attributeAt(file, setting);
  if (constant !== undefined) return { at: () => constant, span: pulseCount };
  const variable = variableAt(file, String(setting));
  const count = elementCount(variable.shape);
  if (![1, rows, pulseCount].includes(count)) {
    const wanted = `wanted one, or one for each of the ${rowPulses > 1 ? `${rows} rays or ` : ''}${pulseCount} pulses`;
    throw new InputError(file.name, `has ${count} values; ${wanted}`, variable.path);
  }
  const span = pulseCount / count;
  const factor = unitFactor(file, variable, units);
  const values = valuesOf(variable, countWholeRows(file, variable));
  return {
    at(pulse) {
      const index = Math.floor(pulse / span);
      const { codes, start } = values.blockAt(index);
      return factor * values.unpack(codes[index - start]);
    },
    span,
    variable,
  };
}

/** The steps of a variable's first axis that a cut file still has. */
export function countWholeRows(file: Container, variable: Variable): number {
  let [whole, most] = [0, variable.shape[0] ?? 1];
  if (!file.truncation) return most;
  while (whole < most) {
    const rows = Math.ceil((whole + most) / 2);
    try {
      variable.checkWhole(rows - 1, 1);
      whole = rows;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      most = rows - 1;
    }
  }
  return whole;
}

/** What units such as `seconds since 2024-05-01` count from. */
export function statedOriginMs(file: Container, { variable }: Coordinate): number | undefined {
  const [, since] = / since (.*)$/i.exec(variable?.attributes.text('units') ?? '') ?? [];
  const timeMs = parseTimeMs(since);
  if (since && timeMs === undefined)
    throw new InputError(file.name, `counts from "${since}", which is no time`, variable?.path);
  return timeMs;
}

/** The smallest step that the stored times can show. */
export function clockStepMs(file: Container, { variable }: Coordinate): number {
  if (!variable) return 0;
  const lastRow = Math.max(0, countWholeRows(file, variable) - 1);
  const codes = variable.numbers(lastRow, 1);
  const msPerCode =
    1000 * unitFactor(file, variable, SECONDS) * (variable.attributes.number('scale_factor') ?? 1);
  if (codes instanceof Float32Array) return (msPerCode * Math.abs(codes[0])) / 2 ** 22 || 0;
  return codes instanceof Float64Array ? 0 : msPerCode;
}

export function readRanges(
  file: Container,
  setting: ArraysLayout['range'],
  gateCount: number,
): Pick<PulseSetup, 'firstGateM' | 'gateSpacingM'> {
  if (typeof setting !== 'string') return { firstGateM: setting.first, gateSpacingM: setting.spacing };
  const variable = variableAt(file, setting);
  const count = elementCount(variable.shape);
  if (count !== gateCount)
    throw new InputError(
      file.name,
      `has ${count} values, but the samples' last axis has ${gateCount} gates`,
      variable.path,
    );
  checkSweepSize(file.name, variable.path, 1, gateCount);
  const [factor, unpack] = [unitFactor(file, variable, METRES), unpackerOf(variable)];
  const rangesM = Array.from(variable.numbers(), (code) => factor * unpack(code));
  const [firstGateM] = rangesM;
  const gateSpacingM = (rangesM[gateCount - 1] - firstGateM) / (gateCount - 1);
  const isEven = rangesM.every(
    (rangeM, gate) => Math.abs((rangeM - firstGateM) / gateSpacingM - gate) <= MAX_RANGE_ERROR_GATES,
  );
  if (!isEven) throw new InputError(file.name, 'wanted two or more evenly spaced ranges', variable.path);
  return { firstGateM, gateSpacingM };
}
