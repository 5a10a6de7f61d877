import { regionClassCode } from '@echosift/regions';
import type { Random } from '../random.ts';
import { Covariance, toLinear } from './covariance.ts';
import { computeRangeDb, type Planes } from './planes.ts';

/** A less sensitive radar than the one that measured the sweep. */
export interface Receiver {
  /** How far its noise lies above the sweep's floor. */
  readonly noiseDb: number;
  /** Independent samples of the noise in each estimate. */
  readonly samples: number;
  /** It records a gate whose SNR is estimated above this. */
  readonly thresholdDb: number;
  readonly correctsRhohv: boolean;
  readonly nyquistMps: number;
}

export function chooseReceiver(random: Random): Receiver {
  const samples = random.between(20, 90);
  // Noise alone passes a threshold of two deviations at one gate in 40, which leaves speckle.
  const speckleDb = 10 * Math.log10(random.between(0.8, 2.5) / Math.sqrt(samples));
  return {
    noiseDb: random.between(5, 24),
    samples,
    thresholdDb: random.chance(0.25) ? speckleDb : random.between(-2, 4),
    correctsRhohv: random.chance(0.4),
    nyquistMps: random.between(8, 30),
  };
}

/**
 * Noise of power N in M samples gives a power estimate of signal S an error of variance (N² + 2 S N) / M, and the
 * cross-correlation one of (N² + N (S_h + S_v)) / M. An echo that is now lost in noise loses its label.
 */
export function raiseNoise(planes: Planes, receiver: Receiver, random: Random): void {
  const { z, labels, velocity } = planes;
  const { samples, correctsRhohv } = receiver;
  const noises = computeRangeDb(planes.geometry).map((rangeDb) =>
    toLinear(planes.floorDb + receiver.noiseDb + rangeDb),
  );
  const threshold = toLinear(receiver.thresholdDb);
  const isNoiseSeen = threshold * Math.sqrt(samples) < 3;
  const sum = new Covariance();
  for (let gate = 0; gate < z.length; gate++) {
    if (Number.isNaN(z[gate]) && !isNoiseSeen) continue;
    const noise = noises[gate % noises.length];
    const { horizontal, vertical } = sum.clear().addGate(planes, gate);
    sum.horizontal += random.normal() * Math.sqrt((noise * (noise + 2 * horizontal)) / samples);
    if (!(sum.horizontal > threshold * noise)) {
      z[gate] = Number.NaN;
      continue;
    }
    sum.vertical = Math.max(
      noise / 100,
      vertical + random.normal() * Math.sqrt((noise * (noise + 2 * vertical)) / samples),
    );
    // The beat of signal and noise scales the cross-correlation as it does the powers, and turns its phase.
    const scale = Math.sqrt((sum.horizontal * sum.vertical) / (horizontal * vertical));
    const turn =
      random.normal() * Math.sqrt((noise * (horizontal + vertical)) / (2 * samples * horizontal * vertical));
    const [real, imaginary] = horizontal > 0 ? [scale * sum.real, scale * sum.imaginary] : [0, 0];
    const crossError = noise / Math.sqrt(2 * samples);
    sum.real = real * Math.cos(turn || 0) - imaginary * Math.sin(turn || 0) + random.normal() * crossError;
    sum.imaginary =
      real * Math.sin(turn || 0) + imaginary * Math.cos(turn || 0) + random.normal() * crossError;
    sum.store(planes, gate, correctsRhohv ? 0 : noise);
    if (horizontal < noise / 4)
      labels[gate] = horizontal < noise / 30 ? regionClassCode('noise') : Number.NaN;
    if (velocity)
      velocity[gate] =
        horizontal < noise / 4
          ? random.between(-1, 1) * receiver.nyquistMps
          : velocity[gate] + random.normal() * Math.sqrt(noise / horizontal);
  }
  planes.floorDb += receiver.noiseDb + receiver.thresholdDb;
}
