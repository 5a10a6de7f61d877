// Helpers for the loops that `src/formulas` compiles from a rule set. Each may read up to 63 bytes past its input.

const LANE_BYTES: usize = 16;

/** Whether a mask is set anywhere. */
export function anySet(mask: usize, sizeBytes: usize): bool {
  for (let at = mask; at < mask + sizeBytes; at += LANE_BYTES) if (v128.any_true(v128.load(at))) return true;
  return false;
}

/** Adding 2²³ leaves a small whole number in a float's low bits. */
function lowByte(at: usize): v128 {
  const held = f32x4.pmin(f32x4.splat(255), v128.load(at));
  return v128.and(f32x4.add(held, f32x4.splat(0x800000)), i32x4.splat(255));
}

export function packCodes(codes: usize, bytes: usize, count: usize): void {
  for (let gate: usize = 0; gate < count; gate += LANE_BYTES) {
    const from = codes + 4 * gate;
    const first = i16x8.narrow_i32x4_s(inline.always(lowByte(from)), inline.always(lowByte(from + 16)));
    const second = i16x8.narrow_i32x4_s(inline.always(lowByte(from + 32)), inline.always(lowByte(from + 48)));
    v128.store(bytes + gate, i8x16.narrow_i16x8_u(first, second));
  }
}

export function replaceFlagged(codes: usize, flags: usize, from: i8, to: i8, count: usize): void {
  for (let at: usize = 0; at < count; at += LANE_BYTES) {
    const code = v128.load(codes + at);
    const unflagged = i8x16.eq(v128.load(flags + at), i8x16.splat(0));
    const replaced = v128.andnot(i8x16.eq(code, i8x16.splat(from)), unflagged);
    v128.store(codes + at, v128.bitselect(i8x16.splat(to), code, replaced));
  }
}
