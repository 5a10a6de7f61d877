// The packets of IWRF: their ids, sizes and the byte offsets of the members that we use.

export const MISSING = -9999;

/** In the order of their codes, which start at 1. */
export const IWRF_ENCODINGS = ['float32', 'int16', 'db-phase', 'vaisala16', 'int32'] as const;
export type IwrfEncoding = (typeof IWRF_ENCODINGS)[number];

export const PACKET = { headBytes: 56, length: 4, version: 16, seconds: 24, nanoseconds: 32 } as const;

export const SYNC = { id: 0x77770001, sizeBytes: 64, marks: 56 } as const;

export const RADAR_INFO = {
  id: 0x77770002,
  sizeBytes: 256,
  latitude: 56,
  longitude: 60,
  altitude: 64,
  beamWidthH: 72,
  beamWidthV: 76,
  wavelengthCm: 80,
  radarName: 192,
  siteName: 224,
  nameBytes: 32,
} as const;

export const SCAN_SEGMENT = { id: 0x77770003, sizeBytes: 124, scanMode: 56 } as const;

export const PROCESSING = {
  id: 0x77770005,
  sizeBytes: 256,
  channelMode: 56,
  phaseMode: 60,
  prfMode: 64,
  prtUs: 72,
  firstGate: 92,
  gateSpacing: 96,
  dwellPulses: 100,
  polarisationMode: 128,
} as const;

export const CALIBRATION = {
  id: 0x77770008,
  sizeBytes: 512,
  wavelengthCm: 56,
  noiseH: 116,
  noiseV: 124,
  gainH: 132,
  gainV: 140,
  baseH: 148,
  baseV: 156,
  zdrCorrection: 212,
  dbzCorrection: 280,
} as const;

export const TRANSMITTER = {
  id: 0x7777000b,
  sizeBytes: 128,
  channelMode: 64,
  polarisationMode: 68,
  phaseMode: 72,
  prfMode: 76,
} as const;

export const PULSE = {
  id: 0x7777000c,
  sizeBytes: 256,
  counter: 56,
  scanMode: 64,
  sweepNumber: 76,
  fixedElevation: 80,
  fixedAzimuth: 84,
  elevation: 88,
  azimuth: 92,
  prt: 96,
  nextPrt: 100,
  gateCount: 108,
  channelCount: 112,
  encoding: 116,
  polarisation: 120,
  inTransition: 124,
  cohered: 128,
  valueCount: 136,
  channelStarts: 140,
  scale: 204,
  bias: 208,
  burstGates: 212,
  firstGate: 216,
  gateSpacing: 220,
  transmitPhase: 232,
} as const;

/** Holds the power of a Vaisala code of 1. */
export const RVP8_INFO = { id: 0x77770070, sizeBytes: 2048, saturationDbm: 200 } as const;

export const CHANNEL_MODE = { singleH: 1, simultaneous: 5, singleV: 10 } as const;
export const POLARISATION_MODE = { h: 1, v: 2, simultaneous: 4 } as const;
export const PHASE_MODE = { fixed: 1, random: 2, sz864: 3 } as const;
export const SCAN_MODE = { sector: 1, rhi: 3, pointing: 12 } as const;
export const SENT_TOGETHER = 3;

const ID_PREFIX = 0x7777;
const LAST_ID = 0x0fff;

/** The byte order of the packet at `at`, which shows in its id. Undefined when no packet starts there. */
export function packetOrder(view: DataView, at: number): 'little' | 'big' | undefined {
  const isPacket = (little: boolean): boolean => {
    const id = view.getUint32(at, little);
    const lengthBytes = view.getInt32(at + PACKET.length, little);
    return id >>> 16 === ID_PREFIX && (id & 0xffff) <= LAST_ID && lengthBytes >= 8;
  };
  if (isPacket(true)) return 'little';
  return isPacket(false) ? 'big' : undefined;
}
