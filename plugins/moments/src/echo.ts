import type { Dwell } from '@echosift/core';
import type { Covariances, Planes, Pulses, Scratch } from '@echosift/kernels';

/** Mean noise power of each receiver, in the unit of `i² + q²`. */
export interface Noise {
  readonly h: number;
  readonly v: number;
}

/** The Doppler spectrum of each gate, in radians for each row of the dwell. The mean may pass ±π where a mode unfolds it. */
export interface Motion {
  readonly meanRad: Float32Array;
  readonly widthRad: Float32Array;
}

export interface Polarimetry {
  readonly signalV: Float32Array;
  /** ⟨V·H*⟩ */
  readonly cross: Planes;
}

/** What an estimator finds in one dwell, free of noise and not yet calibrated. */
export interface Echo {
  /** Gates with no echo are set to NaN here before the rest is asked for. */
  readonly signalH: Float32Array;
  /** The magnitude of the covariance that SQI is taken from, when that is not R(1). */
  coherentPowerAt?(gate: number): number;
  motion(): Motion;
  /** Called only on a dwell that has V. */
  polarimetry(v: Planes): Polarimetry;
}

/** A dwell in the kernels' memory, with what every estimator starts from. */
export interface Measurement extends Pulses, Pick<Dwell, 'staggeredPrtsS' | 'vDelayS'> {
  readonly covariances: Covariances;
  readonly noise: Noise;
  readonly scratch: Scratch;
}

export type EchoMethod = (measurement: Measurement) => Echo;

export function subtractNoise(scratch: Scratch, power: Float32Array, noise: number): Float32Array {
  const signal = scratch.floats(power.length);
  for (let gate = 0; gate < power.length; gate++) signal[gate] = power[gate] - noise;
  return signal;
}

/** √(2 ln(S / |R|)), the width of a Gaussian spectrum in radians for each lag of R. */
export function estimateWidthRad(signal: number, lagMagnitude: number): number {
  const decay = signal / lagMagnitude;
  // Chance can leave more at a lag than at lag 0: the spectrum is then too narrow to measure.
  return decay <= 1 ? 0 : Math.sqrt(2 * Math.log(decay));
}

export function magnitudeAt({ i, q }: Planes, gate: number): number {
  return Math.sqrt(i[gate] * i[gate] + q[gate] * q[gate]);
}

export function findPhasesRad(scratch: Scratch, { i, q }: Planes, signal: Float32Array): Float32Array {
  const phases = scratch.floats(i.length);
  for (let gate = 0; gate < i.length; gate++)
    phases[gate] = signal[gate] > 0 ? Math.atan2(q[gate], i[gate]) : Number.NaN;
  return phases;
}
