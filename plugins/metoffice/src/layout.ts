// A volume header, then for each sweep a header and its rays. Places are bytes, and words are little-endian.

export const VOLUME_HEADER_BYTES = 256;
export const SWEEP_HEADER_BYTES = 64;
export const RAY_HEADER_BYTES = 10;

export const VOLUME = {
  startTime: 24,
  wmoBlock: 48,
  wmoStation: 50,
  longitude: 52,
  latitude: 58,
  altitudeM: 70,
  wavelengthMm: 88,
  beamWidthCentiDeg: 92,
  scanType: 108,
  sweepCount: 110,
  gateSpacingM: 116,
  pulseWidthNs: 118,
  rotationDegPerMinute: 120,
  firstPrfHz: 124,
  secondPrfHz: 126,
  nyquistCmPerS: 130,
  dataType: 168,
  gateBytes: 172,
  compression: 176,
} as const;

export const SWEEP = {
  rayCount: 2,
  gateCount: 4,
  startRangeM: 6,
  startS: 8,
  stopS: 10,
  startAzimuthDeciDeg: 12,
  elevationDeciDeg: 16,
} as const;

export const RAY = { azimuthCentiDeg: 2, elevationDeciDeg: 4 } as const;

export const PPI_SCAN_TYPE = 1;
