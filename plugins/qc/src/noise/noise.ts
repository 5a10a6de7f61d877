import { defineStep, type Field, type Geometry, port } from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import { adjacentRays } from '../adjacent-rays.ts';
import { clearWhereMeasured, flagField, SET } from '../flag.ts';
import { findNoiseFloor } from './noise-floor.ts';

const REACH_GATES = 2;
/** One noise gate in ten lies above its top, so half of 15 do so about three times in 100,000. */
const MIN_SIGNAL_SHARE = 0.5;
/** A single gate is signal when it is this far above the top of the noise. Noise never is. */
const LONE_SIGNAL_DB = 7;

export const noise = defineStep({
  name: 'qc/noise',
  description:
    'Flags receiver noise in a sweep that the radar has not thresholded. In any other it flags nothing.',
  example: 'noise: { use: qc/noise, in: { z: read.DBZH } }',
  inputs: { z: port.field('dBZ') },
  outputs: {
    flag: port.optional(port.classes()),
    signal: port.like('z', 'Reflectivity without the gates of noise'),
  },
  run({ z }, _options, { geometry, wanted }) {
    const { noiseTopDbz } = findNoiseFloor(z, geometry);
    const signalDbz = noiseTopDbz && keepSignal(z.values, noiseTopDbz, geometry);
    return {
      signal: signalDbz ?? z,
      flag: wanted.has('flag') ? flagLostGates(z, signalDbz ?? z.values) : undefined,
    };
  },
});

function keepSignal(zDbz: Float32Array, topDbz: Float32Array, geometry: Geometry): Float32Array {
  const { rayCount, gateCount } = geometry;
  const aboveTop = countAboveTop(zDbz, topDbz);
  const { before, after } = adjacentRays(geometry);
  const signalDbz = zDbz.slice();
  for (let ray = 0; ray < rayCount; ray++) {
    const starts = [before[ray], ray, after[ray]]
      .filter((other) => other !== NO_RAY)
      .map((other) => other * gateCount);
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (!(zDbz[index] < topDbz[gate] + LONE_SIGNAL_DB)) continue;
      let count = 0;
      for (let row = 0; row < starts.length; row++) count += aboveTop[starts[row] + gate];
      const windowGates = Math.min(gate, REACH_GATES) + 1 + Math.min(gateCount - 1 - gate, REACH_GATES);
      if (count < MIN_SIGNAL_SHARE * starts.length * windowGates) signalDbz[index] = Number.NaN;
    }
  }
  return signalDbz;
}

/** For each gate, how many of those within reach along its ray are above the top of the noise. */
function countAboveTop(zDbz: Float32Array, topDbz: Float32Array): Uint8Array {
  const gateCount = topDbz.length;
  const counts = new Uint8Array(zDbz.length);
  for (let rayStart = 0; rayStart < zDbz.length; rayStart += gateCount) {
    for (let gate = 0; gate < gateCount; gate++) {
      if (!(zDbz[rayStart + gate] > topDbz[gate])) continue;
      const last = Math.min(gateCount - 1, gate + REACH_GATES);
      for (let other = Math.max(0, gate - REACH_GATES); other <= last; other++) counts[rayStart + other]++;
    }
  }
  return counts;
}

function flagLostGates(z: Field, signalDbz: Float32Array): Field {
  const flags = clearWhereMeasured(z.values);
  for (let gate = 0; gate < flags.length; gate++)
    if (Number.isNaN(signalDbz[gate]) && !Number.isNaN(flags[gate])) flags[gate] = SET;
  return flagField(flags, 'noise', 'Receiver noise', z);
}
