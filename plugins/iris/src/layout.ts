// Byte offsets, by the structures' names in the IRIS Programming Guide.

export const RECORD_BYTES = 6144;

export const STRUCTURE_IDS = {
  ingestHeader: 23,
  ingestDataHeader: 24,
  productConfiguration: 26,
  productHeader: 27,
} as const;

export const RAW_PRODUCT = 15;

/** In the first record. */
export const PRODUCT = { fileBytes: 4, configuration: 12, type: 24, gateCount: 496 } as const;

/** In the second record: ingest_configuration, then the parts of task_configuration. */
export const INGEST = {
  startTime: 100,
  version: 136,
  siteName: 162,
  minutesWest: 178,
  latitude: 180,
  longitude: 184,
  groundHeightM: 188,
  towerHeightM: 190,
  altitudeCm: 200,
  typeMaskWords: [628, 636, 640, 644, 648],
  prfHz: 760,
  pulseWidth: 764,
  multiPrf: 768,
  sampleSize: 774,
  radarConstantH: 1000,
  radarConstantV: 1002,
  bandwidthKhz: 1004,
  firstGateCm: 1264,
  gateCount: 1274,
  gateSpacingCm: 1280,
  variableSpacing: 1284,
  scanMode: 1424,
  wavelength: 1744,
  powerW: 1764,
  polarisation: 1770,
  beamWidth: 1808,
  beamWidthV: 1812,
  taskName: 2068,
} as const;

/** raw_prod_bhdr, which starts every later record. */
export const RECORD_HEADER = { bytes: 12, number: 0, sweep: 2 } as const;

/** ingest_data_header: a sweep starts with one for each data type. */
export const DATA_HEADER = {
  bytes: 76,
  startTime: 12,
  raySlots: 30,
  raysWritten: 32,
  fixedAngle: 34,
  bits: 36,
  type: 38,
} as const;

/** In 16-bit words. */
export const RAY_HEADER = {
  words: 6,
  startAzimuth: 0,
  startElevation: 1,
  stopAzimuth: 2,
  stopElevation: 3,
  gateCount: 4,
  seconds: 5,
} as const;

export const BIN2_DEG = 360 / 2 ** 16;
export const BIN4_DEG = 360 / 2 ** 32;
