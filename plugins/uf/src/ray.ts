// What one record says of its ray.
import type { ByteCursor, DamageLog } from '@echosift/bytes';
import { LIMITS, type Site, wrapDeg } from '@echosift/core';
import { type FieldRow, readFieldRow } from './field-row.ts';
import { DATA_HEADER, FIXED_POINT, MANDATORY, toByteOffset } from './layout.ts';
import type { UfRecord } from './records.ts';

export interface Ray {
  readonly volume: number;
  readonly sweep: number;
  readonly number: number;
  readonly recordNumber: number;
  readonly recordCount: number;
  readonly timeMs: number;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly fixedAngleDeg?: number;
  readonly mode: number;
  readonly rows: FieldRow[];
  /** For what is read from the first ray alone. */
  readonly words: ByteCursor;
}

export interface Origin {
  readonly radarName?: string;
  readonly siteName?: string;
  readonly site?: Site;
  readonly timeZone: string;
}

/** Two-digit years from this one on are of the 1900s. */
const FIRST_YEAR = 70;
const NAME_BYTES = 8;

export function readRay(record: UfRecord, damage: DamageLog): Ray {
  const { words } = record;
  const word = (place: number, block?: number): number => words.at(toByteOffset(place, block)).i16();
  const angleDeg = (place: number): number | undefined => {
    const deg = word(place) / FIXED_POINT;
    return Math.abs(deg) <= 360 ? deg : undefined;
  };
  const azimuthDeg = angleDeg(MANDATORY.azimuth);
  const elevationDeg = angleDeg(MANDATORY.elevation);
  if (azimuthDeg === undefined || elevationDeg === undefined)
    throw words.error('has no azimuth or no elevation');
  const dataHeader = words.at(toByteOffset(MANDATORY.dataHeader)).u16();
  return {
    volume: word(MANDATORY.volume),
    sweep: word(MANDATORY.sweep),
    number: word(MANDATORY.ray),
    recordNumber: word(MANDATORY.recordInRay),
    recordCount: word(DATA_HEADER.recordsInRay, dataHeader),
    timeMs: readTimeMs(words),
    azimuthDeg,
    // An RHI may pass the zenith and reach the far horizon.
    elevationDeg: 90 + wrapDeg(elevationDeg - 90),
    fixedAngleDeg: angleDeg(MANDATORY.fixedAngle),
    mode: word(MANDATORY.mode),
    rows: readRows(record, dataHeader, damage),
    words,
  };
}

export function readOrigin(words: ByteCursor): Origin {
  const degrees = (place: number): number =>
    words.at(toByteOffset(place)).i16() + words.i16() / 60 + words.i16() / FIXED_POINT / 3600;
  const latitudeDeg = degrees(MANDATORY.latitude);
  const longitudeDeg = degrees(MANDATORY.longitude);
  const altitudeM = words.at(toByteOffset(MANDATORY.altitude)).i16();
  const hasAltitude = altitudeM === 0 || altitudeM !== words.at(toByteOffset(MANDATORY.missingCode)).i16();
  const isPlace =
    Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 360 && (latitudeDeg !== 0 || longitudeDeg !== 0);
  return {
    radarName: words.at(toByteOffset(MANDATORY.radarName)).text(NAME_BYTES) || undefined,
    siteName: words.at(toByteOffset(MANDATORY.siteName)).text(NAME_BYTES) || undefined,
    site:
      isPlace && hasAltitude ? { latitudeDeg, longitudeDeg: wrapDeg(longitudeDeg), altitudeM } : undefined,
    timeZone: words.at(toByteOffset(MANDATORY.timeZone)).text(2),
  };
}

function readTimeMs(words: ByteCursor): number {
  words.at(toByteOffset(MANDATORY.year));
  const stated = Array.from({ length: 6 }, () => words.u16());
  const [year, month, day, hour, minute, second] = stated;
  // Some writers give midnight as hour 24, and some count years from 1900.
  if (year > 2200 || day < 1 || day > 31 || hour > 24 || minute > 60 || second > 60) {
    throw words.error(`has the impossible time ${stated.join(' ')}`);
  }
  const century = year >= 1900 ? 0 : year >= FIRST_YEAR ? 1900 : 2000;
  return Date.UTC(century + year, month - 1, day, hour, minute, second);
}

function readRows(record: UfRecord, dataHeader: number, damage: DamageLog): FieldRow[] {
  const { words } = record;
  const count = words.at(toByteOffset(DATA_HEADER.fieldsInRecord, dataHeader)).u16();
  if (count > LIMITS.fieldsPerSweep)
    throw words.error(`claims ${count} fields; the limit is ${LIMITS.fieldsPerSweep}`);
  words.at(toByteOffset(DATA_HEADER.fields, dataHeader));
  const listed = Array.from({ length: count }, () => ({ name: words.text(2), header: words.u16() }));
  return listed.flatMap(
    ({ name, header }) => damage.attempt('a field of a ray', () => readFieldRow(record, name, header)) ?? [],
  );
}
