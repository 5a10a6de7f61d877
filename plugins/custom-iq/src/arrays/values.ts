import { elementCount, type NumberArray, type Variable } from '@echosift/hdf5/read';

/** Rows are read many at a time, because a compressed chunk may hold those of many rays. */
const BLOCK_VALUES = 2 ** 20;
/** What NetCDF leaves in floats that were never written. */
const UNWRITTEN = Math.fround(9.969209968386869e36);

/** A variable's values by their flat index, of which one block is in memory. */
export interface Values {
  /** The block that holds `index`, and the index of its first value. */
  blockAt(index: number): { readonly codes: NumberArray; readonly start: number };
  /** The value that a code stands for, by the CF attributes. NaN when it is missing. */
  unpack(code: number): number;
}

export function valuesOf(variable: Variable, wholeRows: number): Values {
  const rowValues = elementCount(variable.shape.slice(1));
  const blockRows = Math.max(1, Math.floor(BLOCK_VALUES / rowValues));
  let block: ReturnType<Values['blockAt']> = { codes: new Int8Array(), start: 0 };
  return {
    blockAt(index) {
      if (index < block.start || index >= block.start + block.codes.length) {
        const firstRow = Math.floor(index / rowValues / blockRows) * blockRows;
        const codes = variable.numbers(firstRow, Math.min(blockRows, wholeRows - firstRow));
        block = { codes, start: firstRow * rowValues };
      }
      return block;
    },
    unpack: unpackerOf(variable),
  };
}

export function unpackerOf({ attributes }: Variable): Values['unpack'] {
  const scale = attributes.number('scale_factor') ?? 1;
  const offset = attributes.number('add_offset') ?? 0;
  const missing = attributes.number('_FillValue', 'missing_value') ?? UNWRITTEN;
  return (code) => (code === missing ? Number.NaN : code * scale + offset);
}
