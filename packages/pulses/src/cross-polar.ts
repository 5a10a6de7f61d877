// Tells co-polar echo from cross-polar echo, which is far weaker, where the file does not say which a channel holds.
import { findMedian } from '@echosift/bytes';
import type { Dwell, IqChannel } from '@echosift/core';
import { measureCoherence } from './coherence.ts';
import { type Decoding, withLoadedDwell } from './load-dwell.ts';
import { type Ray, sampleRays } from './ray.ts';

const SAMPLED_RAYS = 4;
const SAMPLED_ALTERNATING_RAYS = 16;
const SAMPLED_PULSES = 16;
const STRONG_DB = 25;
const MIN_STRONG_GATES = 20;
/** No echo has a ZDR like this over most of its gates. */
const CROSS_POLAR_DB = 15;
/** Chance seldom makes one channel this much stronger than the other. */
const CLEARLY_STRONGER = 6;
/** The co-polar channel is that much stronger in at least this share of the gates with coherent echo. */
const MIN_DECISIVE_SHARE = 0.2;

/** Whether V lies so far below H in strong echo that it must be the cross-polar return. */
export function looksCrossPolar(rays: readonly Ray[], decoding: Decoding): boolean {
  const deficitsDb = sampleRays(rays, SAMPLED_RAYS).flatMap((ray) =>
    withLoadedDwell(ray, decoding, listDeficitsDb),
  );
  return deficitsDb.length >= MIN_STRONG_GATES && (findMedian(deficitsDb) ?? 0) > CROSS_POLAR_DB;
}

/**
 * For alternating H and V: the stored channel with the co-polar echo of an H pulse, and that of a V pulse.
 * Undefined when the sweep has echo, and neither channel is clearly the stronger in it.
 */
export function findCopolarChannels(
  rays: readonly Ray[],
  gateCount: number,
): readonly [number, number] | undefined {
  const { receivers, dualPolarisation } = rays[0].first.setup;
  if (!dualPolarisation || receivers === 'co-cross') return [0, 0];
  if (receivers === 'fixed') return [0, 1];
  const votes = [0, 0];
  for (const ray of sampleRays(rays, SAMPLED_ALTERNATING_RAYS)) {
    const [first, second] = [0, 1].map((channel) =>
      withLoadedDwell(ray, { gateCount, copolarChannels: [channel, channel] }, (dwell) =>
        [dwell.h, dwell.v ?? dwell.h].map((samples) => sumPowers(samples, dwell)),
      ),
    );
    for (const sent of [0, 1]) {
      for (let gate = 0; gate < gateCount; gate++) {
        const ratio = second[sent][gate] / first[sent][gate];
        votes[sent] += Number(ratio > CLEARLY_STRONGER) - Number(ratio < 1 / CLEARLY_STRONGER);
      }
    }
  }
  const copolarChannels = [Number(votes[0] > 0), Number(votes[1] > 0)] as const;
  const { coherent } = measureCoherence(rays, { gateCount, copolarChannels });
  const isUndecided =
    coherent >= MIN_STRONG_GATES && votes.some((vote) => Math.abs(vote) < MIN_DECISIVE_SHARE * coherent);
  return isUndecided ? undefined : copolarChannels;
}

function listDeficitsDb(dwell: Dwell): number[] {
  if (!dwell.v) return [];
  const [hDb, vDb] = [dwell.h, dwell.v].map((channel) => toDbOverFloor(sumPowers(channel, dwell)));
  return [...hDb.keys()].filter((gate) => hDb[gate] > STRONG_DB).map((gate) => hDb[gate] - vDb[gate]);
}

function sumPowers({ i, q }: IqChannel, { pulseCount, gateCount }: Dwell): Float64Array {
  const powers = new Float64Array(gateCount);
  for (let at = 0; at < Math.min(pulseCount, SAMPLED_PULSES) * gateCount; at++)
    powers[at % gateCount] += i[at] * i[at] + q[at] * q[at];
  return powers;
}

/** Against the channel's own weakest gates, so that the receivers' gains do not matter. */
function toDbOverFloor(powers: Float64Array): Float64Array {
  const measured = powers.filter((power) => power > 0).sort();
  const floor = measured[Math.floor(measured.length / 10)];
  return powers.map((power) => 10 * Math.log10(power / floor));
}
