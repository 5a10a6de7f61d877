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
  pulseType: 68,
  prtUs: 72,
  secondPrtUs: 76,
  pulseWidthUs: 88,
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
  pulseWidthUs: 104,
  gateCount: 108,
  channelCount: 112,
  encoding: 116,
  polarisation: 120,
  inTransition: 124,
  cohered: 128,
  valueCount: 136,
  channelStarts: 140,
  burstPhase: 172,
  scale: 204,
  bias: 208,
  burstGates: 212,
  firstGate: 216,
  gateSpacing: 220,
  transmitPhase: 232,
} as const;

/** A count, then for each pulse of the code the phases of H and V. */
export const PHASE_CODE = { id: 0x7777000a, sizeBytes: 2112, count: 56, phases: 64, maxCount: 256 } as const;

/** Holds the power of a Vaisala code of 1. */
export const RVP8_INFO = { id: 0x77770070, sizeBytes: 2048, saturationDbm: 200 } as const;

export const CHANNEL_MODE = {
  singleH: 1,
  coOnly: 2,
  coCross: 3,
  alternatingFixed: 4,
  simultaneous: 5,
  singleV: 10,
} as const;
export const POLARISATION_MODE = { h: 1, v: 2, alternating: 3, simultaneous: 4 } as const;
export const PRF_MODE = {
  fixed: 1,
  staggered23: 2,
  staggered34: 3,
  staggered45: 4,
  multiple: 5,
  blocks: 6,
} as const;
export const CUSTOM_PULSE = 3;
export const PHASE_MODE = { fixed: 1, random: 2, sz864: 3 } as const;
export const SCAN_MODE = { sector: 1, rhi: 3, pointing: 12 } as const;
/** The codes of a pulse's `hv_flag`. */
export const SENT = { v: 0, h: 1, together: 3 } as const;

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
