// A header, then rays: four words, and a row of 16-bit codes for each moment. Places are bytes, little-endian.
import type { FieldMeta, ScanInfo, Sweep, SweepMode } from '@echosift/core';

export const SCN_HEADER_BYTES = 80;
export const SCN = {
  latitude: 16,
  longitude: 22,
  altitudeHectoM: 28,
  altitudeCm: 30,
  rotationDeciRpm: 32,
  firstPrfDeciHz: 34,
  secondPrfDeciHz: 36,
  rayCount: 42,
  gateCount: 44,
  gateSpacingCm: 46,
  azimuthOffsetCentiDeg: 60,
  startTime: 62,
  moments: 74,
} as const;

export const SCNX_HEADER_BYTES = 156;
export const SCNX = {
  startTime: 4,
  stopTime: 12,
  productNumber: 22,
  /** Both are in 0.00001 degrees. */
  latitude: 26,
  longitude: 30,
  altitudeCm: 34,
  azimuthOffsetCentiDeg: 38,
  frequencyKHz: 40,
  firstPrfDeciHz: 74,
  secondPrfDeciHz: 76,
  nyquistDeciMps: 80,
  observationMode: 96,
  rotationDeciRpm: 98,
  rayCount: 100,
  gateCount: 102,
  gateSpacingM: 104,
  sweepNumber: 106,
  sweepsInVolume: 108,
  moments: 136,
} as const;

export const RAY_HEADER_BYTES = 8;
export const RAY = { id: 0, azimuthCentiDeg: 2, elevationCentiDeg: 4 } as const;

/** What both kinds of header say. */
export interface Header {
  readonly info: ScanInfo;
  readonly settings: Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'>;
  readonly mode?: SweepMode;
  readonly stopTimeMs?: number;
  /** Present when the file is one sweep of a volume. */
  readonly sweepNumber?: number;
  readonly rayCount: number;
  readonly gateCount: number;
  readonly gateSpacingM: number;
  readonly azimuthOffsetDeg: number;
  /** Bit n is set when the rays have a row of `MOMENTS[n]`. */
  readonly momentBits: number;
}

export interface Moment extends Partial<FieldMeta> {
  readonly name: string;
  readonly gain: number;
  readonly offset: number;
  /** Bit flags, of which every code is a value. In other moments, code 0 is a gate without one. */
  readonly isFlags?: boolean;
}

const HUNDREDTHS = { gain: 0.01, offset: -327.68 };

export const MOMENTS: readonly Moment[] = [
  { name: 'RATE', ...HUNDREDTHS, unit: 'mm/h', description: 'Rain rate' },
  { name: 'DBZH', ...HUNDREDTHS },
  { name: 'VRADH', ...HUNDREDTHS },
  { name: 'ZDR', ...HUNDREDTHS },
  { name: 'KDP', ...HUNDREDTHS },
  { name: 'PHIDP', gain: 360 / 65535, offset: (-32768 * 360) / 65535, periodDeg: 360 },
  { name: 'RHOHV', gain: 2 / 65534, offset: -2 / 65534 },
  { name: 'WRADH', gain: 0.01, offset: -0.01 },
  { name: 'QUAL', gain: 1, offset: 0, isFlags: true, unit: '1', description: "The radar's quality flags" },
];
