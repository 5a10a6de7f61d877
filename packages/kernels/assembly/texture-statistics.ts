// What each gate adds to a window, and the statistic of the sums. A gate's terms are a pair of doubles and a
// count, all zero when it has no finite value. Angles are in turns, so that every period is 1.

const MEAN = 0;
const DEPARTURE = 1;
const DEVIATION = 2;

const TURN_RAD = <f32>(2 * Math.PI);

function finiteLanes(x: v128): v128 {
  return f32x4.lt(f32x4.abs(x), f32x4.splat(Infinity));
}

function lowDoubles(x: v128): v128 {
  return f64x2.promote_low_f32x4(x);
}

function highDoubles(x: v128): v128 {
  return f64x2.promote_low_f32x4(i64x2.shuffle(x, x, 1, 1));
}

function toFloats(low: v128, high: v128): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

function storePairs(at: usize, firsts: v128, seconds: v128): void {
  v128.store(at, i64x2.shuffle(firsts, seconds, 0, 2));
  v128.store(at, i64x2.shuffle(firsts, seconds, 1, 3), 16);
}

function firsts(at: usize): v128 {
  return i64x2.shuffle(v128.load(at), v128.load(at, 16), 0, 2);
}

function seconds(at: usize): v128 {
  return i64x2.shuffle(v128.load(at), v128.load(at, 16), 1, 3);
}

/** Rounding can leave a sum of squares just under zero. */
function clampToZero(x: v128): v128 {
  return f32x4.pmax(x, f32x4.splat(0));
}

function storeWhereMeasured(at: usize, result: v128, x: v128): void {
  const isGood = v128.and(inline.always(finiteLanes(x)), inline.always(finiteLanes(result)));
  v128.store(at, v128.bitselect(result, f32x4.splat(NaN), isGood));
}

/** The pair is the value and its square. */
export function texturePowers(ray: usize, pairs: usize, counts: usize, gates: usize): void {
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const x = v128.load(ray + at);
    const present = inline.always(finiteLanes(x));
    const low = lowDoubles(v128.and(x, present));
    const high = inline.always(highDoubles(v128.and(x, present)));
    inline.always(storePairs(pairs + 4 * at, low, f64x2.mul(low, low)));
    inline.always(storePairs(pairs + 4 * at + 32, high, f64x2.mul(high, high)));
    v128.store(counts + at, i32x4.neg(present));
  }
}

/** For two gates, the part that needs double precision: n times the mean or departure, or n² times the variance. */
function computeNumerator(statistic: i32, at: usize, n: v128, x: v128): v128 {
  const sum = inline.always(firsts(at));
  if (statistic === MEAN) return sum;
  if (statistic === DEPARTURE) return f64x2.sub(f64x2.mul(n, x), sum);
  const squares = inline.always(seconds(at));
  if (statistic === DEVIATION) return f64x2.sub(f64x2.mul(n, squares), f64x2.mul(sum, sum));
  // The sum of squared differences from the gate itself.
  return f64x2.add(squares, f64x2.mul(x, f64x2.sub(f64x2.mul(n, x), f64x2.add(sum, sum))));
}

export function textureOfPowers(
  statistic: i32,
  ray: usize,
  pairs: usize,
  counts: usize,
  out: usize,
  gates: usize,
): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const x = v128.load(ray + at);
    const n = f32x4.convert_i32x4_s(v128.load(counts + at));
    const low = inline.always(computeNumerator(statistic, pairs + 4 * at, lowDoubles(n), lowDoubles(x)));
    const high = inline.always(
      computeNumerator(statistic, pairs + 4 * at + 32, highDoubles(n), highDoubles(x)),
    );
    let result = inline.always(toFloats(low, high));
    if (statistic < DEVIATION) result = f32x4.div(result, n);
    else if (statistic === DEVIATION) result = f32x4.div(f32x4.sqrt(clampToZero(result)), n);
    else result = f32x4.sqrt(f32x4.div(clampToZero(result), f32x4.sub(n, one)));
    inline.always(storeWhereMeasured(out + at, result, x));
  }
}

/** `c0 + c1 x + c2 x² + c3 x³`. */
function cubic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32): v128 {
  const low = f32x4.add(f32x4.splat(c0), f32x4.mul(x, f32x4.splat(c1)));
  const high = f32x4.add(f32x4.splat(c2), f32x4.mul(x, f32x4.splat(c3)));
  return f32x4.add(low, f32x4.mul(f32x4.mul(x, x), high));
}

/** For -1/4 to 1/4 of a turn, to 2e-7. */
function sineOfTurns(turns: v128): v128 {
  const x = f32x4.mul(turns, f32x4.splat(TURN_RAD));
  const x2 = f32x4.mul(x, x);
  const series = inline.always(cubic(x2, -0.16666657, 8.3330173e-3, -1.9806615e-4, 2.6000548e-6));
  return f32x4.add(x, f32x4.mul(f32x4.mul(x, x2), series));
}

