import { type Field, type FieldMeta, type Gates, lazyField, nameFields, type Packing } from '@echosift/core';
import type { Contents, Moment, Ray } from './contents.ts';

interface Meaning extends Partial<FieldMeta> {
  readonly name?: string;
  /** What a scaled value of 1 stands for: in degrees, or in Nyquist velocities. */
  readonly fullScaleDeg?: number;
  readonly fullScaleNyquists?: number;
  readonly noEchoCode?: number;
  readonly notMeasuredCode?: number;
}

/** In clutter-filtered reflectivity, code 0 is a gate that the filter removed, and code 1 is below the noise. */
const FILTERED = { noEchoCode: 1, notMeasuredCode: 0 };
const PHASE = { unit: 'deg', fullScaleDeg: 180, periodDeg: 360 };

const MEANINGS: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ['UZ', { name: 'DBZH', ...FILTERED }],
  ['UZ_V', { name: 'DBZV', ...FILTERED }],
  ['Z_CLUT', { name: 'DBTH' }],
  ['Z_V_CLUT', { name: 'DBTV' }],
  ['V', { fullScaleNyquists: 1 }],
  ['W', { fullScaleNyquists: 2 }],
  ['PHIDP', PHASE],
  ['APH', { ...PHASE, description: 'Mean phase' }],
  ['STAT1', { description: 'Statistical clutter test at lag 1' }],
  ['STAT2', { description: 'Statistical clutter test at lag 2' }],
  ['WBN', { description: 'Wide-band noise' }],
  ['CLUT', { description: 'Exit code of the clutter filter', noEchoCode: undefined }],
]);

export function mapFields(
  { moments, order }: Contents,
  rays: readonly Ray[],
  gateCount: number,
  nyquistMps: number | undefined,
  warn: (message: string) => void,
): Map<string, Field> {
  const found = moments.flatMap((moment, row) => {
    const meaning = { name: moment.name, unit: moment.unit, noEchoCode: 0, ...MEANINGS.get(moment.name) };
    const { name, unit, description, periodDeg, fullScaleDeg = 1, fullScaleNyquists } = meaning;
    const factor = fullScaleNyquists ? fullScaleNyquists * (nyquistMps ?? 0) : fullScaleDeg;
    if (factor === 0) {
      warn(`${name} is left out, because the file gives no Nyquist velocity to scale it`);
      return [];
    }
    const load = (): Packing | Gates => {
      const rows = rays.map((ray) => ray.rows[row]);
      return scaleCodes(
        gatherCodes(rows, moment.codeBytes * gateCount, moment, order),
        moment,
        meaning,
        factor,
      );
    };
    const sourceName = name === moment.name ? undefined : moment.name;
    return { name, field: lazyField({ unit, description, periodDeg, sourceName }, load) };
  });
  return nameFields(found);
}

function gatherCodes(
  rows: readonly Uint8Array[],
  rowBytes: number,
  { codeBytes }: Moment,
  order: Contents['order'],
): Uint8Array | Uint16Array {
  const bytes = new Uint8Array(rows.length * rowBytes);
  for (const [ray, row] of rows.entries()) bytes.set(row, ray * rowBytes);
  if (codeBytes === 1) return bytes;
  if (order === 'big') Buffer.from(bytes.buffer).swap16();
  return new Uint16Array(bytes.buffer);
}

function scaleCodes(
  codes: Uint8Array | Uint16Array,
  { scale, codeBytes }: Moment,
  { noEchoCode, notMeasuredCode }: Meaning,
  factor: number,
): Packing | Gates {
  if (typeof scale !== 'function')
    return { codes, gain: scale.gain * factor, offset: scale.offset * factor, noEchoCode, notMeasuredCode };
  const table = new Float32Array(256 ** codeBytes).map((_, code) =>
    code === noEchoCode || code === notMeasuredCode ? Number.NaN : scale(code) * factor,
  );
  const values = new Float32Array(codes.length);
  const noEcho = new Uint8Array(codes.length);
  for (let gate = 0; gate < codes.length; gate++) {
    values[gate] = table[codes[gate]];
    if (codes[gate] === noEchoCode) noEcho[gate] = 1;
  }
  return { values, noEcho };
}
