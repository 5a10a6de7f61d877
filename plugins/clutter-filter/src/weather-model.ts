import { type Design, MAX_LAG, type Notch } from './design.ts';

const ROUNDS = 6;
/** What is left of an echo cannot show that the notch took more of it than this. */
const MAX_LOST_SHARE = 0.85;
/** The lag-1 correlation of the narrowest weather: its spectrum is 0.15 rad wide. */
const MAX_CORRELATION = 0.989;
const NEGLIGIBLE = 1e-3;

/** An echo with a Gaussian spectrum, of which a notch has taken a part. One object serves gate after gate. */
export class WeatherModel {
  /** The lag-1 correlation. That at lag `m` has its phase `m` times, and its size to the power of `m²`. */
  re = 0;
  im = 0;
  /** The power that the notch took, for each unit that it left. */
  lostForKept = 0;
  private lostShare = 0;
  private lostRe = 0;
  private lostIm = 0;

  /** Finds the echo that leaves this signal power and lag-1 covariance of the tapered samples. */
  fit({ lagOneGain }: Design, notch: Notch, power: number, lagOneRe: number, lagOneIm: number): void {
    const keptRe = lagOneRe / (power * lagOneGain);
    const keptIm = lagOneIm / (power * lagOneGain);
    this.correlate(keptRe, keptIm);
    for (let round = 0; round < ROUNDS; round++) {
      this.passThrough(notch);
      const keptShare = 1 - this.lostShare;
      this.correlate(keptShare * keptRe + this.lostRe, keptShare * keptIm + this.lostIm);
    }
    const lostShare = Math.min(Math.max(0, this.lostShare), MAX_LOST_SHARE);
    this.lostForKept = lostShare / (1 - lostShare);
  }

  clear(): void {
    this.re = 0;
    this.im = 0;
    this.lostForKept = 0;
  }

  private correlate(re: number, im: number): void {
    const shrink = Math.min(1, MAX_CORRELATION / Math.sqrt(re * re + im * im));
    this.re = shrink * re;
    this.im = shrink * im;
  }

  /** What the notch takes from the model's power and from its lag-1 correlation. */
  private passThrough({ lagWeights }: Notch): void {
    const fading = this.re * this.re + this.im * this.im;
    let stepRe = this.re;
    let stepIm = this.im;
    let re = 1;
    let im = 0;
    let lostShare = lagWeights[0];
    let lostRe = lagWeights[1];
    let lostIm = 0;
    for (let lag = 1; lag < MAX_LAG && re * re + im * im > NEGLIGIBLE * NEGLIGIBLE; lag++) {
      const nextRe = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = nextRe;
      stepRe *= fading;
      stepIm *= fading;
      lostShare += 2 * lagWeights[lag] * re;
      lostRe += (lagWeights[lag - 1] + lagWeights[lag + 1]) * re;
      lostIm += (lagWeights[lag - 1] - lagWeights[lag + 1]) * im;
    }
    this.lostShare = lostShare;
    this.lostRe = lostRe;
    this.lostIm = lostIm;
  }
}
