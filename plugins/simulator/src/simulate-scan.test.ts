import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Sweep, wrapDeg } from '@echosift/core';
import { expect, it, onTestFinished } from 'vitest';
import { Fading } from './fading.ts';
import { Random } from './random.ts';
import { simulateScan } from './simulate-scan.ts';
import { writeTruthCsv } from './truth.ts';

const SMALL = { rayCount: 24, gateCount: 100, gateSpacingM: 500, pulseCount: 8 };
const samplesOf = ({ iq }: Sweep, ray: number) => iq?.withDwell(ray, ({ h, v }) => [...h.i, ...(v?.q ?? [])]);
const valuesOf = ({ fields }: Sweep, name: string) => [...(fields.get(name)?.values ?? [])];

it('gives a ray the same samples in any order of reading, and other ones for another seed', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => simulateScan({ ...SMALL, seed }).volume.sweeps[0]);
  const wanted = samplesOf(first, 5);
  samplesOf(again, 9);
  expect(samplesOf(again, 5)).toEqual(wanted);
  expect(again.iq?.withDwell(5, ({ h }) => samplesOf(again, 6) && h.i[0])).toBe(wanted?.[0]);
  expect(samplesOf(other, 5)).not.toEqual(wanted);
});

it.each([0.03, 0.4, 1.2])('fades with the autocorrelation of a Gaussian spectrum %f rad wide', (widthRad) => {
  const [fading, random, count] = [new Fading(32), new Random(1), 10_000];
  const lags = [0, 1, 3, 31];
  const sums = lags.map(() => 0);
  for (let draw = 0; draw < count; draw++) {
    fading.draw(random, widthRad);
    lags.forEach((lag, at) => {
      for (let part = 0; part < 4; part++)
        sums[at] += (fading.samples[part] * fading.samples[4 * lag + part]) / 2 / count;
    });
  }
  for (const [at, lag] of lags.entries())
    expect(Math.abs(sums[at] - Math.exp(-((widthRad * lag) ** 2) / 2))).toBeLessThan(0.025);
});

it('puts in each scene what its name says, and less clutter in a higher beam', () => {
  const counts = (scene: 'rain' | 'clear-air') =>
    simulateScan({ ...SMALL, scene, elevationsDeg: [0.5, 6] }).truth.map((sweep) =>
      [1, 2].map((code) => valuesOf(sweep, 'TRUE_CLASS').filter((value) => value === code).length),
    );
  const [[rain, clutterInRain]] = counts('rain');
  const [[rainInClearAir, lowClutter], [, highClutter]] = counts('clear-air');
  expect([clutterInRain, rainInClearAir]).toEqual([0, 0]);
  expect(Math.min(rain, lowClutter)).toBeGreaterThan(200);
  expect(highClutter).toBeLessThan(0.7 * lowClutter);
});

it('has a PhiDP that is twice the integral of its K_DP', () => {
  const [sweep] = simulateScan({ ...SMALL, scene: 'rain' }).truth;
  const [phidp, kdp] = ['TRUE_PHIDP', 'TRUE_KDP'].map((name) => valuesOf(sweep, name));
  const errors = phidp
    .map((deg, at) => (at % 100 ? wrapDeg(deg - phidp[at - 1]) - 0.5 * (kdp[at] + kdp[at - 1]) : Number.NaN))
    .filter(Number.isFinite);
  expect(Math.max(...kdp.filter(Number.isFinite))).toBeGreaterThan(1);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-3);
});

it('writes the truth of every gate of every sweep', () => {
  const folder = mkdtempSync(join(tmpdir(), 'truth-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { truth } = simulateScan({ ...SMALL, elevationsDeg: [0.5, 1.5] });
  writeTruthCsv(join(folder, 'truth.csv'), truth);
  const [header, ...lines] = readFileSync(join(folder, 'truth.csv'), 'utf8').trimEnd().split('\n');
  expect(header).toBe(
    'ray,gate,azimuth_deg,range_m,rain_dbz,zdr_db,rhohv,phidp_deg,kdp_deg_km,velocity_m_s,width_m_s,clutter_dbz,sweep,class',
  );
  const second = lines.map((line) => line.split(',')).filter((cells) => cells[12] === '1');
  expect(second.map((cells) => cells[13])).toEqual(
    valuesOf(truth[1], 'TRUE_CLASS').map((code) => ['', 'weather', 'ground_clutter'][code || 0]),
  );
  expect(second.map((cells) => cells[4] === '')).toEqual(valuesOf(truth[1], 'TRUE_DBZH').map(Number.isNaN));
});

it('names an impossible option', () => {
  expect(() => simulateScan({ prfHz: 0 })).toThrow(/prfHz/);
  expect(() => simulateScan({ pulseCount: 1e6 })).toThrow(/pulses times gates/);
});
