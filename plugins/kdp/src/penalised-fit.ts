/** The matrix is symmetric and banded. A row stores its diagonal and the three entries to the right. */
const BANDS = 4;
/** This is added to the diagonal, so that the equations can be solved when they do not determine the curve. */
const RIDGE = 1e-12;

/**
 * Penalised least squares for a curve x that is straight between evenly spaced knots. It minimises
 * Σ w (y − Bx)² + Σ λ (d · x)², where B interpolates the knots to the gates and each d is a penalty's stencil,
 * by solving the normal equations (BᵀWB + Σ λ d dᵀ) x = BᵀWy.
 */
export class PenalisedFit {
  readonly #knotCount: number;
  readonly #dataMatrix: Float64Array;
  readonly #rightSide: Float64Array;
  readonly #matrix: Float64Array;

  /** The first and last gates are knots. A gate of weight 0 is ignored. */
  constructor(values: ArrayLike<number>, weights: ArrayLike<number>, knotCount: number) {
    const intervalsPerGate = (knotCount - 1) / (values.length - 1);
    // Spare rows at the end save the last rows a bounds check.
    const data = new Float64Array(BANDS * (knotCount + BANDS));
    const right = new Float64Array(knotCount);
    for (let gate = 0; gate < values.length; gate++) {
      const weight = weights[gate];
      if (weight === 0) continue;
      const knot = Math.min(Math.floor(gate * intervalsPerGate), knotCount - 2);
      const after = gate * intervalsPerGate - knot;
      const before = 1 - after;
      data[BANDS * knot] += weight * before * before;
      data[BANDS * knot + 1] += weight * before * after;
      data[BANDS * knot + BANDS] += weight * after * after;
      right[knot] += weight * before * values[gate];
      right[knot + 1] += weight * after * values[gate];
    }
    this.#knotCount = knotCount;
    this.#dataMatrix = data;
    this.#rightSide = right;
    this.#matrix = data.slice();
  }

  /** Adds `weight (a x[knot] + b x[knot + 1] + c x[knot + 2] + d x[knot + 3])²` to what is minimised. */
  penalise(knot: number, weight: number, a: number, b: number, c: number, d: number): void {
    const matrix = this.#matrix;
    const at = BANDS * knot;
    matrix[at] += weight * a * a;
    matrix[at + 1] += weight * a * b;
    matrix[at + 2] += weight * a * c;
    matrix[at + 3] += weight * a * d;
    matrix[at + BANDS] += weight * b * b;
    matrix[at + BANDS + 1] += weight * b * c;
    matrix[at + BANDS + 2] += weight * b * d;
    matrix[at + 2 * BANDS] += weight * c * c;
    matrix[at + 2 * BANDS + 1] += weight * c * d;
    matrix[at + 3 * BANDS] += weight * d * d;
  }

  /** Finds the curve at the knots by banded Gaussian elimination, and then clears the penalties. */
  solve(): Float64Array {
    const matrix = this.#matrix;
    const curve = new Float64Array(this.#knotCount + BANDS);
    curve.set(this.#rightSide);
    for (let knot = 0, at = 0; knot < this.#knotCount; knot++, at += BANDS) {
      const inverse = 1 / (matrix[at] + RIDGE);
      const first = matrix[at + 1];
      const second = matrix[at + 2];
      const third = matrix[at + 3];
      this.penalise(knot + 1, -inverse, first, second, third, 0);
      curve[knot] *= inverse;
      curve[knot + 1] -= first * curve[knot];
      curve[knot + 2] -= second * curve[knot];
      curve[knot + 3] -= third * curve[knot];
      matrix[at] = inverse;
    }
    for (let knot = this.#knotCount - 1, at = BANDS * knot; knot >= 0; knot--, at -= BANDS) {
      const laterTerms =
        matrix[at + 1] * curve[knot + 1] +
        matrix[at + 2] * curve[knot + 2] +
        matrix[at + 3] * curve[knot + 3];
      curve[knot] -= matrix[at] * laterTerms;
    }
    matrix.set(this.#dataMatrix);
    return curve.subarray(0, this.#knotCount);
  }
}

/** Interpolates `points` at `count` even steps from index `first` to `last`. Beyond an end, the end's value is used. */
export function resample(points: Float64Array, first: number, last: number, count: number): Float64Array {
  const values = new Float64Array(count);
  const step = (last - first) / (count - 1);
  for (let index = 0; index < count; index++) {
    const position = Math.min(Math.max(first + index * step, 0), points.length - 1);
    const before = Math.min(Math.floor(position), points.length - 2);
    values[index] = points[before] + (position - before) * (points[before + 1] - points[before]);
  }
  return values;
}
