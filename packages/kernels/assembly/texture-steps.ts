// Differences between gates, which are circular when there is a period. Rays are as in texture-sums.ts.

/** The difference nearest to zero. A period of 0, with 0 for its inverse, leaves it as it is. */
function wrapLanes(difference: v128, period: v128, perPeriod: v128): v128 {
  return f32x4.sub(difference, f32x4.mul(period, f32x4.nearest(f32x4.mul(difference, perPeriod))));
}

/** The difference from the previous gate. */
function stepAt(at: usize, period: f32): v128 {
  const step = f32x4.sub(v128.load(at), v128.load(at - 4));
  return inline.always(wrapLanes(step, f32x4.splat(period), f32x4.splat(period > 0 ? 1 / period : 0)));
}

export function textureSquareSteps(ray: usize, period: f32, out: usize, gates: usize): void {
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const step = inline.always(stepAt(ray + at, period));
    v128.store(out + at, f32x4.mul(step, step));
  }
}

/** Where the gradient changes sign: 100 when the two steps average more than `minStep`, else 0. Elsewhere NaN. */
export function textureReversals(ray: usize, period: f32, minStep: f32, out: usize, gates: usize): void {
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const before = inline.always(stepAt(ray + at, period));
    const after = inline.always(stepAt(ray + at + 4, period));
    const isLarge = f32x4.gt(f32x4.abs(f32x4.sub(before, after)), f32x4.splat(2 * minStep));
    const turnsBack = f32x4.lt(f32x4.mul(before, after), f32x4.splat(0));
    v128.store(out + at, v128.bitselect(v128.and(f32x4.splat(100), isLarge), f32x4.splat(NaN), turnsBack));
  }
}

/** Adds each gate's squared circular differences from `width` gates of `other`, and their number. */
export function textureAddDifferences(
  ray: usize,
  other: usize,
  width: usize,
  period: f32,
  sums: usize,
  counts: usize,
  gates: usize,
): void {
  const perPeriod = f32x4.splat(1 / period);
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const centre = v128.load(ray + at);
    let sum = v128.load(sums + at);
    let count = v128.load(counts + at);
    for (let from = other + at; from < other + at + 4 * width; from += 4) {
      const step = inline.always(
        wrapLanes(f32x4.sub(v128.load(from), centre), f32x4.splat(period), perPeriod),
      );
      const present = f32x4.eq(step, step);
      sum = f32x4.add(sum, v128.and(f32x4.mul(step, step), present));
      count = f32x4.add(count, v128.and(f32x4.splat(1), present));
    }
    v128.store(sums + at, sum);
    v128.store(counts + at, count);
  }
}

/** Turns those sums into the root mean square. Each gate has counted itself. */
export function textureRootMean(sums: usize, counts: usize, gates: usize): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const others = f32x4.sub(v128.load(counts + at), one);
    const root = f32x4.sqrt(f32x4.div(v128.load(sums + at), others));
    v128.store(sums + at, v128.bitselect(root, f32x4.splat(NaN), f32x4.ge(others, one)));
  }
}
