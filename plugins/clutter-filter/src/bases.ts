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

function normalised(series: Float64Array): Float64Array {
  const length = Math.sqrt(dot(series, series));
  return series.map((value) => value / length);
}

/** Forsythe's polynomials, from degree 0. */
export function polynomials(pulseCount: number, count: number): Basis {
  const series: Float64Array[] = [];
  let next = new Float64Array(pulseCount).fill(1);
  while (series.length < count) {
    for (const earlier of series.slice(-2)) {
      const overlap = dot(next, earlier);
      next = next.map((value, pulse) => value - overlap * earlier[pulse]);
    }
    series.push(normalised(next));
    next = series[series.length - 1].map((value, pulse) => value * (pulse - (pulseCount - 1) / 2));
  }
  return { series, notchSizes: series.map((_, degree) => degree + 1) };
}

/** A constant, then a cosine and a sine for each pair of Fourier bins on either side of zero velocity. */
export function harmonics(pulseCount: number, count: number): Basis {
  const series = Array.from({ length: count - (count % 2 === 0 ? 1 : 0) }, (_, index) => {
    const wave = index % 2 === 0 ? Math.cos : Math.sin;
    const stepRad = (2 * Math.PI * Math.ceil(index / 2)) / pulseCount;
    return normalised(Float64Array.from({ length: pulseCount }, (_, pulse) => wave(stepRad * pulse)));
  });
  return { series, notchSizes: series.map((_, index) => index + 1).filter((size) => size % 2 === 1) };
}
