import {
  defineStep,
  type EchoClass,
  nyquistVelocityMps,
  PULSE_MODES,
  port,
  type StepContext,
} from '@echosift/core';
import * as z from 'zod';

const GOOD: EchoClass = { code: 1, name: 'good' };
const CLUTTER_RESIDUE: EchoClass = { code: 2, name: 'clutter_residue', removed: true };
const SECOND_TRIP: EchoClass = { code: 3, name: 'second_trip', removed: true };
const CLIPPED: EchoClass = { code: 4, name: 'clipped' };

/** The SQI of n white samples is about 0.9 / √n, so each limit on it is `chance` / √n, between `min` and `max`. */
const SQI_LIMITS = {
  white: { chance: 2, min: 0, max: 0.35 },
  symmetric: { chance: 3.8, min: 0.4, max: 0.75 },
  asymmetry: { chance: 1, min: 0.1, max: 0.18 },
};
/** Phase noise lies at least this far under its clutter. */
const MIN_RESIDUE_CFP_DB = 20;
/** Clipping spreads clutter over the spectrum, where no notch takes it. This much removed power shows clutter. */
const MIN_CLIPPED_CFP_DB = 3;
/** Under this SNR, noise alone lowers the SQI of weather too much to judge it. */
const MIN_SECOND_TRIP_SNR_DB = 3;
const SECOND_TRIP_GATES = 5;
/** Second-trip echo is given too short a range, and so reads weak. Stronger white echo is a turbulent storm core. */
const MAX_SECOND_TRIP_DBZ = 35;

export const flags = defineStep({
  name: 'iq/flags',
  description:
    'Flags what a clutter filter cannot mend: its own residue, incoherent second-trip echo and clipped samples.',
  example: 'flags: { use: iq/flags, in: { scan: read, moments: moments } }',
  options: z.strictObject({}),
  // The first has the I/Q, and the second the moments that were estimated from it.
  inputs: { scan: port.scan(), moments: port.scan() },
  outputs: { flags: port.optional(port.classes('Faults of the I/Q')) },
  run({ scan, moments }, _options, context) {
    const [snr, sqi, velocity, cfp, clipped] = ['SNRH', 'SQIH', 'VRADH', 'CFP', 'CLIPPED'].map((name) =>
      moments.fields.get(name),
    );
    if (!scan.iq || !snr || !sqi) return { flags: undefined };
    const { rayCount, gateCount } = scan.geometry;
    const limits = scan.iq.withDwell(
      rayCount >> 1,
      ({ pulseCount, staggeredPrtsS, hasRandomPhase }) =>
        chooseLimits(staggeredPrtsS ? pulseCount / 2 : pulseCount, hasRandomPhase),
      PULSE_MODES,
    );
    const dbz = moments.fields.get('DBZH')?.values;
    const [snrDb, quality] = [snr.values, sqi.values];
    const [velocityMps, removedDb, clippedShare] = [velocity?.values, cfp?.values, clipped?.values];

    // Phase noise has a white spectrum that is symmetric about zero, so its lag-1 correlation is small, and real.
    const isResidue = (index: number): boolean => {
      if (quality[index] < limits.white) return true;
      const stepRad =
        (Math.PI * (velocityMps?.[index] ?? 0)) / findRayNyquistMps(context, Math.floor(index / gateCount));
      return (
        quality[index] < limits.symmetric && Math.abs(quality[index] * Math.sin(stepRad)) < limits.asymmetry
      );
    };
    const classify = (index: number): EchoClass => {
      const cfpDb = removedDb ? removedDb[index] : 0;
      if (clippedShare && clippedShare[index] > 0)
        return cfpDb > MIN_CLIPPED_CFP_DB ? CLUTTER_RESIDUE : CLIPPED;
      if (cfpDb > MIN_RESIDUE_CFP_DB) return isResidue(index) ? CLUTTER_RESIDUE : GOOD;
      const isWhite =
        quality[index] < 2 * limits.white && averageSqi(quality, snrDb, index, gateCount) < limits.white;
      return isWhite && !(dbz && dbz[index] > MAX_SECOND_TRIP_DBZ) ? SECOND_TRIP : GOOD;
    };
    const values = new Float32Array(rayCount * gateCount).fill(Number.NaN);
    for (let index = 0; index < values.length; index++)
      if (!Number.isNaN(snrDb[index])) values[index] = classify(index).code;
    const classes = [GOOD, CLUTTER_RESIDUE, SECOND_TRIP, CLIPPED];
    return { flags: { values, noEcho: snr.noEcho, unit: '1', description: 'Faults of the I/Q', classes } };
  },
});

/** With a random phase all echo is white, so no gate is flagged for that. */
function chooseLimits(pairCount: number, hasRandomPhase = false): Record<keyof typeof SQI_LIMITS, number> {
  const choose = ({ chance, min, max }: typeof SQI_LIMITS.white): number =>
    hasRandomPhase ? 0 : Math.min(max, Math.max(min, chance / Math.sqrt(pairCount)));
  return {
    white: choose(SQI_LIMITS.white),
    symmetric: choose(SQI_LIMITS.symmetric),
    asymmetry: choose(SQI_LIMITS.asymmetry),
  };
}

/** That of the PRT from which the ray's SQI is taken. */
function findRayNyquistMps(
  { nyquistMps = Number.NaN, prtS = 1, instrument }: StepContext,
  ray: number,
): number {
  const rayPrtS = instrument?.prtByRayS?.[ray] ?? prtS;
  return (nyquistMps * nyquistVelocityMps(1, rayPrtS)) / nyquistVelocityMps(1, prtS, instrument?.prtRatio);
}

/** The mean SQI of the strong gates around one, along its ray. NaN unless most of them are strong. */
function averageSqi(sqi: Float32Array, snrDb: Float32Array, index: number, gateCount: number): number {
  const gate = index % gateCount;
  const reach = SECOND_TRIP_GATES >> 1;
  let sum = 0;
  let count = 0;
  for (let at = index - Math.min(reach, gate); at <= index + Math.min(reach, gateCount - 1 - gate); at++) {
    if (!(snrDb[at] > MIN_SECOND_TRIP_SNR_DB)) continue;
    sum += sqi[at];
    count++;
  }
  return count > reach ? sum / count : Number.NaN;
}
