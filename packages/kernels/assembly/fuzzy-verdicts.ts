// From planes of scores to classes. NaN is "no score" and "no class". `sizeBytes` is a multiple of 64.

const LANE_BYTES: usize = 16;
/** Below any score. */
const NO_SCORE: f32 = -1e30;

/** Raises `best` to `scores` where those are higher, or where it has no value. */
export function fuzzyRaise(scores: usize, best: usize, sizeBytes: usize): void {
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES) {
    const score = v128.load(scores + at);
    const before = v128.load(best + at);
    v128.store(best + at, v128.bitselect(f32x4.pmax(before, score), score, f32x4.eq(before, before)));
  }
}

export function fuzzyLinear(values: usize, factor: f32, shift: f32, out: usize, sizeBytes: usize): void {
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES) {
    const scaled = f32x4.mul(v128.load(values + at), f32x4.splat(factor));
    v128.store(out + at, f32x4.add(scaled, f32x4.splat(shift)));
  }
}

/** `planes` lists `count` addresses of scores, and `codes` their classes. Of equals, the last wins. */
export function fuzzyChoose(
  planes: usize,
  codes: usize,
  count: usize,
  tolerance: f32,
  out: usize,
  sizeBytes: usize,
): void {
  const toleranceLanes = f32x4.splat(tolerance);
  for (let at: usize = 0; at < sizeBytes; at += 2 * LANE_BYTES) {
    let best0 = f32x4.splat(NO_SCORE);
    let best1 = best0;
    let code0 = f32x4.splat(f32.NaN);
    let code1 = code0;
    for (let entry: usize = 0; entry < 4 * count; entry += 4) {
      const scores = load<usize>(planes + entry) + at;
      const code = v128.load32_splat(codes + entry);
      const score0 = v128.load(scores);
      const score1 = v128.load(scores, 16);
      best0 = f32x4.pmax(best0, score0);
      best1 = f32x4.pmax(best1, score1);
      code0 = v128.bitselect(code, code0, f32x4.le(f32x4.sub(best0, score0), toleranceLanes));
      code1 = v128.bitselect(code, code1, f32x4.le(f32x4.sub(best1, score1), toleranceLanes));
    }
    v128.store(out + at, code0);
    v128.store(out + at, code1, 16);
  }
}

/** `removed - kept`: 1 or -1 where only one of them has a score, and NaN where `codes` is. */
export function fuzzyMargin(removed: usize, kept: usize, codes: usize, out: usize, sizeBytes: usize): void {
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES) {
    const a = v128.load(removed + at);
    const b = v128.load(kept + at);
    const lead = f32x4.sub(f32x4.pmax(f32x4.splat(NO_SCORE), a), f32x4.pmax(f32x4.splat(NO_SCORE), b));
    const held = f32x4.pmin(f32x4.pmax(lead, f32x4.splat(-1)), f32x4.splat(1));
    const code = v128.load(codes + at);
    v128.store(out + at, f32x4.add(held, f32x4.sub(code, code)));
  }
}

/** A missing value is never outside, so `missing` decides for it: it is all ones to leave it out. */
function markLanes(
  valueAt: usize,
  low: v128,
  high: v128,
  missing: v128,
  withinAt: usize,
  maskAt: usize,
): v128 {
  const x = v128.load(valueAt);
  const outside = v128.or(v128.or(f32x4.lt(x, low), f32x4.lt(high, x)), v128.and(f32x4.ne(x, x), missing));
  const marked = v128.andnot(v128.load(withinAt), outside);
  v128.store(maskAt, marked);
  return marked;
}

/** Sets `mask` where `within` is set, and `values` lie from `low` to `high` or are missing and `orMissing`. */
export function fuzzyMark(
  values: usize,
  low: f32,
  high: f32,
  orMissing: bool,
  within: usize,
  mask: usize,
  sizeBytes: usize,
): bool {
  const from = f32x4.splat(low);
  const to = f32x4.splat(high);
  const missing = i32x4.splat(orMissing ? 0 : -1);
  let any = i32x4.splat(0);
  for (let at: usize = 0; at < sizeBytes; at += 2 * LANE_BYTES) {
    const next = at + LANE_BYTES;
    any = v128.or(any, inline.always(markLanes(values + at, from, to, missing, within + at, mask + at)));
    any = v128.or(
      any,
      inline.always(markLanes(values + next, from, to, missing, within + next, mask + next)),
    );
  }
  return v128.any_true(any);
}

export function fuzzyFillWhere(mask: usize, value: f32, out: usize, sizeBytes: usize): void {
  const lanes = f32x4.splat(value);
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES)
    v128.store(out + at, v128.bitselect(lanes, v128.load(out + at), v128.load(mask + at)));
}

export function fuzzyCopyWhere(mask: usize, values: usize, out: usize, sizeBytes: usize): void {
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES)
    v128.store(out + at, v128.bitselect(v128.load(values + at), v128.load(out + at), v128.load(mask + at)));
}

/** Adding 2²³ leaves a small whole number in a float's low bits. */
function lowByte(at: usize): v128 {
  const held = f32x4.pmin(f32x4.splat(255), v128.load(at));
  return v128.and(f32x4.add(held, f32x4.splat(0x800000)), i32x4.splat(255));
}

/** Codes as bytes, with 255 for NaN. */
export function fuzzyPack(codes: usize, bytes: usize, sizeBytes: usize): void {
  for (let at: usize = 0; at < sizeBytes; at += 4 * LANE_BYTES) {
    const from = codes + at;
    const first = i16x8.narrow_i32x4_s(inline.always(lowByte(from)), inline.always(lowByte(from + 16)));
    const second = i16x8.narrow_i32x4_s(inline.always(lowByte(from + 32)), inline.always(lowByte(from + 48)));
    v128.store(bytes + (at >> 2), i8x16.narrow_i16x8_u(first, second));
  }
}
