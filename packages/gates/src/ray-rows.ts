// Most of a sweep has no echo, and most of that lies beyond the last echo of each ray. Steps that keep to the rows
// below neither compute nor store anything there.
import { measureRays } from '@echosift/kernels/gates';
import {
  copyCodes,
  emptyValues,
  type Field,
  type FieldMeta,
  type Geometry,
  inheritNoEcho,
  type Packing,
  packingOf,
  sizedLazyField,
  unpackValues,
} from '@echosift/model';

/** The first gates of each ray. Gate `g` of ray `r` is at `starts[r] + g` if `g < lengths[r]`, and is NaN otherwise. */
export interface RayRows {
  readonly values: Float32Array;
  /** Rays with equal values may share a row. */
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  /** The number of gates of a whole ray. */
  readonly gateCount: number;
}

type Shape = Pick<Geometry, 'rayCount' | 'gateCount'>;

/** Rows that would hold more of the sweep than this save too little to be worth a second copy of the values. */
const MAX_TRIMMED_SHARE = 0.7;

const madeFrom = new WeakMap<Field, RayRows>();
const unpacked = new WeakMap<Field, RayRows>();

/** A field like any other, whose rows are laid onto the whole sweep only when someone asks for its values. */
export function rowField(meta: FieldMeta, rows: RayRows, noEchoSource?: Field): Field {
  const field = sizedLazyField(meta, rows.starts.length * rows.gateCount, () =>
    inheritNoEcho(spreadRows(rows), noEchoSource),
  );
  madeFrom.set(field, rows);
  return field;
}

/** What a field was made from, if `rowField` made it. */
export function knownRowsOf(field: Field): RayRows | undefined {
  return madeFrom.get(field);
}

/** A field's values in rows, which rays may share. */
export function readRows(field: Field, shape: Shape): RayRows {
  const own = madeFrom.get(field);
  return own?.gateCount === shape.gateCount ? own : rowsOf(field, shape);
}

/** A field's values in rows that no two rays share. Packed rays are unpacked only up to their last value. */
export function rowsOf(field: Field, shape: Shape): RayRows {
  const own = unpacked.get(field) ?? madeFrom.get(field);
  if (own?.gateCount === shape.gateCount && hasRowsInTurn(own)) return own;
  const packing = packingOf(field);
  const rows = (packing && unpackTrimmed(packing, shape)) ?? wholeRows(field.values, shape);
  unpacked.set(field, rows);
  return rows;
}

/** The rows of a whole sweep's values, which are not copied. */
export function wholeRows(values: Float32Array, { rayCount, gateCount }: Shape): RayRows {
  const lengths = new Int32Array(rayCount).fill(gateCount);
  return { values, starts: listStarts(lengths), lengths, gateCount };
}

/** The field's values at the gates that `layout` holds, in the same order. `layout` comes from `rowsOf`. */
export function alignRows(field: Field, layout: RayRows): Float32Array {
  const { starts, lengths, gateCount } = layout;
  const rows = readRows(field, { rayCount: starts.length, gateCount });
  if (rows.starts === starts || (isWhole(rows) && isWhole(layout))) return rows.values;
  return copyRows(rows, starts, lengths, layout.values.length);
}

/** The values of every gate, ray by ray. */
function spreadRows(rows: RayRows): Float32Array {
  if (isWhole(rows)) return rows.values;
  const lengths = rows.lengths.map(() => rows.gateCount);
  return copyRows(rows, listStarts(lengths), lengths, lengths.length * rows.gateCount);
}

function copyRows(from: RayRows, starts: Int32Array, lengths: Int32Array, count: number): Float32Array {
  const values = emptyValues(count);
  for (let ray = 0; ray < starts.length; ray++) {
    const start = from.starts[ray];
    values.set(from.values.subarray(start, start + Math.min(lengths[ray], from.lengths[ray])), starts[ray]);
  }
  return values;
}

function hasRowsInTurn({ starts, lengths }: RayRows): boolean {
  for (let ray = 0, end = 0; ray < starts.length; end += lengths[ray++])
    if (starts[ray] !== end) return false;
  return true;
}

function isWhole(rows: RayRows): boolean {
  return rows.values.length === rows.starts.length * rows.gateCount && hasRowsInTurn(rows);
}

function listStarts(lengths: Int32Array): Int32Array {
  const starts = new Int32Array(lengths.length);
  for (let ray = 1; ray < starts.length; ray++) starts[ray] = starts[ray - 1] + lengths[ray - 1];
  return starts;
}

function unpackTrimmed(packing: Packing, { rayCount, gateCount }: Shape): RayRows | undefined {
  const { codes } = packing;
  const lengths = measureRays(packing, rayCount, gateCount);
  const count = lengths.reduce((sum, length) => sum + length, 0);
  if (count >= MAX_TRIMMED_SHARE * codes.length) return undefined;
  const starts = listStarts(lengths);
  const trimmed = copyCodes(codes, count);
  for (let ray = 0; ray < starts.length; ray++)
    trimmed.set(codes.subarray(ray * gateCount, ray * gateCount + lengths[ray]), starts[ray]);
  return { values: unpackValues({ ...packing, codes: trimmed }), starts, lengths, gateCount };
}
