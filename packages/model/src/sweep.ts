import type { Field } from './field.ts';
import type { Geometry } from './geometry.ts';
import type { IqSeries } from './iq.ts';

export interface Sweep {
  readonly geometry: Geometry;
  readonly nyquistMps?: number;
  readonly prtS?: number;
  readonly fields: ReadonlyMap<string, Field>;
  /** Present when the file holds time series. */
  readonly iq?: IqSeries;
}

export interface Site {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** Of the antenna, above sea level. */
  readonly altitudeM: number;
}

/** What holds for a whole scan. Leave out what the file does not say. */
export interface ScanInfo {
  /** For people, such as `ODIM_H5 2.2`. */
  readonly format: string;
  /** Milliseconds since 1970, UTC. */
  readonly startTimeMs: number;
  readonly radarName?: string;
  readonly site?: Site;
  readonly wavelengthM?: number;
  readonly beamWidthDeg?: number;
  /** Text worth passing on to the output, such as `institution` or `odim_source`. */
  readonly attributes?: Readonly<Record<string, string>>;
}

/** A whole scan in memory. */
export interface Volume {
  readonly info: ScanInfo;
  readonly sweeps: readonly Sweep[];
}

/** The first of these fields that the sweep has. */
export function firstField(sweep: Sweep, ...names: readonly string[]): Field | undefined {
  return names.map((name) => sweep.fields.get(name)).find((field) => field !== undefined);
}
