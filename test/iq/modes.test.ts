import { join } from 'node:path';
import { defineMomentEstimator, defineStep, port, wrapDeg } from '@echosift/core';
import { writeIwrf } from '@echosift/iwrf';
import { describe, expect, it } from 'vitest';
import { dataPath, describeWithReferences } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { deviation, estimator, mean, NYQUIST_MPS, readTruth, run, simulateEven } from './moments-support.ts';

const RAIN = { snrDb: 25, widthMps: 2, zdrDb: 1.5, rhohv: 0.98, phidpDeg: 60 };
const CLUTTER = { snrDb: 45, widthMps: 0.2, zdrDb: -4, rhohv: 0.7, phidpDeg: -100 };
const PULSE_PAIR = estimator('pulse-pair');
/** Dual PRF needs rays that are near each other. */
const SMALL = { rayCount: 90, gateCount: 14 };

async function writeEven(layers, options) {
  const { volume, recording } = simulateEven(layers, { ...SMALL, ...options });
  const path = join(scratchFolder(), 'scan.iwrf_ts');
  await writeIwrf(path, volume, recording);
  return path;
}

describeWithReferences('files of each mode that another program wrote', () => {
  // The deviations are those that plain estimators have on these files.
  it.each([
    ['staggered-23', [0.94, 0.22, 0.004, 1.5, 0.43, 0.35]],
    ['dual-prf-43', [1.05, 0.27, 0.006, 1.8, 0.46, 0.31]],
    ['alternating-co-cross', [1.39, 0.37, 0.011, 2.49, 0.54, 0.42]],
  ])('%s has the reference errors', async (name, deviations) => {
    const truth = readTruth(`iq/modes/${name}.truth.csv`);
    const { values } = await run('paper', dataPath(`iq/modes/${name}.iwrf_ts`));
    const gates = [...values.DBZH.keys()].filter(
      (gate) =>
        truth.rain_dbz[gate] + 35 - 20 * Math.log10(truth.range_m[gate] / 1000) >= 10 &&
        Number.isNaN(truth.clutter_dbz[gate]),
    );
    const columns = {
      DBZH: 'rain_dbz',
      ZDR: 'zdr_db',
      RHOHV: 'rhohv',
      PHIDP: 'phidp_deg',
      VRADH: 'velocity_m_s',
      WRADH: 'width_m_s',
    };
    for (const [index, [field, column]] of Object.entries(columns).entries()) {
      const errors = gates.map((gate) => wrapDeg(values[field][gate] - truth[column][gate]));
      expect.soft(Math.abs(deviation(errors) / deviations[index] - 1), field).toBeLessThan(0.15);
      expect.soft(Math.abs(mean(errors)), field).toBeLessThan(0.2 * deviations[index]);
    }
  });

  it('coheres a magnetron that only the burst phase shows', async () => {
    const truth = readTruth('iq/modes/magnetron-burst-only.truth.csv');
    const { values } = await run('paper', dataPath('iq/modes/magnetron-burst-only.iwrf_ts'));
    const gates = [...values.DBZH.keys()].filter(
      (gate) => values.SNRH[gate] > 10 && Number.isNaN(truth.clutter_dbz[gate]),
    );
    expect(deviation(gates.map((gate) => values.VRADH[gate] - truth.velocity_m_s[gate]))).toBeLessThan(0.5);
  });

  it('refuses a coded pulse, unless it is said to be compressed', async () => {
    const path = dataPath('iq/modes/chirp-header.iwrf_ts');
    await expect(run(PULSE_PAIR, path)).rejects.toThrow(/uncompressed coded pulses.*60 µs/);
    const steps = { ...PULSE_PAIR.steps, read: { use: 'read/iwrf', with: { compressed: true } } };
    expect((await run({ ...PULSE_PAIR, steps }, path)).values.DBZH).toHaveLength(12 * 120);
  });
});

