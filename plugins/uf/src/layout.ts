// Places are 16-bit words counted from 1, as the format's description and its own pointers count them.

export const MANDATORY = {
  length: 2,
  dataHeader: 5,
  volume: 7,
  ray: 8,
  recordInRay: 9,
  sweep: 10,
  radarName: 11,
  siteName: 15,
  latitude: 19,
  longitude: 22,
  altitude: 25,
  year: 26,
  month: 27,
  timeZone: 32,
  azimuth: 33,
  elevation: 34,
  mode: 35,
  fixedAngle: 36,
  missingCode: 45,
} as const;

export const DATA_HEADER = { recordsInRay: 2, fieldsInRecord: 3, fields: 4 } as const;

export const FIELD_HEADER = {
  data: 1,
  scale: 2,
  rangeKm: 3,
  adjustmentM: 4,
  gateSpacingM: 5,
  gateCount: 6,
  beamWidth: 8,
  wavelengthCm: 12,
  prtUs: 18,
  bits: 19,
  nyquist: 20,
  flagged: 21,
} as const;

export const MANDATORY_BYTES = 90;
/** Angles, seconds of arc and the wavelength are stored times this. */
export const FIXED_POINT = 64;

/** The byte offset of a word of the block that starts at word `block`. */
export function toByteOffset(word: number, block = 1): number {
  return 2 * (block - 1 + word - 1);
}
