// From I/Q samples as files store them to planes of floats. Little-endian; `count` is in gates.
// The vector loops read up to three gates past the end, and write nothing there.

const LANES: usize = 4;

function storeLanes(to: usize, lanes: v128, count: usize): void {
  if (count >= LANES) v128.store(to, lanes);
  else {
    v128.store32_lane(to, lanes, 0);
    if (count > 1) v128.store32_lane(to + 4, lanes, 1);
    if (count > 2) v128.store32_lane(to + 8, lanes, 2);
  }
}

function scaled(values: v128, scale: f32, bias: f32): v128 {
  return f32x4.add(f32x4.mul(values, f32x4.splat(scale)), f32x4.splat(bias));
}

function lowHalves(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(words, 16), 16));
}

function highHalves(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(words, 16));
}

export function samplesInt16(from: usize, count: usize, scale: f32, bias: f32, i: usize, q: usize): void {
  for (let gate: usize = 0; gate < count; gate += LANES) {
    const at: usize = 4 * gate;
    const words = v128.load(from + at);
    inline.always(storeLanes(i + at, scaled(lowHalves(words), scale, bias), count - gate));
    inline.always(storeLanes(q + at, scaled(highHalves(words), scale, bias), count - gate));
  }
}

export function samplesFloat32(from: usize, count: usize, scale: f32, bias: f32, i: usize, q: usize): void {
  for (let gate: usize = 0; gate < count; gate += LANES) {
    const first = v128.load(from + 8 * gate);
    const second = v128.load(from + 8 * gate, 16);
    const real = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const imaginary = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
    inline.always(storeLanes(i + 4 * gate, scaled(real, scale, bias), count - gate));
    inline.always(storeLanes(q + 4 * gate, scaled(imaginary, scale, bias), count - gate));
  }
}

/** Eight codes' mantissas: 12 bits of two's complement, under a hidden bit unless the exponent is 0. */
function vaisalaMantissas(codes: v128): v128 {
  const twelveBits = i16x8.shr_s(i16x8.shl(codes, 4), 4);
  const isSmall = i16x8.eq(i16x8.shr_u(codes, 12), i16x8.splat(0));
  return v128.xor(twelveBits, v128.andnot(i16x8.splat(0x800), isSmall));
}

/** Eight codes' powers of two, 2^(max(e, 1) - 25), each as the upper half of a float. */
function vaisalaPowers(codes: v128): v128 {
  const exponents = i16x8.max_s(i16x8.shr_u(codes, 12), i16x8.splat(1));
  return i16x8.shl(i16x8.add(exponents, i16x8.splat(127 - 25)), 7);
}

export function samplesVaisala16(from: usize, count: usize, scale: f32, bias: f32, i: usize, q: usize): void {
  for (let gate: usize = 0; gate < count; gate += LANES) {
    const at: usize = 4 * gate;
    const codes = v128.load(from + at);
    const mantissas = inline.always(vaisalaMantissas(codes));
    const powers = inline.always(vaisalaPowers(codes));
    const real = f32x4.mul(lowHalves(mantissas), i32x4.shl(powers, 16));
    const imaginary = f32x4.mul(highHalves(mantissas), v128.and(powers, i32x4.splat(-0x10000)));
    inline.always(storeLanes(i + at, scaled(real, scale, bias), count - gate));
    inline.always(storeLanes(q + at, scaled(imaginary, scale, bias), count - gate));
  }
}

/** One step of Horner's rule. */
function term(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

/** 2^x: the whole part goes into a float's exponent, and the rest through Taylor's series. */
function powerOfTwo(exponent: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(exponent, f32x4.splat(-126)), f32x4.splat(126));
  // Adding 1.5 * 2²³ rounds, and leaves the whole number in the low bits.
  const rounded = f32x4.add(held, f32x4.splat(0xc00000));
  const x = f32x4.mul(f32x4.sub(held, f32x4.sub(rounded, f32x4.splat(0xc00000))), f32x4.splat(Mathf.LN2));
  const tail = term(term(term(f32x4.splat(1.0 / 720), x, 1.0 / 120), x, 1.0 / 24), x, 1.0 / 6);
  return i32x4.add(term(term(term(tail, x, 0.5), x, 1), x, 1), i32x4.shl(rounded, 23));
}

/** For angles within a quarter turn of zero. */
function sine(x: v128): v128 {
  const square = f32x4.mul(x, x);
  const tail = term(term(f32x4.splat(-1.0 / 39916800), square, 1.0 / 362880), square, -1.0 / 5040);
  return f32x4.mul(x, term(term(term(tail, square, 1.0 / 120), square, -1.0 / 6), square, 1));
}

const OCTAVES_PER_DB: f32 = 0.16609640474436813;
const RADIANS_PER_CODE: f32 = Mathf.PI / 32767;

/** Pairs of power, `code * scale + bias` in dB, and phase. */
export function samplesDbPhase(from: usize, count: usize, scale: f32, bias: f32, i: usize, q: usize): void {
  const quarterTurn = f32x4.splat(Mathf.PI / 2);
  for (let gate: usize = 0; gate < count; gate += LANES) {
    const at: usize = 4 * gate;
    const words = v128.load(from + at);
    const octaves = scaled(lowHalves(words), scale * OCTAVES_PER_DB, bias * OCTAVES_PER_DB);
    const amplitude = inline.always(powerOfTwo(octaves));
    const phase = f32x4.mul(highHalves(words), f32x4.splat(RADIANS_PER_CODE));
    const complement = f32x4.sub(quarterTurn, f32x4.abs(phase));
    const folded = f32x4.sub(quarterTurn, f32x4.abs(complement));
    const signed = v128.xor(folded, v128.and(phase, i32x4.splat(i32.MIN_VALUE)));
    inline.always(storeLanes(i + at, f32x4.mul(amplitude, inline.always(sine(complement))), count - gate));
    inline.always(storeLanes(q + at, f32x4.mul(amplitude, inline.always(sine(signed))), count - gate));
  }
}

function gather<Stored>(
  from: usize,
  strideBytes: usize,
  count: usize,
  scale: f64,
  bias: f64,
  to: usize,
): void {
  for (let gate: usize = 0; gate < count; gate++)
    store<f32>(to + 4 * gate, f32(f64(load<Stored>(from + gate * strideBytes)) * scale + bias));
}

/** One plane from numbers any distance apart. `type` counts as `PLAIN_SAMPLE_TYPES` does. */
export function samplesStrided(
  type: i32,
  from: usize,
  strideBytes: usize,
  count: usize,
  scale: f64,
  bias: f64,
  to: usize,
): void {
  if (type === 0) gather<i8>(from, strideBytes, count, scale, bias, to);
  else if (type === 1) gather<u8>(from, strideBytes, count, scale, bias, to);
  else if (type === 2) gather<i16>(from, strideBytes, count, scale, bias, to);
  else if (type === 3) gather<u16>(from, strideBytes, count, scale, bias, to);
  else if (type === 4) gather<i32>(from, strideBytes, count, scale, bias, to);
  else if (type === 5) gather<f32>(from, strideBytes, count, scale, bias, to);
  else gather<f64>(from, strideBytes, count, scale, bias, to);
}
