import type { Field } from './field.ts';
import type { Geometry } from './geometry.ts';
import type { InstrumentParameters, MovingPlatform } from './instrument.ts';
import type { IqSeries } from './iq.ts';
import type { SourceMetadata } from './metadata.ts';

export interface Sweep {
  readonly geometry: Geometry;
  /** The median over the rays. `instrument` has each ray's own when they differ. */
  readonly nyquistMps?: number;
  /** The pulse repetition time. With two PRTs, it is the short one. */
  readonly prtS?: number;
  readonly instrument?: InstrumentParameters;
  /** Present when the radar moves. The scan's `site` is then where it started. */
  readonly platform?: MovingPlatform;
  readonly metadata?: SourceMetadata;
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

/** The properties of a whole scan. Leave out any that the file does not give. */
export interface ScanInfo {
  /** The format's name for display, such as `ODIM_H5 2.2`. */
  readonly format: string;
  /** Milliseconds since 1970, UTC. */
  readonly startTimeMs: number;
  readonly radarName?: string;
  readonly site?: Site;
  readonly wavelengthM?: number;
  readonly beamWidthDeg?: number;
  /** Text worth passing on to the output, such as `institution` or `odim_source`. */
  readonly attributes?: Readonly<Record<string, string>>;
  readonly metadata?: SourceMetadata;
}

/** The same scan under other identifiers, given in ODIM's form: `NOD:sehem,WMO:02588`. */
export function withRadarIdentifiers(info: ScanInfo, identifiers: string): ScanInfo {
  return { ...info, attributes: { ...info.attributes, odim_source: identifiers } };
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
