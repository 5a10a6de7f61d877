import { defineMomentEstimator } from '@echosift/core';
import { laggedCovariance, type Planes } from '@echosift/kernels';
import * as z from 'zod';
import {
  type Echo,
  findPhasesRad,
  type Measurement,
  type Motion,
  magnitudeAt,
  type Polarimetry,
} from './echo.ts';
import { ESTIMATOR_OPTIONS, estimateWith } from './estimator.ts';
import { FIELDS } from './ray-moments.ts';

export const multilag = defineMomentEstimator({
  name: 'moments/multilag',
  description: 'Moments of weak echo from a Gaussian fitted to the covariances that hold no noise.',
  citation: 'As implemented in RadarKit, RKMultiLag',
  example: 'moments: { use: moments/multilag, in: { scan: read }, with: { lags: 3 } }',
  options: ESTIMATOR_OPTIONS.extend({
    lags: z
      .int()
      .min(2)
      .max(4)
      .default(2)
      .describe('The longest lag of the fit. More than 2 suits only narrow spectra.'),
  }),
  fields: FIELDS,
  modes: ['dual-prf'],
  prepare(options, iq, context) {
    const lags = Array.from({ length: options.lags }, (_, index) => index + 1);
    return estimateWith((measurement) => estimateMultilagEcho(measurement, lags), options, iq, context);
  },
});

/** `|R(lag)| = peak · exp(-(width · lag)² / 2)` at each gate. */
interface Gaussians {
  readonly peak: Float32Array;
  readonly widthRad: Float32Array;
}

function estimateMultilagEcho(measurement: Measurement, lags: readonly number[]): Echo {
  const { h, covariances, scratch } = measurement;
  const { peak: signalH, widthRad } = fitGaussians(measurement, h, h, lags);
  return {
    signalH,
    motion: (): Motion => ({ meanRad: findPhasesRad(scratch, covariances.lagOneH, signalH), widthRad }),
    polarimetry(v: Planes): Polarimetry {
      // The receivers' noises are independent, so here lag 0 holds none.
      const { peak } = fitGaussians(measurement, v, h, [...lags.map((lag) => -lag), 0, ...lags]);
      const rescaled = (part: Float32Array): Float32Array =>
        part.map((value, gate) => (value * peak[gate]) / magnitudeAt(covariances.cross, gate));
      return {
        signalV: fitGaussians(measurement, v, v, lags).peak,
        cross: { i: rescaled(covariances.cross.i), q: rescaled(covariances.cross.q) },
      };
    },
  };
}

/** A least-squares line through the logarithm of the covariance against the square of the lag. */
function fitGaussians(measurement: Measurement, a: Planes, b: Planes, lags: readonly number[]): Gaussians {
  const { gateCount, scratch } = measurement;
  const meanSquare = lags.reduce((sum, lag) => sum + lag * lag, 0) / lags.length;
  const spread = lags.reduce((sum, lag) => sum + (lag * lag - meanSquare) ** 2, 0);
  const means = scratch.doubles(gateCount).fill(0);
  const slopes = scratch.doubles(gateCount).fill(0);
  for (const lag of lags) {
    const covariance = laggedCovariance(scratch, measurement, a, b, lag);
    for (let gate = 0; gate < gateCount; gate++) {
      const level = Math.log(magnitudeAt(covariance, gate));
      means[gate] += level / lags.length;
      slopes[gate] += (level * (lag * lag - meanSquare)) / spread;
    }
  }
  const peak = scratch.floats(gateCount);
  const widthRad = scratch.floats(gateCount);
  for (let gate = 0; gate < gateCount; gate++) {
    const level = means[gate] - slopes[gate] * meanSquare;
    peak[gate] = Number.isFinite(level) ? Math.exp(level) : Number.NaN;
    widthRad[gate] = Math.sqrt(Math.max(0, -2 * slopes[gate]));
  }
  return { peak, widthRad };
}
