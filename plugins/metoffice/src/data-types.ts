// Each gate is a record of bit fields, and the header's data type says which.

/** `value = code * gain + offset`, where the code is `bitCount` bits from `firstBit`, within one 16-bit word. */
export interface BitField {
  readonly name: string;
  readonly firstBit: number;
  readonly bitCount: number;
  readonly gain: number;
  readonly offset: number;
  readonly unit?: string;
  readonly description?: string;
  readonly periodDeg?: number;
  readonly noEchoCode?: number;
  /** The value is a fraction of the Nyquist velocity. */
  readonly isPerNyquist?: boolean;
  /** Replaces the stored code, for a scale with uneven steps. */
  readonly codeTable?: readonly number[];
}

const DBZH: BitField = { name: 'DBZH', firstBit: 0, bitCount: 12, gain: 0.1, offset: -32, noEchoCode: 0 };
const CI: BitField = {
  name: 'CI',
  unit: 'dB',
  description: 'Clutter indicator: pulse-to-pulse variation of power, which is low in clutter',
  firstBit: 12,
  bitCount: 4,
  codeTable: [0, 6, 8, 10, 11, 12, 13, 14, 15, 16, 17, 18, 20, 22, 24, 28],
  gain: 0.25,
  offset: 0,
};
// The codes rise towards the radar, as rain in a vertical scan shows, so the gain is negative.
const VRADH: BitField = {
  name: 'VRADH',
  firstBit: 16,
  bitCount: 12,
  gain: -1 / 2048,
  offset: 1,
  isPerNyquist: true,
};
const SQIH: BitField = { name: 'SQIH', firstBit: 28, bitCount: 4, gain: 1 / 16, offset: 0 };
const WRADH: BitField = {
  name: 'WRADH',
  firstBit: 32,
  bitCount: 8,
  gain: 1 / 256,
  offset: 0,
  isPerNyquist: true,
};
const ZDR: BitField = { name: 'ZDR', firstBit: 40, bitCount: 8, gain: 1 / 16, offset: -8, noEchoCode: 0 };
const LDR: BitField = { name: 'LDR', firstBit: 40, bitCount: 8, gain: 0.2, offset: -40, noEchoCode: 0 };
const RHOHV: BitField = { name: 'RHOHV', firstBit: 48, bitCount: 16, gain: 2e-5, offset: -0.2 };
const COARSE_RHOHV: BitField = { ...RHOHV, firstBit: 56, bitCount: 8, gain: 0.005 };
const PHIDP: BitField = {
  name: 'PHIDP',
  firstBit: 64,
  bitCount: 12,
  gain: 360 / 4096,
  offset: -180,
  periodDeg: 360,
};
const CPA: BitField = { name: 'CPA', firstBit: 10, bitCount: 6, gain: 1 / 64, offset: 0 };
const PHASE: BitField = {
  ...PHIDP,
  name: 'ABS_PHASE',
  unit: 'deg',
  description: 'Absolute phase',
  firstBit: 48,
};
const COARSE_PHASE: BitField = { ...PHASE, firstBit: 16, bitCount: 10, gain: 360 / 1024, offset: 0 };
const PHASE_DEVIATION: BitField = {
  name: 'ABS_PHASE_SD',
  unit: 'dB',
  description: 'Variability of the absolute phase',
  firstBit: 26,
  bitCount: 6,
  gain: 0.625,
  offset: -40,
};

export const DATA_TYPES: ReadonlyMap<number, readonly BitField[]> = new Map([
  [2111, [DBZH, CI]],
  [2122, [DBZH, CI, VRADH, SQIH]],
  [2141, [DBZH, CI, COARSE_PHASE, PHASE_DEVIATION]],
  [2179, [{ ...DBZH, bitCount: 10 }, CPA]],
  [2211, [DBZH, VRADH, WRADH, ZDR, COARSE_RHOHV, PHIDP]],
  [2212, [DBZH, VRADH, WRADH, LDR, PHASE]],
  [2213, [DBZH, CI, VRADH, SQIH, WRADH, ZDR, RHOHV, PHIDP]],
  [2214, [DBZH, CI, VRADH, SQIH, WRADH, LDR, PHASE]],
]);
