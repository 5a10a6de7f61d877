import type { Random } from './random.ts';

/** Random impulses stand this far apart, in units of 1 / width: close enough to leave no ripple in the power. */
const IMPULSE_SPACING = 0.9;
/** An impulse is followed until it has fallen by 95 dB. */
const IMPULSE_REACH = 3.3;
const MIN_WIDTH_RAD = 1e-4;
/** Wider spectra are white. */
const MAX_WIDTH_RAD = 2 * Math.PI;

/**
 * Two independent complex series with a mean power of 1 and a Gaussian spectrum about zero. Each is random
 * impulses smoothed by a Gaussian pulse, so, unlike the result of an inverse FFT, it does not repeat.
 */
export class Fading {
  /** For each pulse: I and Q of the first series, then of the second. */
  readonly samples: Float64Array;
  private readonly impulsesI: Float32Array;
  private readonly impulsesQ: Float32Array;

  constructor(pulseCount: number) {
    this.samples = new Float64Array(4 * pulseCount);
    this.impulsesI = new Float32Array(2 * impulseCount(pulseCount, MAX_WIDTH_RAD));
    this.impulsesQ = new Float32Array(this.impulsesI.length);
  }

  /** `widthRad` is the deviation of the spectrum, in radians for each pulse. */
  draw(random: Random, widthRad: number): void {
    const width = Math.min(Math.max(widthRad, MIN_WIDTH_RAD), MAX_WIDTH_RAD);
    const count = impulseCount(this.samples.length / 4, width);
    const amplitude = Math.sqrt(IMPULSE_SPACING * Math.sqrt(2 / Math.PI));
    random.fillGaussian(this.impulsesI, this.impulsesQ, 2 * count, amplitude);
    this.samples.fill(0);
    const start = random.between(0, IMPULSE_SPACING) - IMPULSE_REACH;
    for (let impulse = 0; impulse < count; impulse++) {
      this.addImpulse(2 * impulse, (start + impulse * IMPULSE_SPACING) / width, width);
    }
  }

  private addImpulse(index: number, centre: number, width: number): void {
    const { samples, impulsesI, impulsesQ } = this;
    const first = Math.max(0, Math.ceil(centre - IMPULSE_REACH / width));
    const last = Math.min(samples.length / 4 - 1, Math.floor(centre + IMPULSE_REACH / width));
    const firstI = impulsesI[index];
    const firstQ = impulsesQ[index];
    const secondI = impulsesI[index + 1];
    const secondQ = impulsesQ[index + 1];
    // exp(-(width · offset)²), stepped along by its ratio from one pulse to the next.
    const offset = width * (first - centre);
    const ratioStep = Math.exp(-2 * width * width);
    let weight = Math.exp(-offset * offset);
    let ratio = Math.exp(-width * (2 * offset + width));
    for (let at = 4 * first; at <= 4 * last; at += 4) {
      samples[at] += weight * firstI;
      samples[at + 1] += weight * firstQ;
      samples[at + 2] += weight * secondI;
      samples[at + 3] += weight * secondQ;
      weight *= ratio;
      ratio *= ratioStep;
    }
  }
}

function impulseCount(pulseCount: number, widthRad: number): number {
  return Math.ceil((pulseCount * widthRad + 2 * IMPULSE_REACH) / IMPULSE_SPACING);
}
