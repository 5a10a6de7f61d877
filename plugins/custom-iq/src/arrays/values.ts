import { elementCount, type NumberArray, type Variable } from '@echosift/hdf5/read';

/** Rows are read many at a time, because a compressed chunk may hold those of many rays. */
const BLOCK_VALUES = 2 ** 20;
/** What NetCDF leaves in floats that were never written. */
const UNWRITTEN = Math.fround(9.969209968386869e36);

interface Block<Codes> {
  readonly codes: Codes;
  readonly start: number;
}

/** A variable's values by their flat index, of which one block is in memory. */
export interface Values {
  /** The block that holds `index`, and the index of its first value. */
  blockAt(index: number): Block<NumberArray>;
  /** The value that a code stands for, by the CF attributes. NaN when it is missing. */
  unpack(code: number): number;
}

export function valuesOf(variable: Variable, wholeRows: number): Values {
  return { blockAt: blocksOf(variable, wholeRows, variable.numbers), unpack: unpackerOf(variable) };
}

/** These members of a variable of records. They share each read. */
export function memberValuesOf(variable: Variable, wholeRows: number, names: readonly string[]): Values[] {
  const blockAt = blocksOf(variable, wholeRows, (firstRow, rowCount) => {
    const columns = variable.columns(firstRow, rowCount);
    return names.flatMap((name) => columns.get(name) ?? []);
  });
  return names.map((_, member) => ({
    blockAt(index) {
      const { codes, start } = blockAt(index);
      return { codes: codes[member], start };
    },
    unpack: unpackerOf(variable),
  }));
}

function blocksOf<Codes>(
  { shape }: Variable,
  wholeRows: number,
  read: (firstRow: number, rowCount: number) => Codes,
): (index: number) => Block<Codes> {
  const rowValues = elementCount(shape.slice(1));
  const blockRows = Math.max(1, Math.floor(BLOCK_VALUES / rowValues));
  let block: Block<Codes> | undefined;
  return (index) => {
    const firstRow = Math.floor(index / rowValues / blockRows) * blockRows;
    const start = firstRow * rowValues;
    if (block?.start !== start)
      block = { codes: read(firstRow, Math.min(blockRows, wholeRows - firstRow)), start };
    return block;
  };
}

export function unpackerOf({ attributes }: Variable): Values['unpack'] {
  const scale = attributes.number('scale_factor') ?? 1;
  const offset = attributes.number('add_offset') ?? 0;
  const missing = attributes.number('_FillValue', 'missing_value') ?? UNWRITTEN;
  return (code) => (code === missing ? Number.NaN : code * scale + offset);
}
