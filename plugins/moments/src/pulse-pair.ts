import { defineMomentEstimator, PULSE_MODES, quantity } from '@echosift/core';
import { estimateAlternatingEcho, findSystemPhaseRad } from './alternating.ts';
import {
  type Echo,
  estimateWidthRad,
  findPhasesRad,
  type Measurement,
  type Motion,
  magnitudeAt,
  subtractNoise,
} from './echo.ts';
import { ESTIMATOR_OPTIONS, estimateWith } from './estimator.ts';
import { FIELDS } from './ray-moments.ts';
import { estimateStaggeredEcho } from './staggered.ts';

export const pulsePair = defineMomentEstimator({
  name: 'moments/pulse-pair',
  description:
    'Moments from the covariances at lags 0 and 1, for one PRT or two, and simultaneous or alternating H and V.',
  citation: 'As implemented in LROSE, RadarMoments',
  example: 'moments: { use: moments/pulse-pair, in: { scan: read }, with: { min-snr: 0 dB } }',
  options: ESTIMATOR_OPTIONS.extend({
    'system-phase': quantity
      .angle()
      .optional()
      .describe(
        'For alternating H and V: PhiDP at the radar, to within 90 degrees. By default it is taken to be near 0.',
      ),
  }),
  fields: FIELDS,
  modes: PULSE_MODES,
  prepare(options, iq, context) {
    let systemRad: number | undefined;
    const estimateEcho = (measurement: Measurement): Echo => {
      const { staggeredPrtsS, vDelayS, v } = measurement;
      const plain = estimatePlainEcho(measurement);
      if (staggeredPrtsS) return estimateStaggeredEcho(measurement, staggeredPrtsS, plain);
      if (vDelayS === undefined || !v) return plain;
      systemRad ??= findSystemPhaseRad(iq, options['system-phase'], context);
      return estimateAlternatingEcho(measurement, v, systemRad, plain);
    };
    return estimateWith(estimateEcho, options, iq, context);
  },
});

function estimatePlainEcho({ covariances, noise, scratch }: Measurement): Echo {
  const { powerH, powerV, lagOneH, cross } = covariances;
  const signalH = subtractNoise(scratch, powerH, noise.h);
  return {
    signalH,
    polarimetry: () => ({ signalV: subtractNoise(scratch, powerV, noise.v), cross }),
    motion(): Motion {
      const widthRad = scratch.floats(signalH.length);
      for (let gate = 0; gate < signalH.length; gate++)
        if (!Number.isNaN(signalH[gate]))
          widthRad[gate] = estimateWidthRad(signalH[gate], magnitudeAt(lagOneH, gate));
      return { meanRad: findPhasesRad(scratch, lagOneH, signalH), widthRad };
    },
  };
}
