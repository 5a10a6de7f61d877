import type { Task } from './task.ts';

export const EXTENDED_HEADER = 0;

/** How codes become values. Code 0 is no echo and the highest is not scanned, unless a flag says otherwise. */
export interface Coding {
  readonly bits: 8 | 16;
  /** `value = code * gain + offset`, or a function where the scale is not linear. */
  readonly scale: { readonly gain: number; readonly offset: number } | ((code: number) => number);
  readonly zeroIsValue?: boolean;
  readonly highestIsValue?: boolean;
  readonly periodDeg?: number;
}

/** A function gives undefined when the file lacks the wavelength or PRF that the scale needs. */
type CodingSource = Coding | ((task: Task) => Coding | undefined);

export interface DataType {
  readonly name: string;
  readonly unit: string;
  /** Undefined when the scale is not known, so that only the codes can be given. */
  readonly coding?: CodingSource;
}

function linear(bits: 8 | 16, zeroCode: number, gain: number, flags: Partial<Coding> = {}): Coding {
  return { bits, scale: { gain, offset: -zeroCode * gain }, ...flags };
}

function signed(gain: number): Coding {
  return { bits: 16, scale: (code) => ((code << 16) >> 16) * gain, zeroIsValue: true, highestIsValue: true };
}

/** Four bits of exponent, and twelve of mantissa with a leading one implied. */
function decodeFloat(code: number): number {
  const exponent = code >> 12;
  return exponent === 0 ? code : (0x1000 | (code & 0xfff)) * 2 ** (exponent - 1);
}

const FULL = { highestIsValue: true };
const DB8 = linear(8, 64, 1 / 2, FULL);
const ZDR8 = linear(8, 128, 1 / 16, FULL);
const LDR8 = linear(8, 226, 1 / 5);
const HUNDREDTHS = linear(16, 32_768, 1 / 100);
const RATIO8: Coding = { bits: 8, scale: (code) => Math.sqrt((code - 1) / 253) };
const RATIO16 = linear(16, 1, 1 / 65_533);
const PHASE8 = linear(8, 1, 180 / 254, { periodDeg: 180 });
const PHASE16 = linear(16, 1, 360 / 65_534, { periodDeg: 360 });

function velocity8({ nyquistMps }: Task): Coding | undefined {
  return nyquistMps ? linear(8, 128, nyquistMps / 127, FULL) : undefined;
}

/** A second PRF widens the span of velocities, but not that of widths. */
function width8({ singlePrfNyquistMps }: Task): Coding | undefined {
  return singlePrfNyquistMps ? linear(8, 0, singlePrfNyquistMps / 256, FULL) : undefined;
}

/** Logarithmic on each side of code 128, from 0.25 to 150 deg cm/km. */
function kdp8({ info: { wavelengthM } }: Task): Coding | undefined {
  if (!wavelengthM) return undefined;
  const scale = (code: number): number =>
    (Math.sign(code - 128) * 0.25 * 600 ** ((Math.abs(code - 128) - 1) / 126)) / (100 * wavelengthM);
  return { bits: 8, scale };
}

/** A unit, a coding, and the types that have them, by number. */
const FAMILIES: readonly (readonly [string, CodingSource | undefined, Readonly<Record<number, string>>])[] = [
  ['dBZ', DB8, { 1: 'DBT', 2: 'DBZ', 7: 'DBZC', 61: 'DBTV8', 63: 'DBZV8', 71: 'DBTE8', 73: 'DBZE8' }],
  ['dBZ', HUNDREDTHS, { 8: 'DBT2', 9: 'DBZ2', 21: 'DBZC2', 62: 'DBTV16', 64: 'DBZV16' }],
  ['dBZ', HUNDREDTHS, { 72: 'DBTE16', 74: 'DBZE16' }],
  ['dB', DB8, { 65: 'SNR8', 77: 'LOG8', 79: 'CSP8', 83: 'AH8', 85: 'AV8', 87: 'AZDR8' }],
  ['dB', HUNDREDTHS, { 66: 'SNR16', 78: 'LOG16', 80: 'CSP16', 84: 'AH16', 86: 'AV16', 88: 'AZDR16' }],
  ['dB', ZDR8, { 5: 'ZDR', 57: 'ZDRC' }],
  ['dB', LDR8, { 25: 'LDRH', 27: 'LDRV' }],
  ['dB', HUNDREDTHS, { 12: 'ZDR2', 58: 'ZDRC2', 26: 'LDRH2', 28: 'LDRV2' }],
  ['m/s', velocity8, { 3: 'VEL' }],
  ['m/s', linear(8, 127.5, 150 / 253), { 17: 'VELC' }],
  ['m/s', HUNDREDTHS, { 10: 'VEL2', 22: 'VELC2' }],
  ['m/s', width8, { 4: 'WIDTH' }],
  ['m/s', linear(16, 0, 1 / 100), { 11: 'WIDTH2' }],
  ['deg/km', kdp8, { 14: 'KDP' }],
  ['deg/km', HUNDREDTHS, { 15: 'KDP2' }],
  ['deg', PHASE8, { 16: 'PHIDP', 50: 'PHIH', 52: 'PHIV' }],
  ['deg', PHASE16, { 24: 'PHIDP2', 51: 'PHIH2', 53: 'PHIV2' }],
  ['1', RATIO8, { 18: 'SQI', 19: 'RHOHV', 46: 'RHOH', 48: 'RHOV', 75: 'PMI8', 81: 'CCOR8' }],
  ['1', RATIO16, { 23: 'SQI2', 20: 'RHOHV2', 47: 'RHOH2', 49: 'RHOV2', 76: 'PMI16', 82: 'CCOR16' }],
  ['mm/h', { bits: 16, scale: (code) => (decodeFloat(code) - 1) / 10_000 }, { 13: 'RAINRATE2' }],
  ['mm', { bits: 16, scale: (code) => decodeFloat(code) / 1000, zeroIsValue: true }, { 37: 'FLIQUID2' }],
  ['mm', linear(16, 1, 1 / 1000), { 33: 'VIL2' }],
  ['km', linear(8, 1, 1 / 10), { 32: 'HEIGHT' }],
  ['m/s/km', linear(8, 128, 1 / 5), { 35: 'SHEAR' }],
  ['1/s', signed(1e-7), { 36: 'DIVERGE2', 40: 'DEFORM2' }],
  ['m/s', signed(1 / 100), { 41: 'VVEL2', 42: 'HVEL2' }],
  ['deg', signed(1 / 10), { 43: 'HDIR2', 44: 'AXDIL2' }],
  ['s', linear(16, 32_768, 1), { 45: 'TIME2' }],
  ['', linear(8, 0, 1), { 55: 'HCLASS' }],
  ['', linear(16, 0, 1), { 56: 'HCLASS2' }],
  ['', undefined, { 6: 'ORAIN', 29: 'FLAGS', 30: 'FLAGS2', 34: 'RAW', 38: 'USER', 39: 'OTHER', 54: 'USER2' }],
  [
    '',
    undefined,
    { 59: 'TEMPERATURE16', 60: 'VIR16', 67: 'ALBEDO8', 68: 'ALBEDO16', 69: 'VILD16', 70: 'TURB16' },
  ],
];

export function lookUpDataType(type: number): DataType {
  const family = FAMILIES.find(([, , names]) => type in names);
  if (!family) return { name: `DB_TYPE_${type}`, unit: '' };
  const [unit, coding, names] = family;
  return { name: `DB_${names[type]}`, unit, coding };
}

/** For data whose scale is not known. */
export function unscaledCoding(bits: 8 | 16): Coding {
  return linear(bits, 0, 1);
}
