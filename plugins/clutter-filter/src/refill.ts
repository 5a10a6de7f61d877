import type { Covariances, Planes } from '@echosift/kernels';
import type { Design, Notch } from './design.ts';
import { WeatherModel } from './weather-model.ts';

/** Where in the dwell the two bursts stand. There a window's weight is about its mean. */
const BURST_PLACES = [0.3, 0.7] as const;
const NEGLIGIBLE = 0.01;

/** Mean noise power of each receiver; zero when it is not known. */
export interface Noise {
  readonly h: number;
  readonly v: number;
}

/**
 * Gives back the weather and noise that a notch took, as coefficients of the notch's own series. They
 * are orthogonal to what it left, so the powers and the covariance of H and V add exactly.
 */
export class Refill {
  private readonly model = new WeatherModel();
  private readonly design: Design;
  private readonly noise: Noise;
  /** Two orthonormal shapes with the model's spectrum: real and imaginary part of each coefficient in turn. */
  private readonly shared: Float64Array;
  private readonly own: Float64Array;

  constructor(design: Design, noise: Noise) {
    this.design = design;
    this.noise = noise;
    this.shared = new Float64Array(2 * design.series.length);
    this.own = new Float64Array(2 * design.series.length);
  }

  /**
   * Sets one gate's coefficients, which are packed rows. `kept` describes what the notch left there.
   * Without `hasModel`, only the noise is given back.
   */
  fill(notch: Notch, kept: Covariances, gate: number, [h, v]: readonly Planes[], hasModel = true): void {
    const { design, noise, model, shared, own } = this;
    const { pulseCount } = design;
    const { size, lagWeights } = notch;
    const stride = kept.powerH.length;
    const noiseShare = lagWeights[0];
    const keptH = kept.powerH[gate] - (1 - noiseShare) * noise.h;
    // A model of mere noise would magnify it.
    if (keptH > noise.h && hasModel) {
      model.fit(design, notch, keptH, kept.lagOneH.i[gate] + lagWeights[1] * noise.h, kept.lagOneH.q[gate]);
    } else model.clear();

    const energyH = pulseCount * (model.lostForKept * keptH + noiseShare * noise.h);
    if (!(energyH > 0)) return;
    const amplitudeH = Math.sqrt(energyH);
    this.shape(size, BURST_PLACES[0], shared);
    for (let index = 0, at = gate; index < size; index++, at += stride) {
      h.i[at] = amplitudeH * shared[2 * index];
      h.q[at] = amplitudeH * shared[2 * index + 1];
    }
    if (!v) return;

    const keptV = Math.max(0, kept.powerV[gate] - (1 - noiseShare) * noise.v);
    const energyV = pulseCount * (model.lostForKept * keptV + noiseShare * noise.v);
    const sharedRe = (pulseCount * model.lostForKept * kept.cross.i[gate]) / amplitudeH;
    const sharedIm = (pulseCount * model.lostForKept * kept.cross.q[gate]) / amplitudeH;
    const ownAmplitude = Math.sqrt(Math.max(0, energyV - sharedRe * sharedRe - sharedIm * sharedIm));
    this.shape(size, BURST_PLACES[1], own);
    makeOrthonormal(own, shared, size);
    for (let index = 0, at = gate; index < size; index++, at += stride) {
      const re = shared[2 * index];
      const im = shared[2 * index + 1];
      v.i[at] = sharedRe * re - sharedIm * im + ownAmplitude * own[2 * index];
      v.q[at] = sharedRe * im + sharedIm * re + ownAmplitude * own[2 * index + 1];
    }
  }

  /** The part within the notch of a Gaussian burst whose power spectrum is the model's. */
  private shape(size: number, place: number, out: Float64Array): void {
    const { series, pulseCount } = this.design;
    const { model } = this;
    const centre = Math.floor(place * pulseCount);
    const reach = Math.min(centre, pulseCount - 1 - centre);
    const squared = model.re * model.re + model.im * model.im;
    for (let index = 0; index < size; index++) {
      out[2 * index] = series[index][centre];
      out[2 * index + 1] = 0;
    }
    let stepRe = model.re * Math.sqrt(squared);
    let stepIm = model.im * Math.sqrt(squared);
    for (
      let offset = 1, re = stepRe, im = stepIm;
      offset <= reach && re * re + im * im > NEGLIGIBLE * NEGLIGIBLE;
      offset++
    ) {
      for (let index = 0; index < size; index++) {
        const after = series[index][centre + offset];
        const before = series[index][centre - offset];
        out[2 * index] += re * (after + before);
        out[2 * index + 1] += im * (after - before);
      }
      stepRe *= squared * squared;
      stepIm *= squared * squared;
      const nextRe = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = nextRe;
    }
    normalise(out, size);
  }
}

/** A shape with next to nothing in it becomes zero. */
function normalise(shape: Float64Array, size: number): void {
  let energy = 0;
  for (let at = 0; at < 2 * size; at++) energy += shape[at] * shape[at];
  const factor = energy > Number.EPSILON ? 1 / Math.sqrt(energy) : 0;
  for (let at = 0; at < 2 * size; at++) shape[at] *= factor;
}

function makeOrthonormal(shape: Float64Array, to: Float64Array, size: number): void {
  let re = 0;
  let im = 0;
  for (let at = 0; at < 2 * size; at += 2) {
    re += shape[at] * to[at] + shape[at + 1] * to[at + 1];
    im += shape[at + 1] * to[at] - shape[at] * to[at + 1];
  }
  for (let at = 0; at < 2 * size; at += 2) {
    shape[at] -= re * to[at] - im * to[at + 1];
    shape[at + 1] -= re * to[at + 1] + im * to[at];
  }
  normalise(shape, size);
}
