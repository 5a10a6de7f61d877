import { existsSync } from 'node:fs';
import { type Geometry, gateRangeM, InputError, wrapDeg } from '@echosift/core';
import { CLUTTER, LABEL_CLASSES, WEATHER } from './classes.ts';
import { type CsvLine, readCsv } from './read-csv.ts';

const AZIMUTH_TOLERANCE_DEG = 1;
const HEADER = /\bray\b.*\bgate\b|\bgate\b.*\bray\b/i;

/** One line of the table. Its getters return undefined when the table has no such column. */
interface Row {
  getText(column: string): string | undefined;
  /** An empty cell gives undefined too. */
  getNumber(column: string): number | undefined;
  refuse(reason: string): never;
}

/** "Ground clutter" and "ground_clutter" are one name. */
const normaliseName = (text: string): string => text.toLowerCase().replace(/[\s-]+/g, '_');

/** Fills `codes` from the lines of one sweep. A table that does not fit the scan is refused. */
export async function readTruthTable(
  path: string,
  sweepIndex: number,
  geometry: Geometry,
  codes: Float32Array,
): Promise<void> {
  if (!existsSync(path)) throw new InputError(path, 'there is no such file, and labels/truth needs it');
  let columns: Map<string, number> | undefined;
  const isRead = new Uint8Array(codes.length);
  let readCount = 0;
  for await (const line of readCsv(path, HEADER)) {
    if (!columns) {
      columns = readHeader(path, line);
      continue;
    }
    const row = toRow(path, line, columns);
    const sweep = columns.has('sweep') ? (row.getNumber('sweep') ?? row.refuse('the sweep is missing')) : 0;
    // Rays past the scan's last are those that a cut recording has lost.
    if (sweep !== sweepIndex || (row.getNumber('ray') ?? 0) >= geometry.rayCount) continue;
    const index = findGateIndex(row, geometry);
    if (isRead[index]) row.refuse(`ray ${row.getText('ray')}, gate ${row.getText('gate')} is given twice`);
    isRead[index] = 1;
    readCount++;
    codes[index] = readClassCode(row);
  }
  if (readCount !== codes.length)
    throw new InputError(
      path,
      `has ${readCount} gates of sweep ${sweepIndex}, and the scan has ${codes.length}`,
    );
}

function readHeader(path: string, { cells, number }: CsvLine): Map<string, number> {
  const names = cells.map(normaliseName);
  const refuse = (reason: string): never => {
    throw new InputError(path, reason, `line ${number}`);
  };
  const wanted = ['ray', 'gate', ...(names.includes('class') ? [] : ['rain_dbz', 'clutter_dbz'])];
  if (!wanted.every((name) => names.includes(name)))
    refuse('wanted the columns ray and gate, with class or with rain_dbz and clutter_dbz');
  const repeated = names.find((name, index) => name !== '' && names.indexOf(name) < index);
  if (repeated) refuse(`two columns are called ${repeated}`);
  return new Map(names.flatMap((name, index) => (name === '' ? [] : [[name, index]])));
}

function toRow(
  path: string,
  { cells, number, hasDecimalCommas }: CsvLine,
  columns: ReadonlyMap<string, number>,
): Row {
  const refuse = (reason: string): never => {
    throw new InputError(path, reason, `line ${number}`);
  };
  const cellCount = Math.max(...columns.values()) + 1;
  if (cells.length < cellCount || cells.slice(cellCount).some((cell) => cell !== ''))
    refuse(`wanted ${cellCount} cells, found ${cells.length}`);
  const getText = (column: string): string | undefined => cells[columns.get(column) ?? cells.length];
  const getNumber = (column: string): number | undefined => {
    const text = getText(column);
    if (!text) return undefined;
    const value = Number((hasDecimalCommas ? text.replace(',', '.') : text).replace('\u2212', '-'));
    return Number.isNaN(value) ? refuse(`${column} must be a number, and is "${text}"`) : value;
  };
  return { getText, getNumber, refuse };
}

function findGateIndex({ getNumber, getText, refuse }: Row, geometry: Geometry): number {
  const [ray, gate, rangeM, azimuthDeg] = ['ray', 'gate', 'range_m', 'azimuth_deg'].map(
    (column) => getNumber(column) ?? Number.NaN,
  );
  const isInScan =
    ray in geometry.azimuthDeg && Number.isInteger(gate) && gate >= 0 && gate < geometry.gateCount;
  const liesElsewhere =
    Math.abs(rangeM - gateRangeM(geometry, gate)) > geometry.gateSpacingM ||
    Math.abs(wrapDeg(azimuthDeg - geometry.azimuthDeg[ray])) > AZIMUTH_TOLERANCE_DEG;
  if (!isInScan || liesElsewhere)
    refuse(`the scan has no ray ${getText('ray')}, gate ${getText('gate')} at that place`);
  return ray * geometry.gateCount + gate;
}

/** Without a column of classes, the stronger echo decides. */
function readClassCode({ getNumber, getText, refuse }: Row): number {
  const name = getText('class');
  if (name === '') return Number.NaN;
  if (name !== undefined) {
    const known = LABEL_CLASSES.find((each) => each.name === normaliseName(name));
    return known?.code ?? refuse(`wanted ${WEATHER.name} or ${CLUTTER.name}, found "${name}"`);
  }
  const [rainDbz, clutterDbz] = ['rain_dbz', 'clutter_dbz'].map(
    (column) => getNumber(column) ?? Number.NEGATIVE_INFINITY,
  );
  if (clutterDbz > rainDbz) return CLUTTER.code;
  return Number.isFinite(rainDbz) ? WEATHER.code : Number.NaN;
}
