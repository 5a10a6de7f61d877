// Passes over the integer codes of a field. A code is one byte or two. `noEcho` and `notMeasured` are the codes that
// are no value, or -1 where the field has no such code. Counts are rounded up to 16 gates.

function matchBytes(codes: v128, code: i32): v128 {
  return v128.and(i8x16.eq(codes, i8x16.splat(<i8>code)), i8x16.splat(code < 0 ? 0 : -1));
}

function matchWords(codes: v128, code: i32): v128 {
  return v128.and(i16x8.eq(codes, i16x8.splat(<i16>code)), i8x16.splat(code < 0 ? 0 : -1));
}

/** A byte for each of the 16 gates from `gate` on, with all bits set where the gate has no value. */
function findBlanks(codes: usize, isWide: bool, gate: usize, noEcho: i32, notMeasured: i32): v128 {
  if (!isWide) {
    const bytes = v128.load(codes + gate);
    return v128.or(inline.always(matchBytes(bytes, noEcho)), inline.always(matchBytes(bytes, notMeasured)));
  }
  const first = v128.load(codes + 2 * gate);
  const second = v128.load(codes + 2 * gate, 16);
  return i8x16.narrow_i16x8_s(
    v128.or(inline.always(matchWords(first, noEcho)), inline.always(matchWords(first, notMeasured))),
    v128.or(inline.always(matchWords(second, noEcho)), inline.always(matchWords(second, notMeasured))),
  );
}

export function markCodedValues(
  codes: usize,
  isWide: bool,
  noEcho: i32,
  notMeasured: i32,
  marks: usize,
  count: usize,
): void {
  for (let gate: usize = 0; gate < count; gate += 16) {
    const blanks = inline.always(findBlanks(codes, isWide, gate, noEcho, notMeasured));
    v128.store(marks + gate, v128.or(v128.load(marks + gate), v128.andnot(i8x16.splat(1), blanks)));
  }
}

function replaceLanes(at: usize, replacement: v128, isReplaced: v128): void {
  v128.store(at, v128.bitselect(replacement, v128.load(at), isReplaced));
}

export function replaceMarkedValues(
  codes: usize,
  isWide: bool,
  noEcho: i32,
  notMeasured: i32,
  marks: usize,
  code: i32,
  count: usize,
): void {
  const replacement = isWide ? i16x8.splat(<i16>code) : i8x16.splat(<i8>code);
  for (let gate: usize = 0; gate < count; gate += 16) {
    const blanks = inline.always(findBlanks(codes, isWide, gate, noEcho, notMeasured));
    const isReplaced = v128.andnot(i8x16.ne(v128.load(marks + gate), i8x16.splat(0)), blanks);
    if (isWide) {
      inline.always(replaceLanes(codes + 2 * gate, replacement, i16x8.extend_low_i8x16_s(isReplaced)));
      inline.always(replaceLanes(codes + 2 * gate + 16, replacement, i16x8.extend_high_i8x16_s(isReplaced)));
    } else inline.always(replaceLanes(codes + gate, replacement, isReplaced));
  }
}

/** For each ray, stores the number of its gates up to the last that has a value. */
export function measureRays(
  codes: usize,
  isWide: bool,
  noEcho: i32,
  notMeasured: i32,
  gateCount: i32,
  lengths: usize,
  rayCount: i32,
): void {
  for (let ray = 0; ray < rayCount; ray++) {
    let length = 0;
    for (let first = (gateCount - 1) & ~15; first >= 0 && length === 0; first -= 16) {
      const blanks = inline.always(findBlanks(codes, isWide, ray * gateCount + first, noEcho, notMeasured));
      const valueBits = ~i8x16.bitmask(blanks) & ((1 << min(16, gateCount - first)) - 1);
      if (valueBits !== 0) length = first + 32 - clz(valueBits);
    }
    store<i32>(lengths + 4 * ray, length);
  }
}

export function lookUpBytes(bytes: usize, table: usize, entries: usize, count: usize): void {
  for (let at: usize = 0; at < count; at++) store<u8>(entries + at, load<u8>(table + load<u8>(bytes + at)));
}

/** Adds each byte to a histogram of 256 i32. Sixteen equal bytes, as where there is no echo, are added at once. */
export function countBytes(bytes: usize, counts: usize, count: usize): void {
  for (let at = bytes, end = bytes + count; at < end; at += 16) {
    const isRun = end - at >= 16 && i8x16.all_true(i8x16.eq(v128.load(at), v128.load8_splat(at)));
    for (let next = at, last = isRun ? at + 1 : min(at + 16, end); next < last; next++) {
      const tally = counts + 4 * <usize>load<u8>(next);
      store<i32>(tally, load<i32>(tally) + (isRun ? 16 : 1));
    }
  }
}
