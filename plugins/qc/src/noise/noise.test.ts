import { buildSweep, runStep } from '@echosift/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { correctRhohv } from './correct-rhohv.ts';
import { noise } from './noise.ts';
import { snr } from './snr.ts';

const GATES = 240;
const SAMPLES = 24;
const NOISE_DBZ_AT_1_KM = -35;
const UNIFORM = fc.sample(fc.noBias(fc.integer({ min: 1, max: 99_999 })), { numRuns: 20_011, seed: 1 });
const RAIN_RAYS = 40;

/** Rain on the first rays, whose SNR falls from 30 dB along and across the rays, and receiver noise everywhere. */
const trueSnrDb = (ray: number, gate: number) =>
  ray < RAIN_RAYS ? 30 - (20 * gate) / GATES - ray : Number.NEGATIVE_INFINITY;

function simulate(record: (power: number) => number) {
  const DBZH = (ray: number, gate: number) => {
    const draws = Array.from(
      { length: SAMPLES },
      (_, at) => UNIFORM[((ray * GATES + gate) * 37 + at * (ray + 3)) % UNIFORM.length],
    );
    const fading = draws.reduce((sum, draw) => sum - Math.log(draw / 100_000), 0) / SAMPLES;
    const recorded = record(fading * (1 + 10 ** (trueSnrDb(ray, gate) / 10)));
    return recorded > 0
      ? 10 * Math.log10(recorded) + NOISE_DBZ_AT_1_KM + 20 * Math.log10((gate + 0.5) / 4)
      : Number.NaN;
  };
  return buildSweep({ rayCount: 80, gateCount: GATES, fields: { DBZH } });
}

function shareOf(
  values: Float32Array,
  isCounted: (snrDb: number) => boolean,
  isHit: (value: number) => boolean,
) {
  const counted = values.filter(
    (value, index) => !Number.isNaN(value) && isCounted(trueSnrDb(Math.floor(index / GATES), index % GATES)),
  );
  return counted.filter(isHit).length / counted.length;
}

it.each([
  ['subtracted', (power: number) => power - 1],
  ['left in', (power: number) => power],
])('flags noise whose mean is %s, and keeps rain with an SNR of 3 dB', async (_name, record) => {
  const { flag, signal } = await runStep(noise, simulate(record), { in: { z: 'DBZH' } });
  expect(shareOf(flag.values, (snrDb) => snrDb < -20, Boolean)).toBeGreaterThan(0.99);
  expect(shareOf(flag.values, (snrDb) => snrDb > 3, Boolean)).toBeLessThan(0.002);
  expect(signal.values.every((value, gate) => Number.isNaN(value) === (flag.values[gate] !== 0))).toBe(true);
});

it('flags nothing in a thresholded sweep, nor in even rain that fills the sweep', async () => {
  const thresholded = simulate((power) => (power > 2 ? power - 1 : 0));
  for (const sweep of [thresholded, buildSweep({ rayCount: 80, gateCount: GATES, fields: { DBZH: 20 } })])
    expect((await runStep(noise, sweep, { in: { z: 'DBZH' } })).flag.values).not.toContain(1);
});

it.each([
  ['thresholded', (power: number) => (power > 2 ? power - 1 : 0), 1.5],
  ['with its noise left in', (power: number) => power, 2.5],
  ['with its mean noise subtracted', (power: number) => power - 1, 2.5],
])('finds the SNR of a sweep that is %s', async (_name, record, toleranceDb) => {
  const { values } = (await runStep(snr, simulate(record), { in: { z: 'DBZH' } })).snr;
  const errorsDb = Array.from({ length: 10 }, (_, ray) => values[ray * GATES + 60] - trueSnrDb(ray, 60));
  expect(Math.abs(errorsDb.reduce((sum, each) => sum + each) / errorsDb.length)).toBeLessThan(toleranceDb);
});

it("takes the file's SNR where it has one", async () => {
  const sweep = buildSweep({ fields: { DBZH: [[10, 10, Number.NaN]], SNRH: [[17, Number.NaN, 3]] } });
  const { values } = (await runStep(snr, sweep, { in: { z: 'DBZH', snr: 'SNRH' } })).snr;
  expect([...values]).toEqual([17, expect.closeTo(0), Number.NaN]);
});

it('undoes the fall of rhoHV with SNR, but not twice', async () => {
  const SNRH = (_ray: number, gate: number) => gate;
  const correct = async (RHOHV: (ray: number, gate: number) => number) =>
    (
      await runStep(correctRhohv, buildSweep({ fields: { SNRH, RHOHV } }), {
        in: { rhohv: 'RHOHV', snr: 'SNRH' },
      })
    ).rhohv.values;
  for (const value of await correct((_, gate) => 0.97 / (1 + 10 ** (-gate / 10))))
    expect(value).toBeCloseTo(0.97, 2);
  for (const value of await correct(() => 0.97)) expect(value).toBeCloseTo(0.97, 5);
});
