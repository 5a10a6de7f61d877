import { plugins as readers } from '@echosift/cfradial';
import { wrapDeg } from '@echosift/core';
import { buildSweep, readScan } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { dataPath, describeWithReferences } from '../support/data.ts';
import { errorOf, estimate, randomNumbers, simulateCells } from './cells.fixture.ts';

const MAX_ERROR = {
  'kdp/lanczos': 0.31,
  'kdp/iterative-fir': 0.34,
  'kdp/vulpiani': 0.31,
  'kdp/spline': 0.15,
};

function oneRay(phaseAt, fields = {}) {
  const values = Float32Array.from({ length: 400 }, (_, gate) => wrapDeg(phaseAt(gate)));
  const PHIDP = { values, unit: 'deg', periodDeg: 360 };
  return {
    sweep: buildSweep({ rayCount: 1, gateCount: 400, gateSpacingM: 250, fields: { PHIDP, ...fields } }),
  };
}

/** The mean estimate over the mean truth, at the gates where the truth has a value. */
function divideMeans(found, truth) {
  const values = truth.filter(Number.isFinite);
  return 1 + (errorOf(found, truth).bias * values.length) / values.reduce((sum, value) => sum + value);
}

describe.each(Object.keys(MAX_ERROR))('%s', (name) => {
  it.each([3, -1])('gives %d deg/km for a ramp, through folds, a gap and a wild gate', async (kdp) => {
    const ray = oneRay((gate) =>
      gate > 99 && gate < 105 ? Number.NaN : 170 + (kdp * gate) / 2 + (gate === 200 ? 170 : 0),
    );
    const found = await estimate(name, ray, { options: { 'system-phase': 170 } });
    for (const gate of [40, 99, 105, 200, 360]) {
      expect(found.kdp.values[gate]).toBeCloseTo(kdp, 2);
      expect(found.phidp.values[gate]).toBeCloseTo((kdp * gate) / 2, 0);
    }
    expect(found.kdp.values[102]).toBeNaN();
  });

  it('leaves out an outlier that is too small to be a jump', async () => {
    const { kdp } = await estimate(
      name,
      oneRay((gate) => gate / 2 + (gate === 200 ? 20 : 0)),
    );
    for (const gate of [196, 204]) expect(kdp.values[gate]).toBeCloseTo(1, 2);
  });

  it('gives nothing in noise or low rhoHV, and carries the phase past them', async () => {
    const { between } = randomNumbers(1);
    const isNoise = (gate) => gate >= 200 && gate < 280;
    const phaseAt = (gate) => (isNoise(gate) ? between(0, 360) : 1.25 * Math.min(gate, 200));
    const ray = oneRay(phaseAt, { RHOHV: (_, gate) => (gate < 380 ? 0.99 : 0.5) });
    const { kdp, phidp } = await estimate(name, ray, { options: { 'system-phase': 0 } });
    expect([...kdp.values.subarray(205, 275), ...kdp.values.subarray(380)].filter(Number.isFinite)).toEqual(
      [],
    );
    expect(phidp.values[330]).toBeCloseTo(250, 0);
  });

  it('leaves out an echo that is weak throughout, and keeps the weak tail of a strong one', async () => {
    const ray = oneRay((gate) => (gate >= 200 && gate < 220 ? Number.NaN : gate / 4), {
      DBZH: (_, gate) => (gate < 100 ? 35 : 5),
    });
    const { kdp } = await estimate(name, ray);
    expect(kdp.values[150]).toBeCloseTo(0.5, 1);
    expect(kdp.values[300]).toBeNaN();
  });

  it('finds the system phase and takes it off', async () => {
    const cells = simulateCells({ band: 'C', systemPhaseDeg: 179 });
    const { rms, bias } = errorOf((await estimate(name, cells)).phidp.values, cells.phidp);
    expect(Math.abs(bias)).toBeLessThan(1.5);
    expect(rms).toBeLessThan(3);
  });
});

it('kdp/iterative-fir flattens a bump of backscatter phase, and keeps what lies within the threshold', async () => {
  const findPeakDeg = async (heightDeg, iterations) => {
    const ray = oneRay((gate) => heightDeg * Math.exp(-(((gate - 200) / 2.5) ** 2)));
    const { phidp } = await estimate('kdp/iterative-fir', ray, {
      options: { iterations, 'system-phase': 0 },
    });
    return phidp.values[200];
  };
  // No gate of the small bump is replaced, so each iteration smooths the same phase.
  expect(await findPeakDeg(3, 4)).toBeCloseTo(await findPeakDeg(3, 0), 4);
  expect(await findPeakDeg(14, 4)).toBeLessThan(0.7 * (await findPeakDeg(14, 0)));
});

it.each([
  [-3, 0.032, 0],
  [16, 0.107, 0],
  [16, 0.053, 16],
])('kdp/vulpiani takes %d deg/km at %f m as %d', async (kdp, wavelengthM, expected) => {
  const found = await estimate('kdp/vulpiani', { ...oneRay((gate) => (kdp * gate) / 2), wavelengthM });
  expect(found.kdp.values[200]).toBeCloseTo(expected, 2);
});

