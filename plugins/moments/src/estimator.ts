import { type Dwell, type IqSeries, quantity, type RayEstimator, type StepContext } from '@echosift/core';
import { covariances, holdPlanes, type Planes, type Scratch, withScratch } from '@echosift/kernels';
import * as z from 'zod';
import { calibrate, fromDecibels } from './calibration.ts';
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
  const nyquistOf = nyquistSource(context);
  return (dwell, out, _ray, unmeasured) =>
    withScratch((scratch) => {
      const floor = noise.h * leastSnr(options['min-snr'], dwell.pulseCount);
      const measured = measure(scratch, dwell, noise, dwell.h, dwell.v);
      const echo = method(measured);
      const signal = detect(echo.signalH, floor);
      markUnmeasured(measured, signal, unmeasured);
      writePower(signal, calibration, out);
      writeMotion(signal, echo.motion(), nyquistOf(dwell), out);
      writeQuality(signal, measured.covariances, out);
      if (measured.v) writePolarimetry(signal, echo.polarimetry(measured.v), calibration, out);
      if (dwell.unfilteredH) {
        const unfiltered = measure(scratch, dwell, noise, dwell.unfilteredH);
        const received = detect(method(unfiltered).signalH, floor);
        writeUnfilteredPower(received, signal, calibration, out);
        writeAlignment(received, unfiltered.covariances, out);
      } else {
        out.DBTH.set(out.DBZH);
        writeAlignment(signal, measured.covariances, out);
      }
    });
}

/** Blanks the gates with no echo, in place, which spares the estimator its work there. */
function detect(signal: Float32Array, floor: number): Float32Array {
  for (let gate = 0; gate < signal.length; gate++) if (!(signal[gate] > floor)) signal[gate] = Number.NaN;
  return signal;
}

function leastSnr(statedDb: number | undefined, pulseCount: number): number {
  return statedDb === undefined ? DETECTION_STANDARD_ERRORS / Math.sqrt(pulseCount) : fromDecibels(statedDb);
}

function measure(
  scratch: Scratch,
  { pulseCount, gateCount }: Dwell,
  noise: Noise,
  h: Planes,
  v?: Planes,
): Measurement {
  const pulses = { pulseCount, gateCount, h: holdPlanes(scratch, h), v: v && holdPlanes(scratch, v) };
  return { ...pulses, covariances: covariances(scratch, pulses), noise, scratch };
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

function nyquistSource({ scan: { wavelengthM }, nyquistMps, warn }: StepContext): (dwell: Dwell) => number {
  if (wavelengthM === undefined && nyquistMps === undefined) {
    warn(
      'the wavelength is not known, so there is no velocity or spectrum width (VRADH, WRADH). ' +
        'Give wavelength or frequency in a radar profile (--radar).',
    );
  }
  return ({ prtS }) => (wavelengthM && prtS > 0 ? wavelengthM / (4 * prtS) : (nyquistMps ?? Number.NaN));
}
