// Measures and window sums at the gates with echo. ../src/echo-windows.ts describes the arrays.
// Loops over vectors round their counts up to four gates.

function floatAt(floats: usize, index: usize): f32 {
  return load<f32>(floats + 4 * index);
}

function indexAt(indexes: usize, at: usize): usize {
  return <usize>load<u32>(indexes + 4 * at);
}

export function clampEcho(
  values: usize,
  isMagnitude: bool,
  low: f32,
  high: f32,
  to: usize,
  count: usize,
): void {
  const keptBits = i32x4.splat(isMagnitude ? 0x7fffffff : -1);
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const value = v128.and(v128.load(values + at), keptBits);
    v128.store(to + at, f32x4.pmin(f32x4.pmax(value, f32x4.splat(low)), f32x4.splat(high)));
  }
}

export function fillSlots(values: usize, slots: usize, bySlot: usize, count: usize): void {
  for (let at: usize = 0; at < count; at++) store<f32>(bySlot + 4 * indexAt(slots, at), floatAt(values, at));
}

function foldDifference(difference: f64, period: f64): f64 {
  return abs(difference) > period / 2 ? difference - period * floor(difference / period + 0.5) : difference;
}

/** The neighbours are the slots in `left` and `right`, or those along the ray when `left` is 0. */
export function differenceEcho(
  bySlot: usize,
  slots: usize,
  left: usize,
  right: usize,
  isRipple: bool,
  period: f64,
  high: f64,
  to: usize,
  count: usize,
): void {
  for (let at: usize = 0; at < count; at++) {
    const slot = indexAt(slots, at);
    const value = <f64>floatAt(bySlot, slot);
    const first = foldDifference(value - floatAt(bySlot, left ? indexAt(left, at) : slot - 1), period);
    const second = foldDifference(value - floatAt(bySlot, left ? indexAt(right, at) : slot + 1), period);
    let size = (isRipple ? abs(first + second) : abs(first) + abs(second)) / 2;
    if (!isRipple && Number.isNaN(size)) size = abs(Number.isNaN(first) ? second : first);
    store<f32>(to + 4 * at, <f32>(size > high ? high : size));
  }
}

/** A total is a pair of floats in the low half of a vector: the sum of some values, and their number. */
function totalOf(value: f32): v128 {
  const values = f32x4.splat(value);
  return v128.and(f32x4.replace_lane(values, 1, 1), f32x4.eq(values, values));
}

function totalAt(totals: usize, index: usize): v128 {
  return v128.load64_zero(totals + 8 * index);
}

function addTotal(wide: v128, totals: usize, index: usize): v128 {
  return f64x2.add(wide, f64x2.promote_low_f32x4(totalAt(totals, index)));
}

function storeMean(wide: v128, means: usize, counts: usize, at: usize): void {
  const total = f32x4.demote_f64x2_zero(wide);
  store<f32>(means + 4 * at, f32x4.extract_lane(total, 0) / f32x4.extract_lane(total, 1));
  store<f32>(counts + 4 * at, f32x4.extract_lane(total, 1));
}

/** `totals` is room for a total for each slot. */
export function averageNear(
  measured: usize,
  slots: usize,
  left: usize,
  right: usize,
  totals: usize,
  slotCount: usize,
  means: usize,
  counts: usize,
  count: usize,
): void {
  memory.fill(totals, 0, 8 * slotCount);
  for (let at: usize = 0; at < count; at++)
    v128.store64_lane(totals + 8 * indexAt(slots, at), totalOf(floatAt(measured, at)), 0);
  let before = f32x4.splat(0);
  let own = before;
  for (let slot: usize = 0; slot + 1 < slotCount; slot++) {
    const after = totalAt(totals, slot + 1);
    v128.store64_lane(totals + 8 * slot, f32x4.add(f32x4.add(before, own), after), 0);
    before = own;
    own = after;
  }
  for (let at: usize = 0; at < count; at++) {
    const two = addTotal(addTotal(f64x2.splat(0), totals, indexAt(left, at)), totals, indexAt(slots, at));
    inline.always(storeMean(addTotal(two, totals, indexAt(right, at)), means, counts, at));
  }
}

/** `totals` is room for a total for each cell. */
export function averageCells(
  measured: usize,
  cellOf: usize,
  windows: usize,
  windowCells: usize,
  totals: usize,
  cellCount: usize,
  means: usize,
  counts: usize,
  count: usize,
): void {
  memory.fill(totals, 0, 8 * cellCount);
  for (let at: usize = 0; at < count; at++) {
    const cell = indexAt(cellOf, at);
    v128.store64_lane(totals + 8 * cell, f32x4.add(totalAt(totals, cell), totalOf(floatAt(measured, at))), 0);
  }
  for (let cell: usize = 0, at: usize = 0; cell < cellCount; cell++) {
    let sum = f64x2.splat(0);
    for (const end = at + windowCells; at < end; at++) sum = addTotal(sum, totals, indexAt(windows, at));
    inline.always(storeMean(sum, means, counts, cell));
  }
}

export function subtractCells(measured: usize, means: usize, cellOf: usize, to: usize, count: usize): void {
  for (let at: usize = 0; at < count; at++)
    store<f32>(to + 4 * at, floatAt(measured, at) - floatAt(means, indexAt(cellOf, at)));
}

export function divideFloats(values: usize, divisors: usize, count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16)
    v128.store(values + at, f32x4.div(v128.load(values + at), v128.load(divisors + at)));
}

function encodeTwo(at: usize, low: v128, codesPerUnit: v128): v128 {
  const above = f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(at)), low);
  const code = f64x2.add(f64x2.mul(above, codesPerUnit), f64x2.splat(1.5));
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.pmin(f64x2.pmax(code, f64x2.splat(1)), f64x2.splat(255)));
}

/** Rounds each value to a code from 1 to 255, or to 0 for NaN. */
export function encodeFloats(values: usize, low: f64, codesPerUnit: f64, codes: usize, count: usize): void {
  const lows = f64x2.splat(low);
  const scales = f64x2.splat(codesPerUnit);
  for (let at: usize = 0; at < count; at += 4) {
    const first = inline.always(encodeTwo(values + 4 * at, lows, scales));
    const second = inline.always(encodeTwo(values + 4 * at + 8, lows, scales));
    const bytes = i8x16.shuffle(first, second, 0, 4, 16, 20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    v128.store32_lane(codes + at, bytes, 0);
  }
}
