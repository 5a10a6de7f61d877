import {
  type Dwell,
  type IqSeries,
  nyquistVelocityMps,
  quantity,
  type RayEstimator,
  type StepContext,
} from '@echosift/core';
import { covariances, holdPlanes, type Planes, type Scratch, withScratch } from '@echosift/kernels';
import * as z from 'zod';
import { calibrate, fromDecibels } from './calibration.ts';
import { markClipping } from './clipping.ts';
import type { EchoMethod, Measurement, Noise } from './echo.ts';
import {
  type Rows,
  writeAlignment,
  writeMotion,
  writePolarimetry,
  writePower,
  writeQuality,
  writeUnfilteredPower,
} from './ray-moments.ts';

/** Noise alone passes this at about one gate in 5000. */
const DETECTION_STANDARD_ERRORS = 4;

/** The options that every estimator has. */
export const ESTIMATOR_OPTIONS = z.strictObject({
  noise: z
    .enum(['calibration', 'data'])
    .default('calibration')
    .describe('Where the noise power comes from: the file or profile (else the data), or always the data.'),
  'gas-attenuation': quantity
    .in('dB/km')
    .refine((dbPerKm) => dbPerKm >= 0, 'must not be negative')
    .prefault(0)
    .describe('Two-way loss in the air, which is added back to reflectivity.'),
  'min-snr': quantity
    .in('dB')
    .optional()
    .describe('Weaker gates have no echo. By default 4 standard errors of the noise: -3 dB for 64 pulses.'),
});

/** Makes calibrated moments of the echo that `method` finds in each dwell of a sweep. */
export function estimateWith(
  method: EchoMethod,
  options: z.output<typeof ESTIMATOR_OPTIONS>,
  iq: IqSeries,
  context: StepContext,
): RayEstimator<keyof Rows> {
  const calibration = calibrate(iq, options, context);
  const { noise } = calibration;
  const findNyquistMps = createNyquistFinder(context);
  return (dwell, out, _ray, unmeasured) =>
    withScratch((scratch) => {
      const floor = noise.h * findMinSnr(options['min-snr'], dwell.pulseCount);
      const measured = measure(scratch, dwell, noise, dwell.h, dwell.v);
      const echo = method(measured);
      const signal = detect(echo.signalH, floor);
      markUnmeasured(measured, signal, unmeasured);
      writePower(signal, calibration, out);
      if (!dwell.hasRandomPhase) writeMotion(signal, echo.motion(), findNyquistMps(dwell), out);
      writeQuality(echo, measured.covariances, out);
      if (measured.v) writePolarimetry(signal, echo.polarimetry(measured.v), calibration, out);
      // Alternating pulses need a known phase for any covariance of H and V.
      if (dwell.hasRandomPhase && dwell.vDelayS)
        for (const row of [out.PHIDP, out.RHOHV]) row.fill(Number.NaN);
      let receivedH = measured;
      if (dwell.unfilteredH) {
        const unfiltered = measure(scratch, dwell, noise, dwell.unfilteredH);
        receivedH = unfiltered;
        const received = detect(method(unfiltered).signalH, floor);
        writeUnfilteredPower(received, signal, calibration, out);
        writeAlignment(received, unfiltered.covariances, out);
      } else {
        out.DBTH.set(out.DBZH);
        writeAlignment(signal, measured.covariances, out);
      }
      if (writeClipping(receivedH, out.CLIPPED))
        context.warn(
          'some samples are clipped at the limit of the receiver, so their gates read low. CLIPPED shows which',
        );
    });
}

function writeClipping(received: Measurement, shares: Float32Array): boolean {
  const {
    h,
    v,
    noise,
    covariances: { powerH, powerV },
  } = received;
  const clipsH = markClipping(received, h, powerH, noise.h, shares);
  return (v !== undefined && markClipping(received, v, powerV, noise.v, shares)) || clipsH;
}

/** Blanks the gates with no echo, in place, which spares the estimator its work there. */
function detect(signal: Float32Array, floor: number): Float32Array {
  for (let gate = 0; gate < signal.length; gate++) if (!(signal[gate] > floor)) signal[gate] = Number.NaN;
  return signal;
}

function findMinSnr(statedDb: number | undefined, pulseCount: number): number {
  return statedDb === undefined ? DETECTION_STANDARD_ERRORS / Math.sqrt(pulseCount) : fromDecibels(statedDb);
}

function measure(
  scratch: Scratch,
  { pulseCount, gateCount, staggeredPrtsS, vDelayS }: Dwell,
  noise: Noise,
  h: Planes,
  v?: Planes,
): Measurement {
  const pulses = { pulseCount, gateCount, h: holdPlanes(scratch, h), v: v && holdPlanes(scratch, v) };
  return { ...pulses, staggeredPrtsS, vDelayS, covariances: covariances(scratch, pulses), noise, scratch };
}

/** A gate with a missing or overflowing sample was not measured, and loses its signal if that is H's. */
function markUnmeasured(
  { covariances: { powerH, powerV } }: Measurement,
  signal: Float32Array,
  unmeasured: Uint8Array,
): void {
  for (let gate = 0; gate < powerH.length; gate++) {
    if (Number.isFinite(powerH[gate] + powerV[gate])) continue;
    unmeasured[gate] = 1;
    if (!Number.isNaN(powerV[gate])) signal[gate] = Number.NaN;
  }
}

/** The result gives the velocity at which the phase moves by π from one row of a dwell to the next. */
function createNyquistFinder(context: StepContext): (dwell: Dwell) => number {
  const { scan, nyquistMps, prtS: sweepPrtS, instrument, warn } = context;
  const wavelengthM =
    scan.wavelengthM ??
    (nyquistMps && sweepPrtS && nyquistMps / nyquistVelocityMps(1, sweepPrtS, instrument?.prtRatio));
  if (wavelengthM === undefined && nyquistMps === undefined) {
    warn(
      'the wavelength is not known, so there is no velocity or spectrum width (VRADH, WRADH). ' +
        'Give wavelength or frequency in a radar profile (--radar).',
    );
  }
  return ({ prtS }) => (wavelengthM && prtS > 0 ? wavelengthM / (4 * prtS) : (nyquistMps ?? Number.NaN));
}