describe('kdp/spline', () => {
  const errorWith = async (name, cells, run) =>
    errorOf((await estimate(name, cells, run)).kdp.values, cells.kdp);

  it.each([75, 250, 500].flatMap((gateSpacingM) => ['S', 'C', 'X'].map((band) => ({ gateSpacingM, band }))))(
    'beats the fixed window at $gateSpacingM m and $band band, from the phase alone too',
    async (recipe) => {
      const cells = simulateCells(recipe);
      const fixed = await errorWith('kdp/lanczos', cells);
      for (const without of [[], ['z', 'zdr', 'rhohv']]) {
        const { rms, bias, share } = await errorWith('kdp/spline', cells, { without });
        expect(rms).toBeLessThan(0.8 * fixed.rms);
        expect(Math.abs(bias)).toBeLessThan(0.03);
        expect(share).toBeGreaterThan(0.99);
      }
    },
  );

  it('takes backscatter phase out by ZDR, whatever its bias', async () => {
    const recipe = { gateSpacingM: 100, noiseDeg: 2, zScatterDb: 0 };
    const { rms } = await errorWith('kdp/spline', simulateCells(recipe));
    expect((await errorWith('kdp/spline', simulateCells({ ...recipe, zdrBiasDb: -2 }))).rms).toBeCloseTo(
      rms,
      4,
    );
    expect((await errorWith('kdp/spline', simulateCells(recipe), { without: ['zdr'] })).rms).toBeGreaterThan(
      1.05 * rms,
    );
  });

  it.each([
    ['ice', 'X', 0.85, 1.15],
    ['ice', 'C', 0.8, 1.2],
    ['ice', 'S', 0.75, 1.25],
    ['hail', 'X', 0.75, 1.5],
    ['hail', 'S', 0.75, 1.5],
    ['hail in rain', 'X', 0.85, 1.15],
  ])('in the core of %s at %s band gives %f to %f of the true K_DP', async (scene, band, low, high) => {
    const cells = simulateCells({ scene, band, gateSpacingM: 150 });
    const ratio = divideMeans((await estimate('kdp/spline', cells)).kdp.values, cells.coreKdp);
    expect(ratio).toBeGreaterThan(low);
    expect(ratio).toBeLessThan(high);
  });

  it.each([
    ['heavy rain', { DBZH: 50 }],
    ['the melting layer', { DBZH: 30, RHOHV: 0.92 }],
  ])(
    'follows a fall of the phase less in %s, where it is backscatter, than in ice',
    async (_name, fields) => {
      const bumpDeg = (gate) => 8 * Math.exp(-(((gate - 200) / 6) ** 2));
      const findLowest = async (others) =>
        Math.min(...(await estimate('kdp/spline', oneRay(bumpDeg, others))).kdp.values);
      expect(await findLowest(fields)).toBeGreaterThan(0.5 * (await findLowest({ DBZH: 25, RHOHV: 0.99 })));
    },
  );

  it('makes no heavy rain out of the noise of short echoes', async () => {
    const { normal } = randomNumbers(1);
    const { kdp } = await estimate(
      'kdp/spline',
      oneRay((gate) => (gate % 24 < 8 ? 6 * normal() : Number.NaN)),
    );
    const { rms, share } = errorOf(kdp.values, new Float32Array(400));
    expect(share).toBeGreaterThan(0.3);
    // A line fitted to each echo would err by 1.85 deg/km.
    expect(rms).toBeLessThan(1.85 / 2);
  });

  it('makes no cell out of strong Z where the phase is level', async () => {
    const { normal } = randomNumbers(1);
    const ray = oneRay(() => 3 * normal(), {
      DBZH: (_, gate) => 20 + 45 * Math.exp(-(((gate - 200) / 8) ** 2)),
    });
    const { kdp } = await estimate('kdp/spline', ray);
    expect(Math.max(...kdp.values.map(Math.abs))).toBeLessThan(0.5);
  });
});

describeWithReferences('the cells of kdp-cells.nc', () => {
  it.each(Object.entries(MAX_ERROR))('%s errs by under %d deg/km', async (name, most) => {
    const reader = readers.find((plugin) => plugin.name === 'read/cfradial');
    const { sweeps, info } = await readScan(reader, dataPath('kdp/kdp-cells.nc'));
    const { kdp } = await estimate(name, { sweep: sweeps[0], wavelengthM: info.wavelengthM });
    const { rms, share } = errorOf(kdp.values, sweeps[0].fields.get('KDP_TRUE').values);
    expect(rms).toBeLessThan(most);
    expect(share).toBeGreaterThan(0.99);
  });
});

describeWithReferences('kdp/spline outside rain', () => {
  it.each([
    ['kdp-negative-ice.nc', (kdp) => kdp < -0.5],
    ['kdp-hail.nc', (_kdp, rhohv) => rhohv < 0.955],
  ])('is within a quarter of the truth in the core of %s', async (file, isCore) => {
    const reader = readers.find((plugin) => plugin.name === 'read/cfradial');
    const { sweeps, info } = await readScan(reader, dataPath(`kdp/${file}`));
    const [truth, rhohv] = ['KDP_TRUE', 'RHOHV'].map((name) => sweeps[0].fields.get(name).values);
    const core = truth.map((kdp, gate) => (isCore(kdp, rhohv[gate]) ? kdp : Number.NaN));
    const { kdp } = await estimate('kdp/spline', { sweep: sweeps[0], wavelengthM: info.wavelengthM });
    expect(Math.abs(divideMeans(kdp.values, core) - 1)).toBeLessThan(0.25);
  });
});
