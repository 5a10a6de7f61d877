/** Real, orthonormal series over the pulses of a dwell, the slowest first. Clutter lies in the first few. */
export interface Basis {
  readonly series: readonly Float64Array[];
  /** How many of them a notch may take, rising. */
  readonly notchSizes: readonly number[];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Adds to `series` the part of `next` that is orthogonal to them all, at unit length (Gram-Schmidt). */
function appendOrthonormal(series: Float64Array[], next: Float64Array): void {
  for (const earlier of series) {
    const overlap = dot(next, earlier);
    for (let pulse = 0; pulse < next.length; pulse++) next[pulse] -= overlap * earlier[pulse];
  }
  const length = Math.sqrt(dot(next, next));
  series.push(next.map((value) => value / length));
}

/** Forsythe's polynomials, from degree 0. `times` are those of the pulses, in mean PRTs. */
export function buildPolynomials(times: Float64Array, count: number): Basis {
  const series: Float64Array[] = [];
  const middle = (times.length - 1) / 2;
  while (series.length < count) {
    const last = series.at(-1);
    appendOrthonormal(
      series,
      times.map((time, pulse) => (last ? last[pulse] * (time - middle) : 1)),
    );
  }
  return { series, notchSizes: series.map((_, degree) => degree + 1) };
}

/** A constant, then a cosine and a sine for each pair of Fourier bins on either side of zero velocity. */
export function buildHarmonics(times: Float64Array, count: number): Basis {
  const series: Float64Array[] = [];
  for (let index = 0; index < count - (count % 2 === 0 ? 1 : 0); index++) {
    const wave = index % 2 === 0 ? Math.cos : Math.sin;
    const stepRad = (2 * Math.PI * Math.ceil(index / 2)) / times.length;
    appendOrthonormal(
      series,
      times.map((time) => wave(stepRad * time)),
    );
  }
  return { series, notchSizes: series.map((_, index) => index + 1).filter((size) => size % 2 === 1) };
}