describe.each([
  [{ mode: 'staggered' }, 2, -22, { prtMode: 'staggered', prtRatio: expect.closeTo(2 / 3, 4) }],
  [{ mode: 'staggered', prtRatio: '3:4', magnetron: true }, 3, 19, { prtRatio: expect.closeTo(0.75, 4) }],
  [
    { mode: 'dual-prf', prtRatio: '3:4', magnetron: true },
    3,
    39,
    { prtMode: 'dual', prtRatio: expect.closeTo(0.75, 4) },
  ],
  [{ mode: 'alternating', pulseCount: 128 }, 1, -11, { polarizationMode: 'hv_alt' }],
  [{ mode: 'alternating-fixed', pulseCount: 128, magnetron: true }, 1, 10, { polarizationMode: 'hv_alt' }],
])('simulated with %j', (options, nyquistFactor, velocityMps, instrument) => {
  const rain = { ...RAIN, velocityMps, widthMps: 1.5 };
  const expectRain = (values, rhohvError) => {
    expect.soft(Math.abs(mean(values.SNRH) - rain.snrDb)).toBeLessThan(0.6);
    expect
      .soft(mean(values.VRADH.map((mps) => Number(Math.abs(mps - velocityMps) < 2))))
      .toBeGreaterThan(0.98);
    expect.soft(Math.abs(mean(values.WRADH) - rain.widthMps)).toBeLessThan(0.4);
    expect.soft(Math.abs(mean(values.ZDR) - rain.zdrDb)).toBeLessThan(0.15);
    expect.soft(Math.abs(mean(values.RHOHV) - rain.rhohv)).toBeLessThan(rhohvError);
    expect.soft(Math.abs(mean(values.PHIDP) - rain.phidpDeg)).toBeLessThan(2);
  };

  it('gives one sweep with the true moments, and states its mode', async () => {
    const { values, sweeps } = await run(PULSE_PAIR, await writeEven({ rain }, options));
    expect(sweeps).toMatchObject([
      { nyquistMps: expect.closeTo(nyquistFactor * NYQUIST_MPS, 2), instrument },
    ]);
    expectRain(values, 0.005);
  });

  it('gives the rain under clutter by regression', async () => {
    const pipeline = { version: 1, extends: 'iq-filter', steps: { filter: { in: { where: null } } } };
    expectRain((await run(pipeline, await writeEven({ rain, clutter: CLUTTER }, options))).values, 0.05);
  });
});

it('takes the system phase of alternating H and V from an option, and warns when it seems wrong', async () => {
  const path = await writeEven({ rain: { ...RAIN, velocityMps: 3, phidpDeg: 150 } }, { mode: 'alternating' });
  expect((await run(PULSE_PAIR, path)).said).toMatch(/near the Nyquist velocity.*system-phase/);
  const { values } = await run(estimator('pulse-pair', { 'system-phase': 120 }), path);
  expect([mean(values.VRADH), mean(values.PHIDP)]).toEqual([expect.closeTo(3, 0), expect.closeTo(150, 0)]);
});

describe('plugins that know nothing of the modes', () => {
  const velocity = defineMomentEstimator({
    name: 'moments/old',
    description: "Pulse pair with the sweep's Nyquist velocity.",
    fields: ['VRADH'],
    prepare:
      (_options, _iq, { nyquistMps }) =>
      ({ gateCount, h: { i, q } }, out) => {
        for (let gate = 0; gate < gateCount; gate++) {
          let [re, im] = [0, 0];
          for (let at = gate, next = at + gateCount; next < i.length; at = next, next += gateCount) {
            re += i[next] * i[at] + q[next] * q[at];
            im += q[next] * i[at] - i[next] * q[at];
          }
          out.VRADH[gate] = (-nyquistMps * Math.atan2(im, re)) / Math.PI;
        }
      },
  });
  const relay = defineStep({
    name: 'iq/old',
    description: 'Passes the pulses on.',
    inputs: { scan: port.scan() },
    outputs: { scan: port.scan() },
    run: ({ scan }) => ({
      scan: { ...scan, iq: { ...scan.iq, withDwell: (ray, use) => scan.iq.withDwell(ray, use) } },
    }),
  });
  const withRelay = {
    ...PULSE_PAIR,
    steps: {
      read: { use: 'read/auto' },
      old: { use: 'iq/old', in: { scan: 'read' } },
      moments: { use: 'moments/pulse-pair', in: { scan: 'old' } },
    },
  };
  const runOld = async (pipeline, mode) =>
    run(pipeline, await writeEven({ rain: { ...RAIN, velocityMps: 25 } }, { mode, pulseCount: 32 }), {
      plugins: [velocity, relay],
    });

  it.each([
    ['staggered', /staggered PRT/],
    ['alternating', /alternating H and V/],
  ])('are refused %s I/Q', async (mode, message) => {
    for (const pipeline of [estimator('old'), estimator('spectral'), withRelay])
      await expect(runOld(pipeline, mode)).rejects.toThrow(message);
  });

  it('get unfolded velocities from dual PRF, or a warning', async () => {
    expect(mean((await runOld(estimator('old'), 'dual-prf')).values.VRADH)).toBeCloseTo(25, 0);
    expect((await runOld(withRelay, 'dual-prf')).said).toMatch(/does not list "dual-prf"/);
  });
});
