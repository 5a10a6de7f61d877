// What M and P files have in common, once decoded.
import type { ByteCursor, ByteOrder } from '@echosift/bytes';
import { middleAzimuthDeg } from '@echosift/bytes';
import type { ScanInfo } from '@echosift/core';

/** From a code to a value. Velocity, width and phases come out as fractions of their range. */
export type Scale = { readonly gain: number; readonly offset: number } | ((code: number) => number);

export interface Moment {
  readonly name: string;
  readonly unit: string;
  readonly codeBytes: number;
  readonly scale: Scale;
}

export interface Ray {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly timeMs: number;
  readonly pulseCount: number;
  readonly prfHz?: number;
  readonly nyquistMps?: number;
  /** The codes of each moment. */
  readonly rows: readonly Uint8Array[];
}

export interface Contents {
  readonly info: Omit<ScanInfo, 'startTimeMs'>;
  readonly order: ByteOrder;
  readonly antennaMode: number;
  readonly sweepNumber: number;
  /** The sweep's place in the volume's time order, if the file states it. */
  readonly position?: number;
  /** The time from one volume to the next. */
  readonly repeatS: number;
  readonly startRange: number;
  readonly gateSpacingM: number;
  readonly pulseWidthS?: number;
  readonly moments: readonly Moment[];
  readonly firstRayByte: number;
  /** Reads the ray at the cursor, and leaves the cursor at the next one. */
  readRay(file: ByteCursor): Ray;
}

type AnglePlaces = Readonly<
  Record<'startAzimuth' | 'stopAzimuth' | 'startElevation' | 'stopElevation', number>
>;

const DEG_PER_CODE = 360 / 65535;

/** The middle of the ray, whose header starts at byte `at`. */
export function readAngles(
  file: ByteCursor,
  at: number,
  places: AnglePlaces,
): Pick<Ray, 'azimuthDeg' | 'elevationDeg'> {
  const azimuthDeg = (place: number): number => file.at(at + place).u16() * DEG_PER_CODE;
  const elevationDeg = (place: number): number => file.at(at + place).i16() * DEG_PER_CODE;
  return {
    azimuthDeg: middleAzimuthDeg(azimuthDeg(places.startAzimuth), azimuthDeg(places.stopAzimuth)),
    elevationDeg: middleAzimuthDeg(elevationDeg(places.startElevation), elevationDeg(places.stopElevation)),
  };
}
