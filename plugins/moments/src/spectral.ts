import { defineMomentEstimator } from '@echosift/core';
import {
  type Covariances,
  covariances,
  fourierTransform,
  type Planes,
  type Spectra,
  spectrumSums,
  TAPER_NAMES,
  taperWeights,
} from '@echosift/kernels';
import * as z from 'zod';
import {
  type Echo,
  findPhasesRad,
  type Measurement,
  type Motion,
  type Polarimetry,
  subtractNoise,
} from './echo.ts';
import { ESTIMATOR_OPTIONS, estimateWith } from './estimator.ts';
import { FIELDS } from './ray-moments.ts';

const TURN_RAD = 2 * Math.PI;

export const spectral = defineMomentEstimator({
  name: 'moments/spectral',
  description: 'Moments of the Doppler spectrum, by an FFT of any number of pulses.',
  citation: 'The FFT processing that Shi et al. name beside pulse pair',
  example: 'moments: { use: moments/spectral, in: { scan: read }, with: { window: hann } }',
  options: ESTIMATOR_OPTIONS.extend({
    window: z
      .enum(TAPER_NAMES)
      .default('hamming')
      .describe('The weights of the pulses. Later ones in the list leak less and give noisier moments.'),
  }),
  fields: FIELDS,
  modes: ['dual-prf'],
  prepare(options, iq, context) {
    let weights: Float32Array = new Float32Array();
    const method = (measurement: Measurement): Echo => {
      if (weights.length !== measurement.pulseCount)
        weights = taperWeights(options.window, measurement.pulseCount);
      return estimateSpectralEcho(measurement, weights);
    };
    return estimateWith(method, options, iq, context);
  },
});

function estimateSpectralEcho(measurement: Measurement, taper: Float32Array): Echo {
  const { pulseCount, gateCount, noise, scratch } = measurement;
  // Scaled so that the mean power of the bins is that of the pulses.
  const weights = taper.map((weight) => weight / Math.sqrt(pulseCount));
  const spectraH = fourierTransform(scratch, measurement, measurement.h, weights);
  const meansOverBins = (v?: Spectra): Covariances =>
    covariances(scratch, { pulseCount, gateCount: spectraH.stride, h: spectraH, v });
  const signalH = subtractNoise(scratch, meansOverBins().powerH.subarray(0, gateCount), noise.h);
  return {
    signalH,
    motion: () => spectralMotion(measurement, spectraH, signalH, taperVarianceRad2(taper)),
    polarimetry(v: Planes): Polarimetry {
      const { powerV, cross } = meansOverBins(fourierTransform(scratch, measurement, v, weights));
      return { signalV: subtractNoise(scratch, powerV, noise.v), cross };
    },
  };
}

/** Each spectrum is first centred on its lag-1 phase, so that one across the Nyquist velocity stays whole. */
function spectralMotion(
  { covariances: { lagOneH }, noise, scratch }: Measurement,
  spectra: Spectra,
  signal: Float32Array,
  broadeningRad2: number,
): Motion {
  const centresTurns = findPhasesRad(scratch, lagOneH, signal).map((rad) => rad / TURN_RAD);
  const { first, second } = spectrumSums(scratch, spectra, centresTurns, noise.h);
  const meanRad = scratch.floats(signal.length);
  const widthRad = scratch.floats(signal.length);
  for (let gate = 0; gate < signal.length; gate++) {
    const total = spectra.binCount * signal[gate];
    const offsetTurns = first[gate] / total;
    const meanTurns = centresTurns[gate] + offsetTurns;
    const varianceRad2 = TURN_RAD ** 2 * (second[gate] / total - offsetTurns ** 2);
    meanRad[gate] = TURN_RAD * (meanTurns - Math.round(meanTurns));
    widthRad[gate] = Math.sqrt(Math.max(0, varianceRad2 - broadeningRad2));
  }
  return { meanRad, widthRad };
}

/** How much a window widens every spectrum: the mean square of its steps, those at its ends too. */
function taperVarianceRad2(taper: Float32Array): number {
  const steps = taper.reduce((sum, weight, pulse) => sum + (weight - (taper[pulse - 1] ?? 0)) ** 2, 0);
  return (steps + taper[taper.length - 1] ** 2) / taper.length;
}
