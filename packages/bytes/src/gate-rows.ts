// For formats that store a sweep ray by ray, each ray with its own description of each field.
import {
  checkSweepSize,
  emptyValues,
  type Field,
  freeName,
  type Gates,
  InputError,
  LIMITS,
  lazyField,
  nameFields,
  type Packing,
} from '@echosift/model';
import type { ByteOrder } from './cursor.ts';

/** One field along one ray, as the file stores it: `value = code * gain + offset`. */
export interface GateRow {
  readonly name: string;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  readonly bytes: Uint8Array;
  readonly word: 'u8' | 'u16' | 'i16';
  readonly order: ByteOrder;
  readonly gain: number;
  readonly offset: number;
  readonly noEchoCode?: number;
  readonly notMeasuredCode: number;
  /** The codes after `notMeasuredCode` and before this one have no value either. */
  readonly firstValueCode?: number;
}

/** A field's row for each ray, or undefined where a ray lacks it. */
type RowsByRay<Row = GateRow> = readonly (Row | undefined)[];

/** The fields that have their gates at the same ranges, and so can be one sweep. */
export interface RangeAxis<Row = GateRow> {
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  /** The number of gates in the longest row. */
  gateCount: number;
  readonly fields: Map<string, RowsByRay<Row>>;
}

interface SweepPlace {
  readonly file: string;
  readonly place: string;
  warn(message: string): void;
  note(message: string): void;
}

const CODE_ARRAYS = { u8: Uint8Array, u16: Uint16Array, i16: Int16Array };

const countGates = (row: GateRow): number => (row.word === 'u8' ? row.bytes.length : row.bytes.length / 2);
const formatRangeKey = (row: GateRow): string => `${row.firstGateM} ${row.gateSpacingM}`;

/** Sorts a sweep's fields by their ranges, so that none has to be resampled. */
export function groupByRangeAxis<Row extends GateRow>(
  rays: readonly (readonly Row[])[],
  where: SweepPlace,
): RangeAxis<Row>[] {
  const axes = new Map<string, RangeAxis<Row>>();
  for (const [name, rows] of groupRowsByName(rays, where)) {
    const usual = findCommonestRanges(rows);
    const { firstGateM, gateSpacingM } = usual;
    const axis = axes.get(formatRangeKey(usual)) ?? {
      firstGateM,
      gateSpacingM,
      gateCount: 0,
      fields: new Map(),
    };
    const fitting = rows.map((row) =>
      row?.firstGateM === firstGateM && row.gateSpacingM === gateSpacingM ? row : undefined,
    );
    const strayCount = rows.filter((row, ray) => row !== fitting[ray]).length;
    if (strayCount > 0) {
      where.warn(
        `${where.place}: ${name} has other gate ranges in ${strayCount} of ${rays.length} rays, and is left out there`,
      );
    }
    for (const row of fitting) if (row) axis.gateCount = Math.max(axis.gateCount, countGates(row));
    checkSweepSize(where.file, where.place, rays.length, axis.gateCount);
    axis.fields.set(name, fitting);
    axes.set(formatRangeKey(usual), axis);
  }
  if (axes.size === 0) where.warn(`${where.place} has no fields and is left out`);
  if (axes.size > 1)
    where.note('fields that differ in gate spacing are given as separate sweeps; nothing is resampled');
  return [...axes.values()];
}

/** The fields of one axis under their standard names. `periodsDeg` has the phases whose period the format fixes. */
export function createLazyFields(
  { fields, gateCount }: RangeAxis,
  dialect: string,
  periodsDeg: ReadonlyMap<string, number> = new Map(),
): Map<string, Field> {
  const found = [...fields].map(([name, rows]) => {
    const meta = periodsDeg.has(name) ? { unit: '', periodDeg: periodsDeg.get(name) } : { unit: '' };
    return { name, field: lazyField(meta, () => loadRows(rows, gateCount)) };
  });
  return nameFields(found, dialect);
}

/** Short and absent rows are padded as not measured. The codes are kept, unless rays differ in packing. */
function loadRows(rows: RowsByRay, gateCount: number): Packing | Gates {
  const first = rows.find((row) => row !== undefined);
  if (first && rows.every((row) => !row || packsAlike(row, first))) return packRows(rows, gateCount, first);
  const values = emptyValues(rows.length * gateCount);
  const noEcho = new Uint8Array(values.length);
  rows.forEach((row, ray) => {
    if (!row) return;
    const { codes, gain, offset, noEchoCode, notMeasuredCode } = packRows([row], gateCount, row);
    for (let gate = 0; gate < gateCount; gate++) {
      if (codes[gate] === noEchoCode) noEcho[ray * gateCount + gate] = 1;
      else if (codes[gate] !== notMeasuredCode) values[ray * gateCount + gate] = codes[gate] * gain + offset;
    }
  });
  return { values, noEcho };
}

function groupRowsByName<Row extends GateRow>(
  rays: readonly (readonly Row[])[],
  { file, place }: SweepPlace,
): Map<string, RowsByRay<Row>> {
  const byName = new Map<string, (Row | undefined)[]>();
  rays.forEach((rows, ray) => {
    const namesInRay = { has: (name: string): boolean => byName.get(name)?.[ray] !== undefined };
    for (const row of rows) {
      const name = freeName(row.name, namesInRay);
      const column = byName.get(name) ?? new Array(rays.length).fill(undefined);
      column[ray] = row;
      if (byName.set(name, column).size > LIMITS.fieldsPerSweep) {
        throw new InputError(file, `has more than the limit of ${LIMITS.fieldsPerSweep} fields`, place);
      }
    }
  });
  return byName;
}

function findCommonestRanges(rows: RowsByRay): GateRow {
  const present = rows.filter((row) => row !== undefined);
  const { firstGateM, gateSpacingM } = present[0];
  if (present.every((row) => row.firstGateM === firstGateM && row.gateSpacingM === gateSpacingM))
    return present[0];
  const tallies = new Map<string, number>();
  let best = { row: present[0], tally: 0 };
  for (const row of present) {
    const ranges = formatRangeKey(row);
    const tally = (tallies.get(ranges) ?? 0) + 1;
    tallies.set(ranges, tally);
    if (tally > best.tally) best = { row, tally };
  }
  return best.row;
}

function packsAlike(a: GateRow, b: GateRow): boolean {
  return (
    a.word === b.word && a.gain === b.gain && a.offset === b.offset && a.notMeasuredCode === b.notMeasuredCode
  );
}

function packRows(rows: RowsByRay, gateCount: number, model: GateRow): Packing {
  const { word, order, gain, offset, noEchoCode, notMeasuredCode, firstValueCode } = model;
  const codes = new CODE_ARRAYS[word](rows.length * gateCount);
  const bytes = Buffer.from(codes.buffer);
  rows.forEach((row, ray) => {
    if (row) bytes.set(row.bytes, ray * gateCount * codes.BYTES_PER_ELEMENT);
  });
  if (word !== 'u8' && order === 'big') bytes.swap16();
  rows.forEach((row, ray) => {
    codes.fill(notMeasuredCode, ray * gateCount + (row ? countGates(row) : 0), (ray + 1) * gateCount);
  });
  if (firstValueCode !== undefined) {
    for (let gate = 0; gate < codes.length; gate++) {
      if (codes[gate] > notMeasuredCode && codes[gate] < firstValueCode) codes[gate] = notMeasuredCode;
    }
  }
  return { codes, gain, offset, noEchoCode, notMeasuredCode };
}
