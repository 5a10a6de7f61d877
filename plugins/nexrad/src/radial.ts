import type { ByteCursor, GateRow } from '@echosift/bytes';
import { type Site, wrapDeg } from '@echosift/core';

/** One ray, from either kind of message. */
export interface Radial {
  readonly isLegacy: boolean;
  readonly radar?: string;
  readonly sequence: number;
  readonly timeMs: number;
  /** Its cut's place in the coverage pattern, from 1. Repeats of an elevation have numbers of their own. */
  readonly cut: number;
  /** Its place in the cut, from 1. */
  readonly number: number;
  readonly status: number;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly pattern?: number;
  readonly site?: Site;
  readonly nyquistMps?: number;
  readonly unambiguousRangeM?: number;
  readonly rows: readonly GateRow[];
}

/** The two codes of a moment that are not values. */
export const BELOW_THRESHOLD = 0;
export const RANGE_FOLDED = 1;

const STATUS = { cutStart: 0, cutEnd: 2, volumeStart: 3, volumeEnd: 4, lastCutStart: 5 };
/** The bits above these flag bad data. */
const STATUS_MASK = 0x0f;
const DAY_MS = 86_400_000;

const getStatus = (radial: Radial): number => radial.status & STATUS_MASK;

export const startsVolume = (radial: Radial): boolean => getStatus(radial) === STATUS.volumeStart;
export const endsVolume = (radial: Radial): boolean => getStatus(radial) === STATUS.volumeEnd;
export const endsCut = (radial: Radial): boolean => getStatus(radial) === STATUS.cutEnd || endsVolume(radial);
export const startsCut = (radial: Radial): boolean =>
  [STATUS.cutStart, STATUS.volumeStart, STATUS.lastCutStart].includes(getStatus(radial));

export const isTdwrPattern = (pattern: number | undefined): boolean => pattern === 80 || pattern === 90;

/** Day 1 is 1 January 1970. */
export function epochMs(day: number, msOfDay: number): number {
  return (day - 1) * DAY_MS + msOfDay;
}

/** An angle that is coded as a 16-bit fraction of a circle. */
export function codedAngleDeg(code: number): number {
  return (code * 360) / 65_536;
}

/** Tenths of a kilometre; zero when it is not stated. */
export function readUnambiguousRangeM(cursor: ByteCursor): number | undefined {
  return cursor.u16() * 100 || undefined;
}

/** Hundredths of a metre a second; zero when it is not stated. */
export function readNyquistMps(cursor: ByteCursor): number | undefined {
  return cursor.u16() / 100 || undefined;
}

export function readRadarName(cursor: ByteCursor): string | undefined {
  return /^[A-Z0-9]{3,4}$/i.exec(cursor.text(4))?.[0];
}

/** Refuses impossible angles, and makes an elevation below the horizon negative. */
export function checkAngles(
  body: ByteCursor,
  azimuthDeg: number,
  statedElevationDeg: number,
): Pick<Radial, 'azimuthDeg' | 'elevationDeg'> {
  const elevationDeg = wrapDeg(statedElevationDeg);
  if (
    Math.abs(azimuthDeg) <= 360 &&
    Math.abs(statedElevationDeg) <= 360 &&
    elevationDeg > -20 &&
    elevationDeg < 100
  ) {
    return { azimuthDeg, elevationDeg };
  }
  throw body.error(`has azimuth ${azimuthDeg} and elevation ${statedElevationDeg} degrees`);
}
