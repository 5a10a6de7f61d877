import { wrapDeg } from '@echosift/core';
import { simulateScan } from '@echosift/simulator';
import { expect, it } from 'vitest';
import { describeWithReferences } from '../support/data.ts';
import {
  deviation,
  estimator,
  evenScan,
  mean,
  NYQUIST_MPS,
  readTruth,
  run,
  SECTOR,
  withIq,
} from './moments-support.ts';

const PULSE_PAIR = estimator('pulse-pair');
const RAIN = { snrDb: 30, widthMps: 2, velocityMps: -5, zdrDb: 2, rhohv: 0.99 };
const rain = evenScan({ rain: RAIN });
const shift = (after: number[], before: number[]) =>
  mean(after.map((value, gate) => value - before[gate]).filter(Number.isFinite));

describeWithReferences('the sector that another program wrote', () => {
  it.each(['calibration', 'data'])(
    'has the errors of textbook pulse pair, with noise from the %s',
    async (noise) => {
      const truth = readTruth();
      const { values } = await run(estimator('pulse-pair', { noise }), SECTOR);
      const gates = [...truth.ray.keys()].filter(
        (gate) => truth.rain_dbz[gate] > -99 && Number.isNaN(truth.clutter_dbz[gate]),
      );
      for (const [field, column, bias, spread] of [
        ['DBTH', 'rain_dbz', -0.18, 1.17],
        ['ZDR', 'zdr_db', 0.01, 0.38],
        ['RHOHV', 'rhohv', 0.001, 0.02],
        ['PHIDP', 'phidp_deg', 0.06, 2.59],
        ['VRADH', 'velocity_m_s', 0, 0.4],
        ['WRADH', 'width_m_s', -0.04, 0.42],
      ] as const) {
        const errors = gates.map((gate) => wrapDeg(values[field][gate] - truth[column][gate]));
        expect(Math.abs(mean(errors) - bias), field).toBeLessThan(0.05 * spread);
        expect(Math.abs(deviation(errors) / spread - 1), field).toBeLessThan(0.05);
      }
    },
  );
});

it('gives DBZH equal to DBTH, SQI as the spectrum has it, and a high CPA only in clutter', async () => {
  const { values } = await run(PULSE_PAIR, rain);
  expect(values.DBZH).toEqual(values.DBTH);
  expect(values.CFP).toBeUndefined();
  expect(mean(values.SQIH)).toBeCloseTo(Math.exp(-(((Math.PI * RAIN.widthMps) / NYQUIST_MPS) ** 2) / 2), 1.8);
  expect(mean(values.CPA)).toBeLessThan(0.2);
  expect(
    mean((await run(PULSE_PAIR, evenScan({ clutter: { snrDb: 30, steadyShare: 1 } }))).values.CPA),
  ).toBeGreaterThan(0.999);
});

it.each(['pulse-pair', 'spectral', 'multilag'])('%s works on H alone and on 37 pulses', async (name) => {
  const scan = withIq(evenScan({ rain: RAIN }, 37), (iq) => ({
    dualPolarisation: false,
    withDwell: (ray, use) => iq.withDwell(ray, (dwell) => use({ ...dwell, v: undefined })),
  }));
  const { values } = await run(estimator(name), scan);
  expect(Object.keys(values).sort()).toEqual(['CPA', 'DBTH', 'DBZH', 'SNRH', 'SQIH', 'VRADH', 'WRADH']);
  expect(mean(values.VRADH)).toBeCloseTo(RAIN.velocityMps, 1);
});

it('keeps no echo apart from a missing sample', async () => {
  const scan = withIq(evenScan({}), (iq) => ({
    withDwell: (ray, use) =>
      iq.withDwell(ray, (dwell) => use({ ...dwell, h: { ...dwell.h, i: dwell.h.i.with(307, Number.NaN) } })),
  }));
  const all = await run(estimator('pulse-pair', { 'min-snr': -100 }), scan);
  const noEcho = all.fields.get('DBTH')?.noEcho ?? [];
  const unmeasured = [...all.values.DBTH.keys()].filter(
    (gate) => Number.isNaN(all.values.DBTH[gate]) && !noEcho[gate],
  );
  expect(unmeasured).toEqual(Array.from({ length: 20 }, (_, ray) => 100 * ray + 7));
  expect(mean([...noEcho])).toBeCloseTo(0.5, 1);
  expect(((await run(PULSE_PAIR, scan)).values.DBTH ?? []).filter(Number.isFinite).length).toBeLessThan(4);
});

it('adds back the gas attenuation', async () => {
  const [plain, corrected] = await Promise.all(
    [0, '0.02 dB/km'].map((loss) => run(estimator('pulse-pair', { 'gas-attenuation': loss }), rain)),
  );
  expect(corrected.values.DBZH[99] - plain.values.DBZH[99]).toBeCloseTo(0.02 * 14.925, 4);
});

it.each([
  [{ baseVDbz: -32 }, -1],
  [{ baseVDbz: -32, zdrCorrectionDb: -0.8 }, -0.8],
])('calibrates ZDR by %o', async (stated, offsetDb) => {
  const { values } = await run(
    PULSE_PAIR,
    withIq(rain, ({ calibration }) => ({ calibration: { ...calibration, ...stated } })),
  );
  expect(mean(values.ZDR)).toBeCloseTo(RAIN.zdrDb + offsetDb, 1);
});

it.each([
  ['a mixed scene', simulateScan({ rayCount: 24, gateCount: 200, gateSpacingM: 300 }).volume, 0.1],
  ['a sweep full of rain', evenScan({ rain: { ...RAIN, snrDb: 15 } }), 0.3],
])('finds the noise of %s, and says so', async (_scene, scan, toleranceDb) => {
  const stated = await run(PULSE_PAIR, scan);
  const found = await run(
    PULSE_PAIR,
    withIq(scan, () => ({ calibration: { baseHDbz: -33 } })),
  );
  expect(found.said).toMatch(/noise power is not stated/);
  expect(Math.abs(shift(found.values.SNRH, stated.values.SNRH))).toBeLessThan(toleranceDb);
});

it('says what is left out without calibration and wavelength, and takes both from a profile', async () => {
  const { info, sweeps } = withIq(rain, () => ({ calibration: {} }));
  const bare = {
    info: { ...info, wavelengthM: undefined },
    sweeps: [{ ...sweeps[0], nyquistMps: undefined }],
  };
  const { values, said } = await run(PULSE_PAIR, bare);
  expect(Object.keys(values).sort()).toEqual(['CPA', 'PHIDP', 'RHOHV', 'SNRH', 'SQIH', 'ZDR']);
  expect(said).toMatch(/calibration\.base-h.*\n.*wavelength or frequency/);
  const radar = {
    version: 1,
    frequency: '9.42 GHz',
    calibration: { 'noise-h': -77, 'noise-v': -77, 'base-h': -33 },
  };
  expect((await run(PULSE_PAIR, bare, { radar })).values).toEqual((await run(PULSE_PAIR, rain)).values);
});
