// A file's own metadata, carried from its reader to a writer of the same format. Steps have no use for it.

export type MetadataNumbers =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

/** An attribute or a small variable, in the file's own type. */
export interface MetadataValue {
  readonly values: MetadataNumbers | readonly string[];
  /** Empty for a scalar. */
  readonly shape: readonly number[];
  /** A variable's NetCDF dimensions. An attribute has none. */
  readonly dimensions?: readonly string[];
  /** A variable's own attributes. An attribute has none. */
  readonly attributes?: Readonly<Record<string, MetadataValue>>;
}

/**
 * What a file says of a scan, a sweep or a field, in the file's own words. Pass it on unchanged: the writer
 * replaces whatever no longer fits the data.
 */
export interface SourceMetadata {
  /** The family of formats, such as `odim` or `cfradial`. Writers of other formats ignore the rest. */
  readonly format: string;
  /** The format's version, such as `2.3`. The units of some attributes depend on it. */
  readonly version?: string;
  /** By path, such as `how/pulsewidth`. */
  readonly attributes: Readonly<Record<string, MetadataValue>>;
  /** By path. Those along `time` have a value for each ray of the sweep, in the sweep's order. */
  readonly variables?: Readonly<Record<string, MetadataValue>>;
  /** For a scan: how many sweeps the file has, so that a writer can tell when it is given only some. */
  readonly sweepCount?: number;
  /** For a sweep: its azimuths as read. Values by ray are passed on only while the sweep has these rays. */
  readonly azimuthDeg?: Float32Array;
  /** For a field: its values were scaled or shifted after reading, so limits and flag values no longer hold. */
  readonly isRescaled?: boolean;
  /** The metadata of the sweep or scan in which this was read. After files are joined, it differs by field. */
  readonly parent?: SourceMetadata;
}
