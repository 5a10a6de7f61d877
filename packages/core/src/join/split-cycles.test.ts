import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splitCycles } from './split-cycles.ts';

const NOON_MS = Date.UTC(2024, 5, 1, 12);
const INTERLEAVED_DEG = [
  7.5, 5.5, 3.5, 1.6, 0.4, 40, 30, 20, 13, 9.5, 6.5, 4.5, 2.5, 1, -0.2, 35, 25, 16, 11, 8.5,
];

const SCHEDULES = {
  'down and then up, with a pause': {
    anglesDeg: [5.5, 4.5, 3.5, 2.5, 1.5, 0.5, 8, 12, 17, 25],
    firstS: 58,
    stepS: 20,
  },
  'upwards without a pause': { anglesDeg: [0.5, 1.5, 2.5, 4, 6, 9], firstS: 0, stepS: 50 },
  'downwards without a pause': { anglesDeg: [8, 3.6, 1.6, 1, 0.4], firstS: 2, stepS: 60 },
  'interleaved, with the time in the names': {
    anglesDeg: INTERLEAVED_DEG,
    firstS: -8,
    stepS: 15,
    isNamed: true,
  },
  'with a repeated cut and one nominal time': {
    anglesDeg: [0.5, 1.5, 3, 0.5, 6],
    firstS: 10,
    stepS: 55,
    isNominal: true,
  },
};

const sweepsOf = ({ anglesDeg, firstS, stepS, isNamed, isNominal }, periodS = 300) =>
  [0, 1, 2, 3].flatMap((cycle) =>
    anglesDeg.map((angleDeg, index) => {
      const cycleMs = NOON_MS + 1000 * cycle * periodS;
      const startMs = cycleMs + 1000 * (firstS + index * stepS);
      return {
        cycle,
        angleDeg,
        startMs,
        nominalMs: isNominal ? cycleMs : startMs,
        nameStamp: String(isNamed ? cycleMs : startMs),
      };
    }),
  );

const cyclesIn = (sweeps) =>
  splitCycles(sweeps).map((volume) => [...new Set(volume.map(({ cycle }) => cycle))]);

it('keeps a volume of 15 minutes whole when the radar pauses on its way up', () => {
  const anglesDeg = [0.5, 1, 1.5, 2, 2.5, 4, 8, 14, 24, 40];
  const startsS = [20, 80, 113, 145, 194, 225, 257, 369, 402, 436];
  const sweeps = [0, 1].flatMap((cycle) =>
    anglesDeg.map((angleDeg, index) => {
      const startMs = NOON_MS + 1000 * (900 * cycle + startsS[index]);
      return { cycle, angleDeg, startMs, nominalMs: startMs };
    }),
  );
  expect(cyclesIn(sweeps)).toEqual([[0], [1]]);
});

describe.each(Object.entries(SCHEDULES))('a radar that scans %s', (_name, schedule) => {
  const all = sweepsOf(schedule);

  it('gives each cycle whole, wherever the files start and end', () => {
    for (let first = 0; first < all.length; first++) {
      for (let end = first + 1; end <= all.length; end++) {
        const sweeps = all.slice(first, end);
        expect(cyclesIn(sweeps.toReversed()), `${first} to ${end}`).toEqual(
          [...new Set(sweeps.map(({ cycle }) => cycle))].map((cycle) => [cycle]),
        );
      }
    }
  });

  it('mixes no cycles, whichever files are missing', () => {
    const property = fc.property(fc.subarray(all), (sweeps) => {
      expect(cyclesIn(sweeps).filter((cycles) => cycles.length > 1)).toEqual([]);
      expect(splitCycles(sweeps).flat()).toHaveLength(sweeps.length);
    });
    fc.assert(property, { numRuns: 300 });
  });
});

it.each([
  ['without a pause', { anglesDeg: [0.5, 1.5, 2.5, 4, 6, 9], firstS: 130, stepS: 40 }, 240],
  ['of ten minutes', { anglesDeg: [0.5, 1.5, 2.5, 4, 6, 9, 14, 20], firstS: 0, stepS: 60 }, 600],
  ['that start at two past', { anglesDeg: [0.5, 1.5, 2.5, 4, 6, 9], firstS: 120, stepS: 40 }, 300],
])('keeps cycles whole that do not follow the five minutes of the clock: %s', (_name, schedule, periodS) => {
  expect(cyclesIn(sweepsOf(schedule, periodS))).toEqual([[0], [1], [2], [3]]);
});
