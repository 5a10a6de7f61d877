import type { Band, Geometry } from '@echosift/core';

/** A loss in dB for each degree of differential phase: its usual value, and the limits of an estimate. */
export interface Coefficient {
  readonly usual: number;
  readonly min: number;
  readonly max: number;
}

/**
 * The two-way loss of Z (alpha) and of ZDR (beta) in rain. The usual values are those of Py-ART's
 * calculate_attenuation_philinear. The upper limits leave room for large drops. They also cap ZPHI's alpha, which
 * hail drives too high.
 */
export const COEFFICIENTS: Partial<Record<Band, { alpha: Coefficient; beta: Coefficient }>> = {
  S: { alpha: { usual: 0.04, min: 0.01, max: 0.06 }, beta: { usual: 0.004, min: 0, max: 0.02 } },
  C: { alpha: { usual: 0.08, min: 0.03, max: 0.18 }, beta: { usual: 0.03, min: 0, max: 0.2 } },
  X: { alpha: { usual: 0.28, min: 0.1, max: 0.45 }, beta: { usual: 0.04, min: 0, max: 0.2 } },
};

/** What the estimates of both coefficients take from a sweep. */
export interface RainSweep {
  readonly geometry: Geometry;
  /** Z as measured. */
  readonly zDbz: Float32Array;
  /** The phase that rain has added on the way to each gate. */
  readonly pathDeg: Float32Array;
  /** The indices of one ray's gates that have Z and a filtered phase and lie below the top of the rain. */
  listRainGates(ray: number): Int32Array;
}
