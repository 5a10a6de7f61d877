// Byte offsets. A file is a generic header, a site, a task, its cuts, then radials of moments.

export const GENERIC = { majorVersion: 4, minorVersion: 6, type: 8 } as const;

export const SITE = {
  code: 32,
  name: 40,
  latitude: 72,
  longitude: 76,
  antennaHeightM: 80,
  frequencyMhz: 88,
} as const;

export const TASK = { name: 160, scanType: 324, end: 416 } as const;
export const BEAM_BYTES = 640;
export const CUT_BYTES = 256;
export const RADIAL = { state: 0, cut: 16, azimuth: 20, elevation: 24, seconds: 28 } as const;
export const MOMENT = { bytes: 32, type: 0, scale: 4, offset: 8, gateBytes: 12, dataBytes: 16 } as const;

/** What differs between the kinds of base data. */
export interface Layout {
  /** From the start of the file. The beam width of a phased array is that of its first beam. */
  readonly header: {
    readonly startSeconds: number;
    readonly cutCount: number;
    readonly beamWidth: number;
    readonly beamCount?: number;
  };
  readonly cut: Readonly<
    Record<
      'prf' | 'azimuth' | 'elevation' | 'logSpacing' | 'dopplerSpacing' | 'startRange' | 'nyquist',
      number
    >
  >;
  readonly spacingWord: 'i32' | 'f32';
  readonly radial: {
    readonly bytes: number;
    readonly microseconds: number;
    readonly momentCount: number;
    readonly compression?: number;
  };
}

const DISH: Layout = {
  header: { startSeconds: 332, cutCount: 336, beamWidth: 92 },
  cut: {
    prf: 8,
    azimuth: 20,
    elevation: 24,
    logSpacing: 44,
    dopplerSpacing: 48,
    startRange: 60,
    nyquist: 80,
  },
  spacingWord: 'i32',
  radial: { bytes: 64, microseconds: 32, momentCount: 40, compression: 50 },
};

const PHASED_ARRAY: Layout = {
  header: { startSeconds: 340, cutCount: 332, beamWidth: 432, beamCount: 328 },
  cut: {
    prf: 32,
    azimuth: 52,
    elevation: 4,
    logSpacing: 72,
    dopplerSpacing: 76,
    startRange: 88,
    nyquist: 108,
  },
  spacingWord: 'f32',
  radial: { bytes: 128, microseconds: 36, momentCount: 44 },
};

/** By the generic header's type. */
export const LAYOUTS: Readonly<Record<number, Layout | undefined>> = { 1: DISH, 16: PHASED_ARRAY };
