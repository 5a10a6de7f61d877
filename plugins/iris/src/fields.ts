import { type FoundField, type Gates, lazyField, type Packing } from '@echosift/core';
import { type Coding, lookUpDataType, unscaledCoding } from './data-types.ts';
import { RAY_HEADER } from './layout.ts';
import type { Row } from './rays.ts';
import { expandRay } from './run-lengths.ts';
import type { Task } from './task.ts';

type Codes = Uint8Array | Uint16Array;

/** One data type of one sweep. */
export interface Column {
  readonly type: number;
  readonly bits: number;
  readonly words: Uint16Array;
  readonly rows: readonly (Row | undefined)[];
}

export function findField(
  column: Column,
  task: Task,
  warn: (message: string) => void,
): FoundField | undefined {
  const { name, unit, coding: known } = lookUpDataType(column.type);
  const { bits } = column;
  if (bits !== 8 && bits !== 16) {
    warn(`${name} is left out, because it has ${bits} bits a gate; wanted 8 or 16`);
    return undefined;
  }
  const coding = typeof known === 'function' ? known(task) : known;
  const field = (chosen: Coding, chosenUnit: string): FoundField['field'] =>
    lazyField({ unit: chosenUnit, periodDeg: chosen.periodDeg }, () => load(column, task.gateCount, chosen));
  if (coding?.bits === bits) return { name, field: field(coding, unit) };
  if (!known) return { name, field: field(unscaledCoding(bits), '') };
  // Unscaled codes get another name, so that no step takes them for physical values.
  const cause = coding
    ? `it has ${bits} bits a gate`
    : 'the header lacks the wavelength or PRFs that scale it';
  warn(`${name} is kept unscaled as ${name}_CODES, because ${cause}`);
  return { name: `${name}_CODES`, field: field(unscaledCoding(bits), '') };
}

function load(column: Column, gateCount: number, coding: Coding): Packing | Gates {
  const { bits, scale, zeroIsValue, highestIsValue } = coding;
  const { rows } = column;
  const highestCode = 2 ** bits - 1;
  const codes = expandColumn(column, gateCount);
  const noEchoCode = zeroIsValue ? undefined : 0;
  const notMeasuredCode = highestIsValue ? undefined : highestCode;
  if (typeof scale === 'function') {
    const table = Float32Array.from({ length: highestCode + 1 }, (_, code) =>
      code === noEchoCode || code === notMeasuredCode ? Number.NaN : scale(code),
    );
    return decodeByTable(codes, table, noEchoCode, rows, gateCount);
  }
  if (rows.every((row) => row?.gateCount === gateCount))
    return { codes, ...scale, noEchoCode, notMeasuredCode };
  // Where every byte is a value, the gates that a ray lacks need a wider word.
  const [wideCodes, absentCode] = highestIsValue ? [Uint16Array.from(codes), 0xffff] : [codes, highestCode];
  fillAbsent(wideCodes, rows, gateCount, absentCode);
  return { codes: wideCodes, ...scale, noEchoCode, notMeasuredCode: absentCode };
}

function expandColumn({ bits, words, rows }: Column, gateCount: number): Codes {
  const Words = bits === 8 ? Uint8Array : Uint16Array;
  const codes = new Words(rows.length * gateCount);
  const expanded = new Uint16Array(RAY_HEADER.words + gateCount);
  const gates = new Words(expanded.buffer, 2 * RAY_HEADER.words, gateCount);
  rows.forEach((row, ray) => {
    if (!row) return;
    expandRay(words, row.start, expanded);
    codes.set(gates, ray * gateCount);
  });
  return codes;
}

function decodeByTable(
  codes: Codes,
  table: Float32Array,
  noEchoCode: number | undefined,
  rows: Column['rows'],
  gateCount: number,
): Gates {
  const values = new Float32Array(codes.length);
  const noEcho = new Uint8Array(codes.length);
  for (let gate = 0; gate < codes.length; gate++) {
    values[gate] = table[codes[gate]];
    noEcho[gate] = codes[gate] === noEchoCode ? 1 : 0;
  }
  fillAbsent(values, rows, gateCount, Number.NaN);
  fillAbsent(noEcho, rows, gateCount, 0);
  return { values, noEcho };
}

function fillAbsent(
  gates: Codes | Float32Array,
  rows: Column['rows'],
  gateCount: number,
  filler: number,
): void {
  rows.forEach((row, ray) => {
    gates.fill(filler, ray * gateCount + (row?.gateCount ?? 0), (ray + 1) * gateCount);
  });
}
