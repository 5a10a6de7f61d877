import { InputError, LIMITS, type MetadataValue } from '@echosift/model';
import type { Attributes } from './attributes.ts';
import { elementCount, type NumberArray, type Variable } from './container.ts';
import { decodeColumns, decodeExact, decodeNumbers, decodeTexts, type ElementType } from './elements.ts';

/** Where a variable's values lie. Rows are steps of its first dimension; a scalar has one. */
export interface RowStore {
  /** The bytes of these rows, in a buffer of their own. */
  read(firstRow: number, rowCount: number): Uint8Array;
  /** Where the last of their bytes ends in the file. */
  endOf(firstRow: number, rowCount: number): number;
}

export interface VariableParts {
  readonly file: { readonly name: string; readonly sizeBytes: number };
  readonly path: string;
  readonly shape: readonly number[];
  readonly type: ElementType;
  readonly store: RowStore;
  attributes(): Attributes;
  dimensions(): readonly string[];
}

const HOLDS = {
  number: 'numbers',
  text: 'text',
  pointer: 'text',
  record: 'records',
  other: 'other',
} as const;
const MAX_TEXTS = 1_000_000;
/**
 * The best ratio that deflate can reach. Values that were never written take no room, so a small count is
 * accepted for any size of file.
 */
const MAX_VALUES_PER_BYTE = 1032;
const ALWAYS_LIKELY_VALUES = 4_000_000;

/** What HDF5 and NetCDF-3 variables share: limits, and the step from bytes to values. */
export function createVariable(parts: VariableParts): Variable {
  const { file, path, shape, type, store } = parts;
  const allRows = shape[0] ?? 1;
  const holds = HOLDS[type.kind];
  const error = (reason: string): InputError => new InputError(file.name, reason, path);

  function checkWhole(firstRow = 0, rowCount = allRows - firstRow): void {
    if (!(firstRow >= 0 && rowCount >= 0 && firstRow + rowCount <= allRows)) {
      throw error(`has ${allRows} rows, but ${rowCount} are wanted from row ${firstRow}`);
    }
    const count = rowCount * elementCount(shape.slice(1));
    const limit = Math.min(
      holds === 'text' ? MAX_TEXTS : LIMITS.gatesPerSweep,
      Math.floor(LIMITS.inflatedBytes / 4 / type.sizeBytes),
    );
    if (!(Math.max(count, rowCount) <= limit)) throw error(`claims ${count} values; the limit is ${limit}`);
    const end = count === 0 ? 0 : store.endOf(firstRow, rowCount);
    if (end > file.sizeBytes) throw error(`runs to byte ${end}, but the file is cut at ${file.sizeBytes}`);
    if (count > Math.max(ALWAYS_LIKELY_VALUES, MAX_VALUES_PER_BYTE * file.sizeBytes))
      throw error(`claims ${count} values, which ${file.sizeBytes} bytes cannot hold`);
  }

  function readBytes(firstRow = 0, rowCount = allRows - firstRow): Uint8Array {
    checkWhole(firstRow, rowCount);
    return rowCount * elementCount(shape) === 0 ? new Uint8Array(0) : store.read(firstRow, rowCount);
  }

  return {
    path,
    shape,
    holds,
    checkWhole,
    dimensions: parts.dimensions,
    get attributes(): Attributes {
      return parts.attributes();
    },
    numbers(firstRow?: number, rowCount?: number): NumberArray {
      if (type.kind !== 'number') throw error(`should hold numbers, but holds ${holds} values`);
      return decodeNumbers(readBytes(firstRow, rowCount), type);
    },
    texts(): string[] {
      if (holds !== 'text') throw error(`should hold text, but holds ${holds}`);
      const isCharacters = type.kind === 'text' && type.sizeBytes === 1;
      return decodeTexts(readBytes(), isCharacters ? { kind: 'text', sizeBytes: shape.at(-1) ?? 1 } : type);
    },
    exact(): MetadataValue | undefined {
      if (type.kind !== 'text' || type.sizeBytes !== 1) return decodeExact(readBytes(), type, shape);
      const strings = { kind: 'text', sizeBytes: shape.at(-1) ?? 1 } as const;
      return decodeExact(readBytes(), strings, shape.slice(0, -1));
    },
    columns(firstRow?: number, rowCount?: number): Map<string, NumberArray> {
      if (type.kind !== 'record') throw error(`should hold records, but holds ${holds}`);
      return decodeColumns(readBytes(firstRow, rowCount), type.sizeBytes, type.members);
    },
  };
}

/** Returns a function that calls `make` on first use, and remembers the result. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
