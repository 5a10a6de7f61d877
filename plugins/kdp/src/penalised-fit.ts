/** A row of the matrix holds its diagonal and the three entries to the right. */
const BANDS = 4;
/** Keeps the equations solvable when the data and the penalties leave some curve free. */
const RIDGE = 1e-12;

/** Least squares for a curve that is straight between evenly spaced knots, with penalties on its shape. */
export class PenalisedFit {
  readonly #knotCount: number;
  readonly #data: Float64Array;
  readonly #right: Float64Array;
  readonly #matrix: Float64Array;

  /** The first and last gates are knots. A gate of weight 0 is not looked at. */
  constructor(values: ArrayLike<number>, weights: ArrayLike<number>, knotCount: number) {
    const spansPerGate = (knotCount - 1) / (values.length - 1);
    // Spare rows at the end let every row be treated alike.
    const data = new Float64Array(BANDS * (knotCount + BANDS));
    const right = new Float64Array(knotCount);
    for (let gate = 0; gate < values.length; gate++) {
      const weight = weights[gate];
      if (weight === 0) continue;
      const knot = Math.min(Math.floor(gate * spansPerGate), knotCount - 2);
      const after = gate * spansPerGate - knot;
      const before = 1 - after;
      data[BANDS * knot] += weight * before * before;
      data[BANDS * knot + 1] += weight * before * after;
      data[BANDS * knot + BANDS] += weight * after * after;
      right[knot] += weight * before * values[gate];
      right[knot + 1] += weight * after * values[gate];
    }
    this.#knotCount = knotCount;
    this.#data = data;
    this.#right = right;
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

  /** The curve at the knots, by banded elimination. The penalties are then forgotten. */
  solve(): Float64Array {
    const matrix = this.#matrix;
    const curve = new Float64Array(this.#knotCount + BANDS);
    curve.set(this.#right);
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
      const later =
        matrix[at + 1] * curve[knot + 1] +
        matrix[at + 2] * curve[knot + 2] +
        matrix[at + 3] * curve[knot + 3];
      curve[knot] -= matrix[at] * later;
    }
    matrix.set(this.#data);
    return curve.subarray(0, this.#knotCount);
  }
}

/** `count` evenly spaced values from `first` to `last`, which are places among `points`. Past an end it is level. */
export function resample(points: Float64Array, first: number, last: number, count: number): Float64Array {
  const values = new Float64Array(count);
  const step = (last - first) / (count - 1);
  for (let index = 0; index < count; index++) {
    const place = Math.min(Math.max(first + index * step, 0), points.length - 1);
    const before = Math.min(Math.floor(place), points.length - 2);
    values[index] = points[before] + (place - before) * (points[before + 1] - points[before]);
  }
  return values;
}
