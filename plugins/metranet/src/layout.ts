// An M file has a header and is little-endian. An older P file is big-endian rays alone. Places are bytes.
import type { Source } from '@echosift/core';

export const M_HEADER_BYTES = 88;
export const M_HEADER = {
  radarName: 12,
  scanName: 28,
  latitudeDeg: 44,
  longitudeDeg: 48,
  altitudeM: 52,
  position: 56,
  sweepNumber: 57,
  antennaMode: 59,
  repeatS: 64,
  momentCount: 66,
  gateSpacingKm: 68,
  wavelengthCm: 72,
  pulseWidthUs: 76,
  startRange: 80,
  metadataBytes: 84,
} as const;

export const M_MOMENT_BYTES = 48;
export const M_MOMENT = {
  id: 0,
  codeBytes: 5,
  name: 8,
  unit: 20,
  a: 32,
  b: 36,
  c: 40,
  scaleType: 44,
} as const;

/** Its metadata follow it, and then for each moment an id, a size in bytes and the codes. */
export const M_RAY_BYTES = 40;
export const M_RAY = {
  startAzimuth: 4,
  startElevation: 6,
  stopAzimuth: 8,
  stopElevation: 10,
  pulseCount: 14,
  prfHz: 20,
  timeCentiS: 24,
  metadataBytes: 36,
} as const;

/** The codes of each moment follow it. */
export const P_RAY_BYTES = 64;
export const P_RAY = {
  radarName: 4,
  startElevation: 12,
  startAzimuth: 14,
  stopElevation: 16,
  stopAzimuth: 18,
  antennaMode: 20,
  sweepNumber: 22,
  pulseCount: 28,
  gateCount: 30,
  dataBytes: 32,
  timeCentiS: 38,
  timeS: 40,
  repeatS: 44,
  compression: 46,
  nyquistMps: 48,
  gateSpacingKm: 52,
  startRange: 60,
} as const;

/** A P file does not list its moments. The bytes that a gate takes tell the PL, PM and PH files apart. */
export const P_MOMENTS: ReadonlyMap<number, readonly string[]> = new Map([
  [10, ['W', 'V', 'UZ', 'UZ_V', 'ZDR', 'RHO', 'PHIDP', 'Z_CLUT', 'Z_V_CLUT']],
  [11, ['V', 'UZ', 'UZ_V', 'ZDR', 'RHO', 'PHIDP', 'STAT1', 'STAT2', 'WBN', 'APH']],
  [13, ['W', 'V', 'UZ', 'UZ_V', 'ZDR', 'RHO', 'PHIDP', 'STAT1', 'STAT2', 'WBN', 'APH', 'CLUT']],
]);

export function isMFile(source: Source): boolean {
  return Buffer.from(source.read(0, 4)).toString('latin1') === 'EDPF';
}

/** There is no magic number, so the sizes, the time and the gate spacing of the first ray must all make sense. */
export function isPFile(source: Source): boolean {
  const ray = Buffer.from(source.read(0, P_RAY_BYTES));
  if (ray.length < P_RAY_BYTES) return false;
  const gateSpacingKm = ray.readFloatBE(P_RAY.gateSpacingKm);
  return (
    P_MOMENTS.has(ray.readUInt32BE(P_RAY.dataBytes) / ray.readUInt16BE(P_RAY.gateCount)) &&
    ray.readUInt32BE(P_RAY.timeS) > Date.UTC(2000, 0) / 1000 &&
    gateSpacingKm > 0.005 &&
    gateSpacingKm < 5
  );
}
