import { createReadStream, existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { type Geometry, gateRangeM, InputError, wrapDeg } from '@echosift/core';
import { CLUTTER, LABEL_CLASSES, WEATHER } from './classes.ts';

const AZIMUTH_TOLERANCE_DEG = 1;

/** One line's cell by its column's name. Undefined when the table has no such column. */
type Row = (column: string) => string | undefined;

/** Fills `codes` from the lines of one sweep. A table that does not fit the scan is refused. */
export async function readTruthTable(
  path: string,
  sweepIndex: number,
  geometry: Geometry,
  codes: Float32Array,
): Promise<void> {
  if (!existsSync(path)) throw new InputError(path, 'there is no such file, and labels/truth needs it');
  const input = createReadStream(path);
  let columns: Map<string, number> | undefined;
  let lineNumber = 0;
  let gatesRead = 0;
  const refuse = (reason: string): never => {
    throw new InputError(path, reason, `line ${lineNumber}`);
  };
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      lineNumber++;
      if (line.trim() === '') continue;
      const cells = line.trim().split(',');
      if (!columns) {
        columns = readHeader(cells, refuse);
        continue;
      }
      if (cells.length !== columns.size) refuse(`wanted ${columns.size} cells, found ${cells.length}`);
      const row: Row = (column) => cells[columns?.get(column) ?? cells.length];
      // Rays past the scan's last are those that a cut recording has lost.
      if (Number(row('sweep') ?? 0) !== sweepIndex || Number(row('ray')) >= geometry.rayCount) continue;
      codes[gateIndexOf(row, geometry, refuse)] = codeOf(row, refuse);
      gatesRead++;
    }
  } finally {
    input.destroy();
  }
  if (gatesRead !== codes.length)
    throw new InputError(
      path,
      `has ${gatesRead} gates of sweep ${sweepIndex}, and the scan has ${codes.length}`,
    );
}

function readHeader(names: readonly string[], refuse: (reason: string) => never): Map<string, number> {
  const wanted = ['ray', 'gate', ...(names.includes('class') ? [] : ['rain_dbz', 'clutter_dbz'])];
  if (!wanted.every((name) => names.includes(name)))
    refuse('wanted the columns ray and gate, with class or with rain_dbz and clutter_dbz');
  return new Map(names.map((name, index) => [name, index]));
}

function gateIndexOf(row: Row, geometry: Geometry, refuse: (reason: string) => never): number {
  const [ray, gate] = [Number(row('ray')), Number(row('gate'))];
  const isInScan =
    ray in geometry.azimuthDeg && Number.isInteger(gate) && gate >= 0 && gate < geometry.gateCount;
  const liesElsewhere =
    Math.abs(Number(row('range_m')) - gateRangeM(geometry, gate)) > geometry.gateSpacingM ||
    Math.abs(wrapDeg(Number(row('azimuth_deg')) - geometry.azimuthDeg[ray])) > AZIMUTH_TOLERANCE_DEG;
  if (!isInScan || liesElsewhere)
    refuse(`the scan has no ray ${row('ray')}, gate ${row('gate')} at that place`);
  return ray * geometry.gateCount + gate;
}

/** Without a column of classes, the stronger echo decides. */
function codeOf(row: Row, refuse: (reason: string) => never): number {
  const name = row('class');
  if (name === '') return Number.NaN;
  if (name !== undefined) {
    const known = LABEL_CLASSES.find((each) => each.name === name);
    return known?.code ?? refuse(`wanted ${WEATHER.name} or ${CLUTTER.name}, found "${name}"`);
  }
  const [rainDbz, clutterDbz] = ['rain_dbz', 'clutter_dbz'].map((column) =>
    Number(row(column) || Number.NEGATIVE_INFINITY),
  );
  if (Number.isNaN(rainDbz) || Number.isNaN(clutterDbz)) refuse('rain_dbz and clutter_dbz must be numbers');
  if (clutterDbz > rainDbz) return CLUTTER.code;
  return Number.isFinite(rainDbz) ? WEATHER.code : Number.NaN;
}
