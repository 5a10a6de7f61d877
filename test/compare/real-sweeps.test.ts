import { expect, it } from 'vitest';
import { echosift, succeed } from '../support/command.ts';
import { dataPath, describeWithData, describeWithReferences } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

/** Clutter, weather and core gates, as counted with NumPy on what xradar and Py-ART decode. */
const SWEEPS = {
  'gamic/2014-08-10--182000.ppi.mvol': [3835, 120116, 172],
  'rainbow/dx50': [7089, 61110, 0],
  'odim/CASBV_201907302000_0.4.h5': [9876, 44839, 3209],
  'odim/WKR_201209090100_POLPPI.h5': [19707, 17264, 7],
  'iris/SUR210819000227.RAWKPJV': [10846, 62797, 1],
  'cfradial/MLL2217907250U.003.nc': [5147, 7091, 239],
};
const PATHS = Object.keys(SWEEPS).map(dataPath);

const resultOf = async (...words: string[]) =>
  JSON.parse(await succeed(echosift(scratchFolder(), ...words, '--json')));
const expectNear = (found: number, wanted: number, tolerance: number) =>
  expect(Math.abs(found - wanted), `${found} for ${wanted}`).toBeLessThanOrEqual(tolerance);

describeWithData('on real sweeps', () => {
  it("compare gives the gates and the skill that NumPy's and wradlib's versions do", async () => {
    const arms = ['paper', 'vulpiani+classify.in.velocity=null'];
    const result = await resultOf(
      'compare',
      ...arms,
      '--labels',
      'doppler-filter',
      '--show',
      '0',
      '--input',
      ...PATHS,
    );
    const [paper, vulpiani] = result.arms;
    Object.values(SWEEPS).forEach(([clutter, weather, cores], index) => {
      const found = paper.byFile[index];
      expectNear(found.hits + found.misses, clutter, 0.02 * clutter);
      expectNear(found.falseAlarms + found.correctNegatives, weather, 0.02 * weather);
      expectNear(found.coresKept + found.coresRemoved, cores, 0.02 * cores);
    });
    expectNear(paper.skill, 0.49, 0.03);
    expectNear(paper.coresLost, 0.94, 0.02);
    expectNear(vulpiani.skill, 0.68, 0.03);
    expect(result).toMatchObject({ differences: [{ verdict: 'better' }], warnings: [] });
  });

  it("stats gives NumPy's shares on BoXPol", async () => {
    const { shares } = await resultOf('stats', PATHS[0]);
    for (const [index, wanted] of [0.998, 0.947, 0.948].entries())
      expectNear(shares[index].weather, wanted, 0.002);
    for (const [index, wanted] of [0.74, 0.34, 0.56].entries())
      expectNear(shares[index].clutter, wanted, 0.01);
  });
});

describeWithReferences('on simulated pulses from another program', () => {
  it('labels/truth reads a table without classes', async () => {
    const input = dataPath('iq/xband-sector.iwrf_ts');
    const { gates } = await resultOf('compare', 'paper', '--labels', 'truth', '--input', input);
    // 48 rays of 200 gates, of which 2032 have neither echo, and 1168 have clutter alone.
    expect(gates.clutter + gates.weather).toBe(9600 - 2032);
    expect(gates.clutter).toBeGreaterThan(1168);
  });
});
