import type { MetadataValue } from '@echosift/model';
import { type Attributes, getIgnoringCase, type NumberArray } from './attributes.ts';

export { getIgnoringCase, type NumberArray };

/** An HDF5 dataset or a NetCDF variable. Its values are read when asked for, and not kept. */
export interface Variable {
  /** Such as `/dataset1/data1/data`. */
  readonly path: string;
  readonly shape: readonly number[];
  readonly holds: 'numbers' | 'text' | 'records' | 'other';
  readonly attributes: Attributes;
  /** The names of its NetCDF dimensions, or none when the file does not tie it to any. */
  dimensions(): readonly string[];
  /** All values, or those of some rows of the first dimension. */
  numbers(firstRow?: number, rowCount?: number): NumberArray;
  /** One string for each string, or for each row of single characters. */
  texts(): string[];
  /** All values in their stored type, for a writer to pass on. Rows of characters become strings and lose that axis. */
  exact(): MetadataValue | undefined;
  /** The numeric members of a table of records, or of some of its rows. */
  columns(firstRow?: number, rowCount?: number): Map<string, NumberArray>;
  /** Throws `InputError` when the file ends before these rows do. */
  checkWhole(firstRow?: number, rowCount?: number): void;
}

/** Members are found by their exact name, or else in any letter case. */
export interface Group {
  readonly path: string;
  readonly attributes: Attributes;
  names(): readonly string[];
  group(name: string): Group | undefined;
  variable(name: string): Variable | undefined;
}

/** An HDF5 or NetCDF file. It holds no handle of its own, and lasts as long as its source is open. */
export interface Container {
  /** The file's name, for messages. */
  readonly name: string;
  readonly format: 'HDF5' | 'NetCDF-3';
  readonly root: Group;
  /** Set when the file is shorter than its header says, and says by how much. */
  readonly truncation: string | undefined;
  /** NetCDF-3 only. NetCDF-4 stores each dimension as a dataset. */
  readonly dimensionLengths?: ReadonlyMap<string, number>;
}

export function describeTruncation(sizeBytes: number, statedBytes: number): string | undefined {
  return sizeBytes < statedBytes ? `is cut: it has ${sizeBytes} of its ${statedBytes} bytes` : undefined;
}

export function elementCount(shape: readonly number[]): number {
  return shape.reduce((count, length) => count * length, 1);
}

/** The names that are `stem` and a number, such as `dataset2` and `dataset10`, by rising number. */
export function numberedMembers(group: Group, stem: string): string[] {
  const parseNumber = (name: string): number => Number(name.slice(stem.length));
  const isNumbered = (name: string): boolean =>
    name.toLowerCase().startsWith(stem) && /^\d+$/.test(name.slice(stem.length));
  return group
    .names()
    .filter(isNumbered)
    .sort((a, b) => parseNumber(a) - parseNumber(b));
}
