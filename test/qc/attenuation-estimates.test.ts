import { loadPipeline, quantile } from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { simulateCells } from '../kdp/cells.fixture.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { runSteps, volumeOf } from './steps.ts';

const readCoefficient = (name, said) => Number(new RegExp(`: ${name} (\\S+) dB/deg`).exec(said)?.[1]);

function correctCells(band, alpha, beta, { options = {}, zdrBiasDb = 0 } = {}) {
  const losses = { attenuationDbPerDeg: alpha, zdrLossShare: beta / alpha };
  const { sweep, wavelengthM } = simulateCells({ band, losses, zdrBiasDb, rayCount: 120 });
  const moments = { z: 'read.DBZH', zdr: 'read.ZDR' };
  return runSteps(
    volumeOf([sweep], { wavelengthM }),
    {
      kdp: { use: 'kdp/spline', in: { ...moments, phidp: 'read.PHIDP', rhohv: 'read.RHOHV' } },
      loss: { use: 'qc/attenuation', in: { ...moments, phidp: 'kdp.phidp' }, with: options },
    },
    { Z: 'loss.z', D: 'loss.zdr', PIA: 'loss.pia' },
  );
}

describe('the coefficients of attenuation', () => {
  it.each([
    ['X', 0.18, 0.02, 0],
    ['X', 0.38, 0.07, -2],
    ['C', 0.05, 0.01, 1.5],
    ['C', 0.15, 0.06, 0],
  ])(
    'are found at %s band when they are %f and %f, with ZDR off by %f dB',
    async (band, alpha, beta, zdrBiasDb) => {
      const { said } = await correctCells(band, alpha, beta, { zdrBiasDb });
      expect(Math.abs(readCoefficient('alpha', said) / alpha - 1)).toBeLessThan(0.2);
      expect(Math.abs(readCoefficient('beta', said) - beta)).toBeLessThan(0.002 + 0.1 * beta);
    },
  );

  it('keep alpha within the limit of the band', async () => {
    expect((await correctCells('C', 0.26, 0.1)).said).toContain('alpha 0.180 dB/deg (the limit at C band)');
  });

  it("are the user's when both are set, whatever the sweep shows", async () => {
    const { D, ZDR, PIA, said } = await correctCells('C', 0.15, 0.06, {
      options: { alpha: 0.1, beta: 0.02 },
    });
    expect(
      D.values.filter((zdr, gate) => Math.abs(zdr - ZDR.values[gate] - PIA.values[gate] / 5) > 1e-4),
    ).toHaveLength(0);
    expect(PIA.values.some((piaDb) => piaDb > 5)).toBe(true);
    expect(said).toBe('');
  });

  it('give each cell its own beta', async () => {
    const pathDeg = (_, gate) => 8 * Math.min(Math.max(gate - 20, 0), 10);
    const DBZH = (ray, gate) => (gate > 20 && gate <= 30 ? 50 : 24) - 0.08 * pathDeg(ray, gate);
    const ZDR = (ray, gate) => 0.33 - (ray < 20 ? 0.1 : 0.05) * pathDeg(ray, gate);
    const sweep = buildSweep({
      rayCount: 60,
      gateCount: 60,
      gateSpacingM: 1000,
      fields: { DBZH, ZDR, PATH: pathDeg },
    });
    const wiring = { z: 'read.DBZH', zdr: 'read.ZDR', phidp: 'read.PATH' };
    const { D } = await runSteps(
      volumeOf([sweep], { wavelengthM: 0.053 }),
      { loss: { use: 'qc/attenuation', in: wiring, with: { alpha: 0.08 } } },
      { D: 'loss.zdr' },
    );
    for (const ray of [10, 40]) expect(Math.abs(D.values[60 * ray + 50] - 0.33)).toBeLessThan(0.4);
  });
});

describeWithData('light rain behind 50 degrees of phase', () => {
  it.each(['cfradial/jma', 'cfradial/MLL2217907250U.003.nc'])(
    'has the ZDR of light rain on %s',
    async (file) => {
      const pipeline = await loadPipeline({
        version: 1,
        extends: 'qc-chain',
        outputs: { PATH: 'phase.phidp', VRADDH: null },
      });
      const [{ fields }] = (await pipeline.run(dataPath(file))).sweeps;
      const [zDbz, zdrDb, pathDeg] = ['DBZH_CORR', 'ZDR_CORR', 'PATH'].map((name) => fields.get(name).values);
      const behindDb = zdrDb.filter(
        (zdr, gate) => Number.isFinite(zdr) && zDbz[gate] >= 20 && zDbz[gate] <= 30 && pathDeg[gate] > 50,
      );
      expect(behindDb.length).toBeGreaterThan(100);
      expect(quantile(behindDb, 0.5)).toBeGreaterThan(-0.5);
      expect(quantile(behindDb, 0.5)).toBeLessThan(1);
    },
    60_000,
  );
});
