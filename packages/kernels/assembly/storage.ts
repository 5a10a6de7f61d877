// Converts gates, in place, to the form in which a file stores them. Counts are rounded up to 16 gates.

function setFlags(flagsAt: usize, isNoEcho: v128, mask: v128): void {
  v128.store(flagsAt, v128.or(v128.load(flagsAt), v128.and(isNoEcho, mask)));
}

/** Both special codes become `fill`, and the others have `flip` toggled. A special code of -1 means that there is none. */
export function storeBytes(
  codes: usize,
  noEcho: i32,
  notMeasured: i32,
  flip: i32,
  fill: i32,
  flags: usize,
  mask: i32,
  count: usize,
): void {
  const hasNoEcho = i8x16.splat(noEcho < 0 ? 0 : -1);
  const hasNotMeasured = i8x16.splat(notMeasured < 0 ? 0 : -1);
  for (let gate: usize = 0; gate < count; gate += 16) {
    const code = v128.load(codes + gate);
    const isNoEcho = v128.and(hasNoEcho, i8x16.eq(code, i8x16.splat(<i8>noEcho)));
    const isSpecial = v128.or(
      isNoEcho,
      v128.and(hasNotMeasured, i8x16.eq(code, i8x16.splat(<i8>notMeasured))),
    );
    v128.store(
      codes + gate,
      v128.bitselect(i8x16.splat(<i8>fill), v128.xor(code, i8x16.splat(<i8>flip)), isSpecial),
    );
    inline.always(setFlags(flags + gate, isNoEcho, i8x16.splat(<i8>mask)));
  }
}

/** Returns a mask of the gates with no echo. */
function storeEightWords(at: usize, noEcho: i32, notMeasured: i32, flip: i32, fill: i32): v128 {
  const code = v128.load(at);
  const isNoEcho = v128.and(i16x8.splat(noEcho < 0 ? 0 : -1), i16x8.eq(code, i16x8.splat(<i16>noEcho)));
  const isNotMeasured = v128.and(
    i16x8.splat(notMeasured < 0 ? 0 : -1),
    i16x8.eq(code, i16x8.splat(<i16>notMeasured)),
  );
  v128.store(
    at,
    v128.bitselect(
      i16x8.splat(<i16>fill),
      v128.xor(code, i16x8.splat(<i16>flip)),
      v128.or(isNoEcho, isNotMeasured),
    ),
  );
  return isNoEcho;
}

export function storeWords(
  codes: usize,
  noEcho: i32,
  notMeasured: i32,
  flip: i32,
  fill: i32,
  flags: usize,
  mask: i32,
  count: usize,
): void {
  for (let gate: usize = 0; gate < count; gate += 16) {
    const first = inline.always(storeEightWords(codes + 2 * gate, noEcho, notMeasured, flip, fill));
    const second = inline.always(storeEightWords(codes + 2 * gate + 16, noEcho, notMeasured, flip, fill));
    inline.always(setFlags(flags + gate, i8x16.narrow_i16x8_s(first, second), i8x16.splat(<i8>mask)));
  }
}

/** Returns a mask of the gates with no value. */
function storeFourFloats(at: usize, fill: f32): v128 {
  const value = v128.load(at);
  const isMissing = f32x4.ne(value, value);
  v128.store(at, v128.bitselect(f32x4.splat(fill), value, isMissing));
  return isMissing;
}

/** NaN becomes `fill`. `noEcho` has a byte for each gate. */
export function storeFloats(
  values: usize,
  noEcho: usize,
  fill: f32,
  flags: usize,
  mask: i32,
  count: usize,
): void {
  for (let gate: usize = 0; gate < count; gate += 16) {
    const at = values + 4 * gate;
    const first = i16x8.narrow_i32x4_s(
      inline.always(storeFourFloats(at, fill)),
      inline.always(storeFourFloats(at + 16, fill)),
    );
    const second = i16x8.narrow_i32x4_s(
      inline.always(storeFourFloats(at + 32, fill)),
      inline.always(storeFourFloats(at + 48, fill)),
    );
    const isQuiet = i8x16.ne(v128.load(noEcho + gate), i8x16.splat(0));
    inline.always(
      setFlags(flags + gate, v128.and(i8x16.narrow_i16x8_s(first, second), isQuiet), i8x16.splat(<i8>mask)),
    );
  }
}

/** The even bytes of `from` go to `even`, and the odd ones to `odd`. `count` is that of each. */
export function splitBytes(from: usize, even: usize, odd: usize, count: usize): void {
  const low = i16x8.splat(255);
  for (let at: usize = 0; at < count; at += 16) {
    const first = v128.load(from + 2 * at);
    const second = v128.load(from + 2 * at, 16);
    v128.store(even + at, i8x16.narrow_i16x8_u(v128.and(first, low), v128.and(second, low)));
    v128.store(odd + at, i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8)));
  }
}
