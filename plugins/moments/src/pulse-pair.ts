import { defineMomentEstimator } from '@echosift/core';
import { type Echo, lessNoise, type Measurement, type Motion, magnitudeAt, phasesRad } from './echo.ts';
import { ESTIMATOR_OPTIONS, estimateWith } from './estimator.ts';
import { FIELDS } from './ray-moments.ts';

export const pulsePair = defineMomentEstimator({
  name: 'moments/pulse-pair',
  description: 'Moments from the covariances at lags 0 and 1, for simultaneous H and V or for H alone.',
  citation: 'As implemented in LROSE, RadarMoments',
  options: ESTIMATOR_OPTIONS,
  fields: FIELDS,
  prepare: (options, iq, context) => estimateWith(pulsePairEcho, options, iq, context),
});

function pulsePairEcho({ covariances, noise, scratch }: Measurement): Echo {
  const { powerH, powerV, lagOneH, cross } = covariances;
  const signalH = lessNoise(scratch, powerH, noise.h);
  return {
    signalH,
    polarimetry: () => ({ signalV: lessNoise(scratch, powerV, noise.v), cross }),
    motion(): Motion {
      const widthRad = scratch.floats(signalH.length);
      for (let gate = 0; gate < signalH.length; gate++) {
        if (Number.isNaN(signalH[gate])) continue;
        const decay = signalH[gate] / magnitudeAt(lagOneH, gate);
        // Chance can leave more at lag 1 than at lag 0: the spectrum is then too narrow to measure.
        widthRad[gate] = decay <= 1 ? 0 : Math.sqrt(2 * Math.log(decay));
      }
      return { meanRad: phasesRad(scratch, lagOneH, signalH), widthRad };
    },
  };
}
