// Every block starts with four letters and its size. Places are bytes from the start of the block.

export const BLOCK_HEADER_BYTES = 8;
export const NAME_BYTES = 8;

export const VOLD = { volumeNumber: 10, project: 16, time: 36 } as const;

export const RADD = {
  name: 8,
  radarConstantDb: 16,
  peakPowerKw: 20,
  antennaGainDb: 32,
  beamWidthHDeg: 40,
  beamWidthVDeg: 44,
  radarType: 48,
  scanMode: 50,
  compression: 68,
  longitudeDeg: 80,
  latitudeDeg: 84,
  altitudeKm: 88,
  nyquistMps: 92,
  prtCount: 102,
  frequencyGHz: 104,
  firstPrtMs: 124,
  secondPrtMs: 128,
  /** From here on, only in the long form of the block. LROSE keeps the axis of rotation in this word. */
  primaryAxis: 144,
  siteName: 280,
} as const;

export const PARM = {
  name: 8,
  description: 16,
  unit: 56,
  pulseLengthM: 72,
  pulseCount: 76,
  binaryFormat: 78,
  scale: 92,
  bias: 96,
  badCode: 100,
  /** Only in the long form of the block. */
  dataOffset: 120,
} as const;

/** Each is a float that is added to the value of the same name. */
export const CFAC = {
  azimuthDeg: 8,
  elevationDeg: 12,
  rangeM: 16,
  longitudeDeg: 20,
  latitudeDeg: 24,
  altitudeKm: 28,
  eastwardVelocityMps: 36,
  northwardVelocityMps: 40,
  verticalVelocityMps: 44,
  headingDeg: 48,
  rollDeg: 52,
  pitchDeg: 56,
  driftDeg: 60,
  rotationDeg: 64,
  tiltDeg: 68,
} as const;

export const ASIB = {
  longitudeDeg: 8,
  latitudeDeg: 12,
  altitudeKm: 16,
  eastwardVelocityMps: 24,
  northwardVelocityMps: 28,
  verticalVelocityMps: 32,
  headingDeg: 36,
  rollDeg: 40,
  pitchDeg: 44,
  driftDeg: 48,
  rotationDeg: 52,
  tiltDeg: 56,
} as const;

export const CELV = { gateCount: 8, rangesM: 12 } as const;
export const CSFD = {
  segmentCount: 8,
  firstGateM: 12,
  spacingsM: 16,
  gateCounts: 48,
  maxSegments: 8,
} as const;
export const CSPD = {
  segmentCount: 8,
  firstGateM: 10,
  spacingsM: 12,
  gateCounts: 24,
  maxSegments: 6,
} as const;

export const SWIB = { radarName: 8, sweepNumber: 16, rayCount: 20, fixedAngleDeg: 32 } as const;

export const RYIB = { hour: 16, azimuthDeg: 24, elevationDeg: 28, status: 40 } as const;

export const RDAT = { name: 8, data: 16 } as const;
export const QDAT_HEADER_BYTES = 56;
