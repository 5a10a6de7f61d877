// Memberships and their aggregation, over planes of 32-bit floats. NaN is a missing value. `sizeBytes`
// is a multiple of 64.

const LANE_BYTES: usize = 16;
const POINT_BYTES: usize = 2 * LANE_BYTES;
/** Sums of segments miss zero by this much, which a product would magnify. */
const ROUNDING: f32 = 1e-6;
/** How near to certainty naive Bayes lets one rule come. */
const LEAST_LIKELY: f32 = 0.001;
const LOG_OF_ZERO: f32 = -1e30;

const WEIGHTED_MEAN = 0;
const WEIGHTED_PRODUCT = 1;
const MINIMUM = 2;
const MAXIMUM = 3;

// `pmin` and `pmax` are one instruction each, and give their first argument when either is NaN.
function clamp(x: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, low), high);
}

function horner(x: v128, sum: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

function log2(x: v128): v128 {
  const one = f32x4.splat(1);
  // Splits x into a power of two and a factor between √½ and √2, whose series in atanh is short.
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
  const factor = i32x4.sub(x, i32x4.shl(exponent, 23));
  const t = f32x4.div(f32x4.sub(factor, one), f32x4.add(factor, one));
  const t2 = f32x4.mul(t, t);
  let series = inline.always(horner(t2, f32x4.splat(0.41219858), 0.57707802));
  series = inline.always(horner(t2, series, 0.96179669));
  series = inline.always(horner(t2, series, 2.88539008));
  return f32x4.add(f32x4.convert_i32x4_s(exponent), f32x4.mul(t, series));
}

function exp2(x: v128): v128 {
  const held = clamp(x, f32x4.splat(-127), f32x4.splat(126));
  const whole = f32x4.nearest(held);
  const rest = f32x4.sub(held, whole);
  let series = inline.always(horner(rest, f32x4.splat(1.540353e-4), 1.3333558e-3));
  series = inline.always(horner(rest, series, 9.6181291e-3));
  series = inline.always(horner(rest, series, 5.5504109e-2));
  series = inline.always(horner(rest, series, 0.24022651));
  series = inline.always(horner(rest, series, <f32>Math.LN2));
  series = inline.always(horner(rest, series, 1));
  return f32x4.mul(series, i32x4.shl(i32x4.add(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(127)), 23));
}

function storeDegree(at: usize, degree: v128): void {
  v128.store(at, v128.andnot(f32x4.pmin(degree, f32x4.splat(1)), f32x4.lt(degree, f32x4.splat(ROUNDING))));
}

/** Adds one term to a sum, and its weight to theirs, where `degree` is not missing. */
function addTerm(sumAt: usize, weightsAt: usize, degree: v128, term: v128, weight: v128): void {
  const counted = v128.and(weight, f32x4.eq(degree, degree));
  v128.store(sumAt, f32x4.add(v128.load(sumAt), f32x4.mul(counted, term)));
  v128.store(weightsAt, f32x4.add(v128.load(weightsAt), counted));
}

function orStated(degree: v128, stated: v128): v128 {
  return v128.bitselect(degree, stated, f32x4.eq(degree, degree));
}

function addDegree(sumAt: usize, weightsAt: usize, degree: v128, weight: v128): void {
  inline.always(addTerm(sumAt, weightsAt, degree, f32x4.pmax(f32x4.splat(0), degree), weight));
}

/**
 * A curve is its first value and degree, then each later value with the slope up to it, every number
 * four times over. Without `weights` the degrees go to `out`. With them they join a weighted mean there.
 */
export function fuzzyCurve(
  values: usize,
  curve: usize,
  points: usize,
  missing: f32,
  weight: f32,
  out: usize,
  weights: usize,
  sizeBytes: usize,
): void {
  const end = curve + points * POINT_BYTES;
  for (let at: usize = 0; at < sizeBytes; at += 4 * LANE_BYTES) {
    const start = v128.load(curve);
    const x0 = f32x4.pmax(v128.load(values + at), start);
    const x1 = f32x4.pmax(v128.load(values + at, 16), start);
    const x2 = f32x4.pmax(v128.load(values + at, 32), start);
    const x3 = f32x4.pmax(v128.load(values + at, 48), start);
    let y0 = v128.load(curve, 16),
      y1 = y0,
      y2 = y0,
      y3 = y0;
    let from0 = start,
      from1 = start,
      from2 = start,
      from3 = start;
    // Walks from point to point, stopping at x.
    for (let point = curve + POINT_BYTES; point < end; point += POINT_BYTES) {
      const next = v128.load(point);
      const slope = v128.load(point, 16);
      const to0 = f32x4.pmin(x0, next);
      y0 = f32x4.add(y0, f32x4.mul(f32x4.sub(to0, from0), slope));
      from0 = to0;
      const to1 = f32x4.pmin(x1, next);
      y1 = f32x4.add(y1, f32x4.mul(f32x4.sub(to1, from1), slope));
      from1 = to1;
      const to2 = f32x4.pmin(x2, next);
      y2 = f32x4.add(y2, f32x4.mul(f32x4.sub(to2, from2), slope));
      from2 = to2;
      const to3 = f32x4.pmin(x3, next);
      y3 = f32x4.add(y3, f32x4.mul(f32x4.sub(to3, from3), slope));
      from3 = to3;
    }
    const stated = f32x4.splat(missing);
    y0 = inline.always(orStated(y0, stated));
    y1 = inline.always(orStated(y1, stated));
    y2 = inline.always(orStated(y2, stated));
    y3 = inline.always(orStated(y3, stated));
    if (weights) {
      const weightLanes = f32x4.splat(weight);
      inline.always(addDegree(out + at, weights + at, y0, weightLanes));
      inline.always(addDegree(out + at + 16, weights + at + 16, y1, weightLanes));
      inline.always(addDegree(out + at + 32, weights + at + 32, y2, weightLanes));
      inline.always(addDegree(out + at + 48, weights + at + 48, y3, weightLanes));
    } else {
      inline.always(storeDegree(out + at, y0));
      inline.always(storeDegree(out + at + 16, y1));
      inline.always(storeDegree(out + at + 32, y2));
      inline.always(storeDegree(out + at + 48, y3));
    }
  }
}

/** The lower of two lines, held from 0 to the weight; 0 for a missing value. */
function weighedTrapezoid(x: v128, zeroA: v128, slopeA: v128, zeroB: v128, slopeB: v128, weight: v128): v128 {
  const lower = f32x4.pmin(f32x4.mul(f32x4.sub(x, zeroA), slopeA), f32x4.mul(f32x4.sub(x, zeroB), slopeB));
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), lower), weight);
}

