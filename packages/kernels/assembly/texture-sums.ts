// Sums of terms over windows. Doubles are only ever added, so an extreme value affects only the windows that hold it.
// A ray is 32-bit floats with NaN on both sides, and `gates` is a multiple of four.

/** The number of gates up to and including the last value. */
export function textureExtent(ray: usize, gates: usize): usize {
  let end = gates;
  const infinity = f32x4.splat(Infinity);
  while (end > 0 && !v128.any_true(f32x4.lt(f32x4.abs(v128.load(ray + 4 * end - 16)), infinity))) end -= 4;
  return end;
}

export function textureAddPairs(a: usize, b: usize, out: usize, gates: usize): void {
  for (let at: usize = 0; at < 16 * gates; at += 64) {
    v128.store(out + at, f64x2.add(v128.load(a + at), v128.load(b + at)));
    v128.store(out + at, f64x2.add(v128.load(a + at, 16), v128.load(b + at, 16)), 16);
    v128.store(out + at, f64x2.add(v128.load(a + at, 32), v128.load(b + at, 32)), 32);
    v128.store(out + at, f64x2.add(v128.load(a + at, 48), v128.load(b + at, 48)), 48);
  }
}

export function textureAddCounts(a: usize, b: usize, out: usize, gates: usize): void {
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    v128.store(out + at, i32x4.add(v128.load(a + at), v128.load(b + at)));
  }
}

/**
 * `out[g]` is the sum of `width` pairs from `g` on: the tail of one block of that width plus the head of the
 * next. Both arrays need room for two more widths.
 */
export function textureSlidePairs(pairs: usize, width: usize, out: usize, gates: usize): void {
  const blockBytes: usize = 16 * width;
  for (let block: usize = 0; block < 16 * gates; block += blockBytes) {
    let tail = f64x2.splat(0);
    for (let at = block + blockBytes; at > block; at -= 16) {
      tail = f64x2.add(tail, v128.load(pairs + at - 16));
      v128.store(out + at - 16, tail);
    }
    let head = f64x2.splat(0);
    for (let at = block + 16; at < block + blockBytes; at += 16) {
      head = f64x2.add(head, v128.load(pairs + blockBytes - 16 + at));
      v128.store(out + at, f64x2.add(v128.load(out + at), head));
    }
  }
}

/** The same for counts, which can be subtracted exactly. */
export function textureSlideCounts(counts: usize, width: usize, out: usize, gates: usize): void {
  const zero = i32x4.splat(0);
  let first = 0;
  for (let gate: usize = 0; gate < width; gate++) first += load<i32>(counts + 4 * gate);
  let sum = i32x4.splat(first);
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const change = i32x4.sub(v128.load(counts + 4 * width + at), v128.load(counts + at));
    const byTwos = i32x4.add(change, i32x4.shuffle(zero, change, 3, 4, 5, 6));
    const next = i32x4.add(sum, i32x4.add(byTwos, i32x4.shuffle(zero, byTwos, 2, 3, 4, 5)));
    v128.store(out + at, i32x4.sub(next, change));
    sum = i32x4.shuffle(next, next, 3, 3, 3, 3);
  }
}

/** Each count over its window's size, which is `rays` times the gate's entry in `widths`. */
export function textureShare(counts: usize, widths: usize, rays: f32, out: usize, gates: usize): void {
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const size = f32x4.mul(v128.load(widths + at), f32x4.splat(rays));
    v128.store(out + at, f32x4.div(f32x4.convert_i32x4_s(v128.load(counts + at)), size));
  }
}
