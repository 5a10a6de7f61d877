import type { IqSeries } from '@echosift/core';
import { covariances, type Planes, type PulseShape, withScratch } from '@echosift/kernels';
import { magnitudeAt, type Noise } from './echo.ts';

const SAMPLED_RAYS = 24;
/** White noise has |R(1)| / R(0) under 1 / √pulses at 63 % of its gates, whatever its power. */
const WHITE_LIMIT = 1;
/** Fewer white gates than this may be chance, or echo with a very wide spectrum. */
const MIN_WHITE_SHARE = 0.03;
/** The search for the noise level starts among the weakest white gates... */
const START_QUANTILE = 0.1;
/** ...and takes in those up to this many standard errors above it. */
const SPREAD_LIMIT = 3;
const SEARCH_ROUNDS = 5;
/** The sixth difference, which takes 40 dB off a spectrum an eighth of the Nyquist velocity wide. */
const DIFFERENCE = [1, -6, 15, -20, 15, -6, 1];
const DIFFERENCE_GAIN = DIFFERENCE.reduce((sum, tap) => sum + tap * tap, 0);
/** Neighbouring differences overlap: this many are worth one independent sample. */
const DIFFERENCES_PER_SAMPLE = 3.2;

/** The noise of a sweep, from its own samples. Zero for a channel that shows none. */
export function estimateNoise(iq: IqSeries, rayCount: number): Noise {
  const count = Math.min(rayCount, SAMPLED_RAYS);
  const rays = Array.from({ length: count }, (_, index) => Math.floor((index * rayCount) / count));
  const findNoise = (channel: 'h' | 'v'): number => {
    const gather = (measure: GateMeasure): GatePower[] =>
      rays.flatMap((ray) => iq.withDwell(ray, (dwell) => measureGates(dwell, dwell[channel], measure)));
    const gates = gather((gate) => gate);
    const white = gates.filter(({ isWhite }) => isWhite);
    if (white.length > MIN_WHITE_SHARE * gates.length) return findLowestLevel(white);
    return findLowestLevel(gather(measureBesideEcho));
  };
  return { h: findNoise('h'), v: findNoise('v') };
}

interface GatePower {
  readonly gate: number;
  readonly power: number;
  /** How many independent samples of noise the power is worth. */
  readonly sampleCount: number;
  readonly isWhite: boolean;
  readonly dopplerRad: number;
}

type GateMeasure = (found: GatePower, shape: PulseShape, samples: Planes) => GatePower;

/** Leaves out gates that are missing or blanked. */
function measureGates(shape: PulseShape, samples: Planes | undefined, measure: GateMeasure): GatePower[] {
  if (!samples) return [];
  const { pulseCount, gateCount } = shape;
  return withScratch((scratch) => {
    const { powerH, lagOneH } = covariances(scratch, { pulseCount, gateCount, h: samples });
    return Array.from(powerH, (power, gate) => {
      const isWhite = magnitudeAt(lagOneH, gate) * Math.sqrt(pulseCount) < WHITE_LIMIT * power;
      const dopplerRad = Math.atan2(lagOneH.q[gate], lagOneH.i[gate]);
      return measure({ gate, power, sampleCount: pulseCount, isWhite, dopplerRad }, shape, samples);
    }).filter(({ power }) => power > 0 && Number.isFinite(power));
  });
}

/** For a sweep full of echo: the power that is left once the gate's own Doppler frequency is differenced away. */
function measureBesideEcho(
  found: GatePower,
  { pulseCount, gateCount }: PulseShape,
  { i, q }: Planes,
): GatePower {
  const tapsI = DIFFERENCE.map((tap, lag) => tap * Math.cos(found.dopplerRad * lag));
  const tapsQ = DIFFERENCE.map((tap, lag) => -tap * Math.sin(found.dopplerRad * lag));
  const count = Math.max(0, pulseCount - DIFFERENCE.length + 1);
  let sum = 0;
  for (let pulse = 0; pulse < count; pulse++) {
    let re = 0;
    let im = 0;
    for (let lag = 0; lag < DIFFERENCE.length; lag++) {
      const at = (pulse + lag) * gateCount + found.gate;
      re += tapsI[lag] * i[at] - tapsQ[lag] * q[at];
      im += tapsI[lag] * q[at] + tapsQ[lag] * i[at];
    }
    sum += re * re + im * im;
  }
  const sampleCount = Math.max(1, count / DIFFERENCES_PER_SAMPLE);
  return { ...found, power: sum / count / DIFFERENCE_GAIN, sampleCount };
}

/** The mean power of the weakest cluster of gates. */
function findLowestLevel(gates: readonly GatePower[]): number {
  if (gates.length === 0) return 0;
  const powers = Float64Array.from(gates, ({ power }) => power).sort();
  const { sampleCount } = gates[gates.length >> 1];
  // The median of a mean of n exponential powers lies 1 / 3n under its mean.
  const medianShare = 1 - 1 / (3 * sampleCount);
  let level = powers[Math.floor(START_QUANTILE * powers.length)];
  for (let round = 0; round < SEARCH_ROUNDS; round++) {
    const limit = level * (1 + SPREAD_LIMIT / Math.sqrt(sampleCount));
    level = powers[powers.findLastIndex((power) => power <= limit) >> 1] / medianShare;
  }
  return level;
}
