import { type Dwell, defineStep, type IqChannel, port, quantity } from '@echosift/core';
import { covariances, type Scratch } from '@echosift/kernels';
import * as z from 'zod';
import { changeDwells, copyChannels, listChannels } from '../change-dwells.ts';

const MIN_PULSES = 8;
/** ⟨|x|⟩² / ⟨|x|²⟩ of Gaussian echo or noise. A spike lowers it. */
const RAYLEIGH_EVENNESS = Math.PI / 4;
/** A spike is this much stronger than one of the pulses beside it. Echo fades more slowly than that. */
const MIN_STEP = 8;
/** A gate is searched when its evenness is under what the weakest spike would leave, plus this. */
const EVENNESS_MARGIN = 0.03;
const SEARCH_ROUNDS = 3;

/** For each gate that was hit, the pulses. */
type Hits = Map<number, Set<number>>;

export const interference = defineStep({
  name: 'iq/interference',
  description: "Replaces single samples that another radar's pulses have hit, from the pulses beside them.",
  example: `
interference: { use: iq/interference, in: { scan: read }, with: { threshold: 15 dB } }
moments: { use: moments/pulse-pair, in: { scan: interference } }`,
  options: z.strictObject({
    threshold: quantity
      .in('dB')
      .refine((db) => db >= 6, 'must be at least 6 dB')
      .prefault('13 dB')
      .describe("How far a sample must lie above the mean power of its gate's other samples."),
  }),
  inputs: { scan: port.scan() },
  outputs: { scan: port.scan() },
  run({ scan }, { threshold }) {
    if (!scan.iq) return { scan };
    // A pipeline reads each ray more than once.
    const hitsByRay: Hits[] = [];
    const repair = (dwell: Dwell, ray: number, scratch: Scratch): Dwell => {
      hitsByRay[ray] ??= findHits(scratch, dwell, 10 ** (threshold / 10));
      if (hitsByRay[ray].size === 0) return dwell;
      const channels = copyChannels(scratch, dwell);
      for (const channel of channels)
        for (const [gate, pulses] of hitsByRay[ray]) interpolateHits(dwell, channel, gate, pulses);
      return { ...dwell, h: channels[0], v: channels[1] };
    };
    return { scan: changeDwells(scan, scan.iq, repair) };
  },
});

/** A hit in either channel counts for both, since the other has most likely been hit more weakly. */
function findHits(scratch: Scratch, dwell: Dwell, ratio: number): Hits {
  const { pulseCount, gateCount } = dwell;
  const hits: Hits = new Map();
  if (pulseCount < MIN_PULSES) return hits;
  const others = pulseCount - 1;
  const maxEvenness =
    (others * Math.sqrt(RAYLEIGH_EVENNESS) + Math.sqrt(ratio)) ** 2 / (pulseCount * (others + ratio)) +
    EVENNESS_MARGIN;
  const powers = new Float64Array(pulseCount);
  for (const samples of listChannels(dwell)) {
    const { i, q } = samples;
    const { powerH, amplitudeH } = covariances(scratch, { pulseCount, gateCount, h: samples });
    for (let gate = 0; gate < gateCount; gate++) {
      const amplitudeSquared = amplitudeH[gate] * amplitudeH[gate];
      if (!(amplitudeSquared < maxEvenness * powerH[gate])) continue;
      for (let pulse = 0, at = gate; pulse < pulseCount; pulse++, at += gateCount)
        powers[pulse] = i[at] * i[at] + q[at] * q[at];
      const limit = ratio * findLevel(powers, amplitudeSquared / RAYLEIGH_EVENNESS, ratio);
      for (let pulse = 0; pulse < pulseCount; pulse++) {
        if (!(powers[pulse] > limit && limit > 0)) continue;
        const beside = Math.min(powers[pulse - 1] ?? powers[1], powers[pulse + 1] ?? powers[pulse - 1]);
        if (powers[pulse] > MIN_STEP * beside)
          hits.set(gate, (hits.get(gate) ?? new Set<number>()).add(pulse));
      }
    }
  }
  return hits;
}

/** The mean power without the spikes. It starts from the mean amplitude, which spikes raise far less. */
function findLevel(powers: Float64Array, start: number, ratio: number): number {
  let level = start;
  for (let round = 0; round < SEARCH_ROUNDS; round++) {
    const limit = (ratio / 2) * level;
    let sum = 0;
    let count = 0;
    for (let pulse = 0; pulse < powers.length; pulse++) {
      if (powers[pulse] > limit) continue;
      sum += powers[pulse];
      count++;
    }
    level = sum / count;
    if (count === powers.length) break;
  }
  return level;
}

/** x[n] = (ρ·x[n-1] + ρ*·x[n+1]) / (1 + |ρ|²), the best guess for a series with the lag-1 correlation ρ. */
function interpolateHits(dwell: Dwell, samples: IqChannel, gate: number, hits: ReadonlySet<number>): void {
  const { pulseCount, gateCount } = dwell;
  const { i, q } = samples;
  for (const pulse of hits) {
    let [re, im, weight] = [0, 0, 0];
    for (const side of [-1, 1]) {
      const other = pulse + side;
      if (other < 0 || other >= pulseCount || hits.has(other)) continue;
      const [rhoRe, rhoIm] = correlateNeighbours(dwell, samples, gate, hits, Math.min(pulse, other));
      const at = other * gateCount + gate;
      re += rhoRe * i[at] + side * rhoIm * q[at];
      im += rhoRe * q[at] - side * rhoIm * i[at];
      weight = weight ? 1 + rhoRe * rhoRe + rhoIm * rhoIm : 1;
    }
    i[pulse * gateCount + gate] = weight && re / weight;
    q[pulse * gateCount + gate] = weight && im / weight;
  }
}

/** ρ from pulse `from` to the next. With staggered PRT it is taken over the pairs that have the same interval. */
function correlateNeighbours(
  { pulseCount, gateCount, staggeredPrtsS }: Dwell,
  { i, q }: IqChannel,
  gate: number,
  hits: ReadonlySet<number>,
  from: number,
): [number, number] {
  const step = staggeredPrtsS ? 2 : 1;
  let [re, im, power] = [0, 0, 0];
  for (let pulse = from % step; pulse + 1 < pulseCount; pulse += step) {
    if (hits.has(pulse) || hits.has(pulse + 1)) continue;
    const at = pulse * gateCount + gate;
    const next = at + gateCount;
    re += i[next] * i[at] + q[next] * q[at];
    im += q[next] * i[at] - i[next] * q[at];
    power += (i[at] * i[at] + q[at] * q[at] + i[next] * i[next] + q[next] * q[next]) / 2;
  }
  return power > 0 ? [re / power, im / power] : [0, 0];
}