/** Adds a trapezoid or a ramp to a weighted mean. Each side is where it is 0, and its slope times the weight. */
export function fuzzyTrapezoid(
  values: usize,
  zeroA: f32,
  slopeA: f32,
  zeroB: f32,
  slopeB: f32,
  weight: f32,
  sums: usize,
  weights: usize,
  sizeBytes: usize,
): void {
  const a = f32x4.splat(zeroA),
    aSlope = f32x4.splat(slopeA);
  const b = f32x4.splat(zeroB),
    bSlope = f32x4.splat(slopeB);
  const full = f32x4.splat(weight);
  for (let at: usize = 0; at < sizeBytes; at += 2 * LANE_BYTES) {
    const sum = sums + at;
    const total = weights + at;
    const x0 = v128.load(values + at);
    const x1 = v128.load(values + at, 16);
    v128.store(
      sum,
      f32x4.add(v128.load(sum), inline.always(weighedTrapezoid(x0, a, aSlope, b, bSlope, full))),
    );
    v128.store(
      sum,
      f32x4.add(v128.load(sum, 16), inline.always(weighedTrapezoid(x1, a, aSlope, b, bSlope, full))),
      16,
    );
    v128.store(total, f32x4.add(v128.load(total), v128.and(full, f32x4.eq(x0, x0))));
    v128.store(total, f32x4.add(v128.load(total, 16), v128.and(full, f32x4.eq(x1, x1))), 16);
  }
}

export function fuzzyFillMissing(degrees: usize, stated: f32, sizeBytes: usize): void {
  const lanes = f32x4.splat(stated);
  for (let at = degrees; at < degrees + sizeBytes; at += LANE_BYTES) {
    v128.store(at, inline.always(orStated(v128.load(at), lanes)));
  }
}

/** Takes one rule into `sums` and `weights`, which start at zero. */
export function fuzzyFold(
  method: i32,
  degrees: usize,
  weight: f32,
  sums: usize,
  weights: usize,
  sizeBytes: usize,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const weightLanes = f32x4.splat(weight);
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES) {
    const degree = v128.load(degrees + at);
    let term = f32x4.pmax(zero, degree);
    if (method === MINIMUM || method === MAXIMUM) {
      // A minimum is kept as the largest shortfall from 1, so that it too starts at zero.
      const candidate = method === MINIMUM ? f32x4.sub(one, degree) : degree;
      v128.store(sums + at, f32x4.pmax(v128.load(sums + at), candidate));
      v128.store(weights + at, v128.or(v128.load(weights + at), v128.and(one, f32x4.eq(degree, degree))));
      continue;
    }
    if (method === WEIGHTED_PRODUCT) {
      term = v128.bitselect(inline.always(log2(term)), f32x4.splat(LOG_OF_ZERO), f32x4.gt(term, zero));
    } else if (method !== WEIGHTED_MEAN) {
      const held = clamp(term, f32x4.splat(LEAST_LIKELY), f32x4.splat(1 - LEAST_LIKELY));
      term = inline.always(log2(f32x4.div(held, f32x4.sub(one, held))));
    }
    inline.always(addTerm(sums + at, weights + at, degree, term, weightLanes));
  }
}

/** Turns `sums` into scores: NaN where every rule dropped out. */
export function fuzzyFinish(method: i32, sums: usize, weights: usize, sizeBytes: usize): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < sizeBytes; at += LANE_BYTES) {
    const sum = v128.load(sums + at);
    const weight = v128.load(weights + at);
    let score = f32x4.div(sum, weight);
    if (method === WEIGHTED_PRODUCT) score = inline.always(exp2(score));
    else if (method === MINIMUM) score = f32x4.sub(one, score);
    else if (method > MAXIMUM) {
      const oddsAgainst = inline.always(exp2(f32x4.neg(sum)));
      score = f32x4.div(f32x4.div(weight, weight), f32x4.add(one, oddsAgainst));
    }
    v128.store(sums + at, f32x4.pmin(score, one));
  }
}