/** The direction of (x, y), to 1e-7 of a turn. */
function atan2Turns(x: v128, y: v128): v128 {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  const length = f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
  // The tangent of half the angle to the nearer axis is under 0.42, where the series is short.
  const beside = f32x4.add(f32x4.add(f32x4.pmax(across, up), length), f32x4.splat(1e-30));
  const t = f32x4.div(f32x4.pmin(across, up), beside);
  const t2 = f32x4.mul(t, t);
  const series = inline.always(cubic(t2, -0.33332949, 0.19977711, -0.13877686, 0.08053745));
  let turns = f32x4.mul(f32x4.add(t, f32x4.mul(f32x4.mul(t, t2), series)), f32x4.splat(2 / TURN_RAD));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.25), turns), turns, f32x4.gt(up, across));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.5), turns), turns, f32x4.lt(x, f32x4.splat(0)));
  return v128.xor(turns, v128.and(y, f32x4.splat(-0)));
}

/** `√(-2 ln R)`, at most half a turn, from `1 - R²`, which stays accurate when the spread is small. */
function spreadTurns(computeLengthDeficit: v128): v128 {
  const one = f32x4.splat(1);
  const squared = f32x4.pmax(f32x4.sub(one, computeLengthDeficit), f32x4.splat(1e-6));
  const halvings = i32x4.shr_s(i32x4.sub(one, squared), 23);
  const rest = i32x4.add(squared, i32x4.shl(halvings, 23));
  const lack = v128.bitselect(
    computeLengthDeficit,
    f32x4.sub(one, rest),
    f32x4.lt(computeLengthDeficit, f32x4.splat(0.25)),
  );
  const t = f32x4.div(lack, f32x4.add(one, rest));
  const t2 = f32x4.mul(t, t);
  const series = f32x4.mul(t2, inline.always(cubic(t2, 0.6666666, 0.4000594, 0.2830405, 0.2664152)));
  const whole = f32x4.mul(f32x4.convert_i32x4_s(halvings), f32x4.splat(<f32>Math.LN2));
  const variance = f32x4.add(whole, f32x4.mul(t, f32x4.add(series, f32x4.splat(2))));
  return f32x4.pmin(f32x4.mul(f32x4.sqrt(variance), f32x4.splat(1 / TURN_RAD)), f32x4.splat(0.5));
}

/** One Newton step brings the length to 1 in double precision, so that a constant phase has no spread. */
function storeUnitPairs(at: usize, x: v128, y: v128): void {
  const squared = f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y));
  const scale = f64x2.sub(f64x2.splat(1.5), f64x2.mul(squared, f64x2.splat(0.5)));
  inline.always(storePairs(at, f64x2.mul(x, scale), f64x2.mul(y, scale)));
}

/** The pair is the cosine and the sine. */
export function texturePhasors(ray: usize, period: f32, pairs: usize, counts: usize, gates: usize): void {
  const quarter = f32x4.splat(0.25);
  const perPeriod = f32x4.splat(1 / period);
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const phase = v128.load(ray + at);
    const present = inline.always(finiteLanes(phase));
    const unwrapped = f32x4.mul(phase, perPeriod);
    const turns = f32x4.sub(unwrapped, f32x4.nearest(unwrapped));
    const toQuarter = f32x4.sub(quarter, f32x4.abs(turns));
    const toAxis = v128.xor(f32x4.sub(quarter, f32x4.abs(toQuarter)), v128.and(turns, f32x4.splat(-0)));
    const x = v128.and(inline.always(sineOfTurns(toQuarter)), present);
    const y = v128.and(inline.always(sineOfTurns(toAxis)), present);
    inline.always(storeUnitPairs(pairs + 4 * at, lowDoubles(x), lowDoubles(y)));
    inline.always(storeUnitPairs(pairs + 4 * at + 32, highDoubles(x), highDoubles(y)));
    v128.store(counts + at, i32x4.neg(present));
  }
}

/** For two gates, `n² (1 - R²)`. */
function computeLengthDeficit(at: usize, n: v128): v128 {
  const x = inline.always(firsts(at));
  const y = inline.always(seconds(at));
  return f64x2.sub(f64x2.mul(n, n), f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)));
}

export function textureOfPhasors(
  statistic: i32,
  ray: usize,
  period: f32,
  pairs: usize,
  counts: usize,
  out: usize,
  gates: usize,
): void {
  const turn = f32x4.splat(period);
  for (let at: usize = 0; at < 4 * gates; at += 16) {
    const phase = v128.load(ray + at);
    const sums = pairs + 4 * at;
    let result = phase;
    if (statistic === DEVIATION) {
      const n = f32x4.convert_i32x4_s(v128.load(counts + at));
      const low = inline.always(computeLengthDeficit(sums, lowDoubles(n)));
      const high = inline.always(computeLengthDeficit(sums + 32, highDoubles(n)));
      const share = f32x4.div(clampToZero(inline.always(toFloats(low, high))), f32x4.mul(n, n));
      result = f32x4.mul(inline.always(spreadTurns(share)), turn);
    } else {
      const x = inline.always(toFloats(inline.always(firsts(sums)), inline.always(firsts(sums + 32))));
      const y = inline.always(toFloats(inline.always(seconds(sums)), inline.always(seconds(sums + 32))));
      const turns = f32x4.sub(f32x4.div(phase, turn), inline.always(atan2Turns(x, y)));
      const departure = f32x4.mul(f32x4.sub(turns, f32x4.nearest(turns)), turn);
      result = statistic === MEAN ? f32x4.sub(phase, departure) : departure;
    }
    inline.always(storeWhereMeasured(out + at, result, phase));
  }
}
