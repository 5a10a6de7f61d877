import { nyquistVelocityMps, wrapDeg } from '@echosift/core';
import { staggeredCovariances } from '@echosift/kernels';
import { type Echo, estimateWidthRad, type Measurement, type Motion, magnitudeAt } from './echo.ts';

const TURN_RAD = 2 * Math.PI;

/**
 * Pulse pair with two PRTs. arg R(T₁) gives the velocity but for a multiple of twice its Nyquist velocity, and the
 * multiple is the one that best predicts arg R(T₂). The width is from |R(T₂)|, which has decayed further.
 */
export function estimateStaggeredEcho(
  measurement: Measurement,
  prtsS: readonly [number, number],
  plain: Echo,
): Echo {
  const { scratch, covariances, h, gateCount } = measurement;
  const { signalH } = plain;
  const lags = staggeredCovariances(scratch, measurement, h, covariances.lagOneH);
  const [short, long] = prtsS[0] < prtsS[1] ? lags : [lags[1], lags[0]];
  const ratio = Math.min(...prtsS) / Math.max(...prtsS);
  const limitRad = (Math.PI * nyquistVelocityMps(1, 1, ratio)) / nyquistVelocityMps(1, 1);
  const meanOverLong = (1 + ratio) / 2;
  return {
    ...plain,
    coherentPowerAt: (gate) => magnitudeAt(short, gate),
    motion(): Motion {
      const meanRad = scratch.floats(gateCount);
      const widthRad = scratch.floats(gateCount);
      for (let gate = 0; gate < gateCount; gate++) {
        if (Number.isNaN(signalH[gate])) continue;
        const shortRad = Math.atan2(short.q[gate], short.i[gate]);
        const longRad = Math.atan2(long.q[gate], long.i[gate]);
        meanRad[gate] = (unfoldRad(shortRad, longRad, ratio, limitRad) * meanOverLong) / ratio;
        widthRad[gate] = estimateWidthRad(signalH[gate], magnitudeAt(long, gate)) * meanOverLong;
      }
      return { meanRad, widthRad };
    },
  };
}

/** The phase step over the short PRT, within ±`limitRad`. */
function unfoldRad(shortRad: number, longRad: number, ratio: number, limitRad: number): number {
  let bestRad = Number.NaN;
  let bestErrorRad = Number.POSITIVE_INFINITY;
  const lowestRad = shortRad - TURN_RAD * Math.floor((shortRad + limitRad) / TURN_RAD);
  for (let candidateRad = lowestRad; candidateRad <= limitRad; candidateRad += TURN_RAD) {
    const errorRad = Math.abs(wrapDeg(candidateRad / ratio - longRad, TURN_RAD));
    if (!(errorRad < bestErrorRad)) continue;
    bestRad = candidateRad;
    bestErrorRad = errorRad;
  }
  return bestRad;
}
