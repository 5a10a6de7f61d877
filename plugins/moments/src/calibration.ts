import { gateRangeM, type IqSeries, type StepContext } from '@echosift/core';
import type { Noise } from './echo.ts';
import { estimateNoise } from './noise.ts';

export interface CalibrationOptions {
  readonly noise: 'calibration' | 'data';
  readonly 'gas-attenuation': number;
}

/** What turns one sweep's powers into moments. */
export interface Calibration {
  readonly noise: Noise;
  /** For each gate, what to add to 10 log10 of the signal for dBZ. NaN where that is not known. */
  readonly toDbz: Float32Array;
  /** What to add to 10 log10 of the ratio of the signals for ZDR. */
  readonly toZdrDb: number;
}

export const toDecibels = (ratio: number): number => (10 / Math.LN10) * Math.log(ratio);
export const fromDecibels = (levelDb: number): number => 10 ** (levelDb / 10);

/** Tells the user what the file and the profile leave unknown, and what follows from it. */
export function calibrate(iq: IqSeries, options: CalibrationOptions, context: StepContext): Calibration {
  const { noiseHDb, noiseVDb, baseHDbz, baseVDbz, zdrCorrectionDb } = iq.calibration;
  const noise = findNoise(iq, options, context);
  const gainHDb = gainDb(baseHDbz, noiseHDb ?? toDecibels(noise.h));
  const gainVDb = gainDb(baseVDbz, noiseVDb ?? toDecibels(noise.v));
  if (Number.isNaN(gainHDb)) {
    context.warn(
      'the I/Q is not calibrated, so there is no reflectivity (DBTH, DBZH), only SNRH. ' +
        'Give calibration.base-h, the dBZ at 1 km for an SNR of 0 dB, in a radar profile (--radar).',
    );
  }
  const { geometry } = context;
  const toDbz = Float32Array.from({ length: geometry.gateCount }, (_, gate) => {
    const rangeKm = gateRangeM(geometry, gate) / 1000;
    return rangeKm > 0
      ? gainHDb + 2 * toDecibels(rangeKm) + options['gas-attenuation'] * rangeKm
      : Number.NaN;
  });
  // A stated correction already holds the difference of the gains.
  return { noise, toDbz, toZdrDb: zdrCorrectionDb || gainHDb - gainVDb || 0 };
}

/** The base reflectivity belongs to the noise that was stated with it, whatever the noise is today. */
function gainDb(baseDbz: number | undefined, noiseDb: number): number {
  return baseDbz !== undefined && Number.isFinite(noiseDb) ? baseDbz - noiseDb : Number.NaN;
}

function findNoise(iq: IqSeries, options: CalibrationOptions, { geometry, note }: StepContext): Noise {
  if (options.noise === 'data') return estimateNoise(iq, geometry.rayCount);
  const { noiseHDb, noiseVDb } = iq.calibration;
  const lacksNoise = noiseHDb === undefined || (iq.dualPolarisation && noiseVDb === undefined);
  if (lacksNoise) {
    note(
      'the noise power is not stated, so it is estimated from each sweep. ' +
        'A radar profile (--radar) can give it as calibration.noise-h and calibration.noise-v.',
    );
  }
  const estimated = lacksNoise ? estimateNoise(iq, geometry.rayCount) : { h: 0, v: 0 };
  return {
    h: noiseHDb === undefined ? estimated.h : fromDecibels(noiseHDb),
    v: noiseVDb === undefined ? estimated.v : fromDecibels(noiseVDb),
  };
}
