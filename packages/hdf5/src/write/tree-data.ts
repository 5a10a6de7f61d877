// What a file is to hold, as plain data.
import type { MetadataNumbers, MetadataValue } from '@echosift/model';
import type { ChunkedArray } from './chunked-array.ts';

export type Numbers = MetadataNumbers;

/** A plain number is a double, and a bigint a 64-bit integer. Undefined leaves the attribute out. */
export type AttributeData = string | number | bigint | Numbers | MetadataValue | undefined;
export type AttributesData = Readonly<Record<string, AttributeData>>;

export interface DatasetData {
  readonly shape: readonly number[];
  /** `characters` are NetCDF's `char`, and `strings` its `string`. None for a dimension that is no variable. */
  readonly content?:
    | Numbers
    | ChunkedArray
    | { readonly characters: Uint8Array }
    | { readonly strings: readonly string[] };
  readonly attributes?: AttributesData;
  /** Makes it a NetCDF dimension. Every dimension of a file has its own number. */
  readonly dimensionId?: number;
  /** The names of its NetCDF dimensions, which are members of its group or of one above. */
  readonly dimensions?: readonly string[];
}

export interface GroupData {
  readonly attributes?: AttributesData;
  readonly members?: readonly (readonly [name: string, member: GroupData | DatasetData])[];
}
