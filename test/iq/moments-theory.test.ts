// To first order each estimate is a quadratic form xᴴAx of Gaussian samples, whose variance is tr(ACAᵀC).
import { describe, expect, it } from 'vitest';
import {
  deviation,
  estimator,
  evenScan,
  mean,
  NYQUIST_MPS,
  phaseErrors,
  run,
  withIq,
} from './moments-support.ts';

type Matrix = (m: number, n: number) => number;

const M = 64;
const PULSES = Array.from({ length: M }, (_, pulse) => pulse);
const RAIN = { zdrDb: 0, rhohv: 0.98, phidpDeg: 179, velocityMps: 13 };
const sum = (term: (index: number) => number) => PULSES.reduce((total, index) => total + term(index), 0);

function variance(form: Matrix, covariance: Matrix) {
  const [a, c] = [form, covariance].map((matrix) => PULSES.map((m) => PULSES.map((n) => matrix(m, n))));
  return sum((m) => sum((n) => sum((k) => a[m][k] * c[k][n]) * sum((k) => c[m][k] * a[k][n])));
}

/** Each estimator's forms for ln S, the mean frequency, the width squared and ⟨V·H*⟩. */
function formsOf(name: string, widthRad: number): Record<'power' | 'mean' | 'spread' | 'cross', Matrix> {
  const lag =
    (by: number, sign = 1): Matrix =>
    (m, n) =>
      ((Number(m - n === by) + sign * Number(n - m === by)) / 2 / (M - by)) *
      Math.exp((widthRad * by) ** 2 / 2);
  const mix =
    (a: number, first: Matrix, b: number, second: Matrix): Matrix =>
    (m, n) =>
      a * first(m, n) + b * second(m, n);
  const pulsePair = { power: lag(0), mean: lag(1, -1), spread: mix(2, lag(0), -2, lag(1)), cross: lag(0) };
  if (name === 'pulse-pair') return pulsePair;
  if (name === 'multilag')
    return {
      ...pulsePair,
      power: mix(4 / 3, lag(1), -1 / 3, lag(2)),
      spread: mix(2 / 3, lag(1), -2 / 3, lag(2)),
    };
  const hamming = (pulse: number) =>
    (0.54 - 0.46 * Math.cos((2 * Math.PI * (pulse + 0.5)) / M)) / Math.sqrt(0.3974);
  const overBins =
    (term: (rad: number, by: number) => number): Matrix =>
    (m, n) =>
      (hamming(m) * hamming(n) * sum((bin) => term((2 * Math.PI * (bin + 0.5)) / M - Math.PI, m - n))) /
      M ** 2;
  const power = overBins((rad, by) => Math.cos(rad * by));
  return {
    power,
    mean: overBins((rad, by) => rad * Math.sin(rad * by)),
    spread: overBins((rad, by) => (rad ** 2 - widthRad ** 2) * Math.cos(rad * by)),
    cross: power,
  };
}

function deviationsInTheory(name: string, snrDb: number, widthMps: number) {
  const mpsPerRad = NYQUIST_MPS / Math.PI;
  const forms = formsOf(name, widthMps / mpsPerRad);
  const echo: Matrix = (m, n) => Math.exp(-(((widthMps / mpsPerRad) * (m - n)) ** 2) / 2);
  const noisy: Matrix = (m, n) => echo(m, n) + Number(m === n) * 10 ** (-snrDb / 10);
  const unshared = (form: Matrix) => variance(form, noisy) - RAIN.rhohv ** 2 * variance(form, echo);
  return {
    power: Math.sqrt(variance(forms.power, noisy)),
    velocity: mpsPerRad * Math.sqrt(variance(forms.mean, noisy)),
    widthSquared: mpsPerRad ** 2 * Math.sqrt(variance(forms.spread, noisy)),
    zdr: (10 / Math.LN10) * Math.sqrt(2 * unshared(forms.power)),
    phidp: ((180 / Math.PI) * Math.sqrt(unshared(forms.cross) / 2)) / RAIN.rhohv,
  };
}

describe.each(['pulse-pair', 'spectral', 'multilag'])('moments/%s', (name) => {
  it.each([
    [30, 1.5],
    [30, 3],
    [15, 2],
    [8, 3],
  ])('errs as theory says at an SNR of %d dB and a width of %f m/s', async (snrDb, widthMps) => {
    const { values } = await run(estimator(name), evenScan({ rain: { ...RAIN, snrDb, widthMps } }));
    const errors = {
      power: values.SNRH.map((db) => 10 ** ((db - snrDb) / 10) - 1),
      velocity: values.VRADH.map((mps) => mps - RAIN.velocityMps),
      widthSquared: values.WRADH.map((mps) => mps ** 2 - widthMps ** 2),
      zdr: values.ZDR,
      phidp: phaseErrors(values.PHIDP, RAIN.phidpDeg),
    };
    for (const [moment, expected] of Object.entries(deviationsInTheory(name, snrDb, widthMps))) {
      expect
        .soft(Math.abs(deviation(errors[moment]) / expected - 1), `deviation of ${moment}`)
        .toBeLessThan(0.15);
      expect.soft(Math.abs(mean(errors[moment])) / expected, `bias of ${moment}`).toBeLessThan(0.2);
    }
    expect(Math.abs(mean(values.RHOHV) - RAIN.rhohv)).toBeLessThan(0.006);
  });
});

it.each([2, 3, 4])(
  'multilag with %d lags keeps rhoHV at low SNR when the stated noise is 1 dB low',
  async (lags) => {
    const scan = withIq(evenScan({ rain: { ...RAIN, snrDb: 5, widthMps: 1.5 } }), () => ({
      calibration: { noiseHDb: -78, noiseVDb: -78 },
    }));
    const bias = async (name: string, options = {}) =>
      mean((await run(estimator(name, options), scan)).values.RHOHV.filter(Number.isFinite)) - RAIN.rhohv;
    const leftOver = (1 - 10 ** -0.1) / 10 ** 0.5;
    expect(await bias('pulse-pair')).toBeCloseTo(RAIN.rhohv / (1 + leftOver) - RAIN.rhohv, 1.8);
    expect(Math.abs(await bias('multilag', { lags }))).toBeLessThan(0.01);
  },
);
