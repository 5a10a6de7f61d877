// Byte offsets in RadarKit's packed, little-endian structs.

export const FILE = { sizeBytes: 4096, version: 128 } as const;

export const DESCRIPTION = {
  gatesPerSample: 8,
  latitude: 140,
  longitude: 148,
  height: 160,
  wavelength: 164,
  name: 168,
  nameBytes: 128,
} as const;

/** From the configuration's `sweepElevation`. */
export const SWEEP = { elevation: 0, azimuth: 4, marker: 8, filterCount: 12, firstFilter: 13 } as const;

/** From the configuration's `noise`. Pairs are H, then V. */
export const CALIBRATION = {
  noise: 0,
  systemZ: 8,
  systemZdr: 16,
  filterZ: 24,
  filterZdr: 88,
  waveformName: 160,
} as const;

export const WAVEFORM = {
  sizeBytes: 512,
  groupCount: 0,
  depth: 1,
  type: 5,
  filterCounts: 153,
  maxGroups: 22,
} as const;
export const FILTER = { sizeBytes: 64, sensitivityGain: 28 } as const;

export const PULSE = {
  counter: 0,
  rawGates: 32,
  filteredGates: 36,
  seconds: 48,
  microseconds: 56,
  time: 64,
} as const;
/** From the pulse's `gateSizeMeters`. */
export const POINTING = { gateSize: 0, elevation: 4, azimuth: 8 } as const;

/** Where one version has each of the groups above. */
export interface Layout {
  readonly dataType: number;
  readonly description: number;
  readonly sweep: number;
  readonly prt: number;
  readonly calibration: number;
  readonly hasWaveform: boolean;
  readonly pulseHeaderBytes: number;
  readonly pointing: number;
}

const SHORT_PULSE_HEADER = { pulseHeaderBytes: 106, pointing: 86 };
const LONG_PULSE_HEADER = { pulseHeaderBytes: 192, pointing: 88 };
const FROM_VERSION_6 = {
  dataType: 132,
  description: 256,
  sweep: 1336,
  prt: 1348,
  calibration: 1460,
  hasWaveform: true,
};

export const LAYOUTS: Readonly<Record<number, Layout | undefined>> = {
  5: {
    dataType: 2645,
    description: 132,
    sweep: 1212,
    prt: 1737,
    calibration: 1845,
    hasWaveform: false,
    ...SHORT_PULSE_HEADER,
  },
  6: { ...FROM_VERSION_6, ...SHORT_PULSE_HEADER },
  7: { ...FROM_VERSION_6, ...LONG_PULSE_HEADER },
  8: { ...FROM_VERSION_6, sweep: 1352, prt: 1364, calibration: 1476, ...LONG_PULSE_HEADER },
};
