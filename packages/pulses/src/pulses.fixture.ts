// Pulses with known samples, from which each format's tests build files.

export const START_MS = Date.UTC(2024, 4, 1, 12);
export const RADAR = { wavelengthM: 0.032, firstGateM: 150, gateSpacingM: 150, noiseDb: -100, baseDbz: -20 };

/** `h` and `v` are pairs of I and Q. */
export interface TestPulse {
  timeMs: number;
  prtS: number;
  counter: number;
  azimuthDeg: number;
  elevationDeg: number;
  h: number[];
  v: number[];
}

/** Gate `g` is 1 dB weaker than the one before. The phase moves 0.7 with each pulse, and V leads by 1. */
export function tone(pulse: number, channel: number, gateCount: number) {
  return Array.from({ length: gateCount }, (_, gate) => {
    const amplitude = 10 ** (-gate / 20) * 0.5 ** channel;
    const phase = 0.7 * pulse + 0.1 * gate + channel;
    return [amplitude * Math.cos(phase), amplitude * Math.sin(phase)];
  }).flat();
}

/** By default the antenna turns one degree in 16 pulses. `vary` overrides anything of a pulse. */
export function testPulses(count: number, gateCount = 5, vary = (_pulse: number) => ({})): TestPulse[] {
  return Array.from({ length: count }, (_, pulse) => ({
    timeMs: START_MS + pulse,
    prtS: 0.001,
    counter: pulse,
    azimuthDeg: (10 + (pulse + 0.5) / 16) % 360,
    elevationDeg: 0.5,
    h: tone(pulse, 0, gateCount),
    v: tone(pulse, 1, gateCount),
    ...vary(pulse),
  }));
}

/** Pairs of I and Q, at the phase `burstSampleDeg` if the pulse has one. */
export function burstSamples({ burstSampleDeg = 45 }, count: number) {
  const rad = (burstSampleDeg * Math.PI) / 180;
  return Array.from({ length: count }, () => [0.9 * Math.cos(rad), 0.9 * Math.sin(rad)]).flat();
}

/** The value of one of Vaisala's 16-bit floats, by the published formula. */
export function vaisalaValue(code: number) {
  const [exponent, sign, mantissa] = [code >> 12, (code >> 11) & 1, code & 0x7ff];
  if (exponent === 0) return (mantissa - 2048 * sign) * 2 ** -24;
  return (sign ? mantissa - 4096 : mantissa + 2048) * 2 ** (exponent - 25);
}

const CODES_BY_VALUE = Array.from({ length: 65_536 }, (_, code) => code).sort(
  (a, b) => vaisalaValue(a) - vaisalaValue(b),
);

export function nearestVaisalaCode(value: number) {
  let [low, high] = [0, 65_535];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (vaisalaValue(CODES_BY_VALUE[middle]) < value) low = middle;
    else high = middle;
  }
  const [below, above] = [CODES_BY_VALUE[low], CODES_BY_VALUE[high]];
  return value - vaisalaValue(below) < vaisalaValue(above) - value ? below : above;
}

/** Numbers of one type, such as `Int16` or `Float32`, end to end. */
export function packed(type: string, values: readonly number[], little = true) {
  const sizeBytes = Number(/\d+/.exec(type)) / 8;
  const view = new DataView(new ArrayBuffer(sizeBytes * values.length));
  for (const [index, value] of values.entries())
    view[`set${type}`](sizeBytes * index, type.startsWith('Float') ? value : Math.round(value), little);
  return Buffer.from(view.buffer);
}

/** A struct from rows of offset, type and values. */
export function struct(
  sizeBytes: number,
  members: readonly (readonly [number, string, ...number[]])[],
  little = true,
) {
  const bytes = Buffer.alloc(sizeBytes);
  for (const [offset, type, ...values] of members) packed(type, values, little).copy(bytes, offset);
  return bytes;
}
