import type { PipelineDefinition } from '@echosift/echosift';
import { simulateScan } from '@echosift/simulator';
import { describe, expect, it } from 'vitest';
import { describeWithReferences } from '../support/data.ts';
import { estimator, evenScan, mean, phaseErrors, readTruth, run, SECTOR, withIq } from './moments-support.ts';

const RAIN = { snrDb: 25, widthMps: 2, velocityMps: 0, zdrDb: 1.5, rhohv: 0.98, phidpDeg: 60 };
const CLUTTER = { snrDb: 45, widthMps: 0.25, zdrDb: -4, rhohv: 0.7, phidpDeg: -100 };

/** Filters every gate. */
const everywhere = (name: string, options = {}): PipelineDefinition => ({
  version: 1,
  extends: 'iq-filter',
  steps: { filter: { use: `iq/${name}`, in: { where: null }, with: options } },
});

/** Of the rain that lies 10 to 30 dB under clutter, the share that comes within 3 dB of the truth. */
function recoveredShare(foundDbz: number[], rainDbz: ArrayLike<number>, clutterDbz: ArrayLike<number>) {
  const buried = [...foundDbz.keys()].filter((gate) => Math.abs(clutterDbz[gate] - rainDbz[gate] - 20) <= 10);
  expect(buried.length).toBeGreaterThan(500);
  return mean(buried.map((gate) => Number(Math.abs(foundDbz[gate] - rainDbz[gate]) <= 3)));
}

describeWithReferences('iq-filter on the sector that another program wrote', () => {
  it.each([
    ['regression', 0.96],
    ['gmap', 0.9],
  ])('recovers the rain under clutter with iq/%s', async (name, share) => {
    const truth = readTruth();
    const { values } = await run(
      { version: 1, extends: 'iq-filter', steps: { filter: { use: `iq/${name}` } } },
      SECTOR,
    );
    expect(recoveredShare(values.DBZH, truth.rain_dbz, truth.clutter_dbz)).toBeGreaterThan(share);
  });
});

describe('iq-filter', () => {
  it('recovers the rain of a simulated scene, and touches only the gates that it flags', async () => {
    const { volume, truth } = simulateScan({ seed: 7, rayCount: 60, gateCount: 200 });
    const [{ values }, plain] = await Promise.all([
      run('iq-filter', volume),
      run(estimator('pulse-pair'), volume),
    ]);
    const [rainDbz, clutterDbz] = ['TRUE_DBZH', 'TRUE_CLUTTER_DBZ'].map(
      (name) => truth[0].fields.get(name)?.values ?? [],
    );
    expect(recoveredShare(values.DBZH, rainDbz, clutterDbz)).toBeGreaterThan(0.9);
    expect([values.DBTH, values.CPA]).toEqual([plain.values.DBTH, plain.values.CPA]);
    const velocityMps = truth[0].fields.get('TRUE_VRADH')?.values ?? [];
    const stillRain = values.CFP.filter(
      (db, gate) => Number.isFinite(db) && Math.abs(velocityMps[gate]) < 1 && Number.isNaN(clutterDbz[gate]),
    );
    expect(mean(stillRain)).toBeLessThan(0.5);
    const unflagged = (field: number[]) => field.filter((_, gate) => values.ECHO_CLASS[gate] !== 2);
    for (const name of ['DBZH', 'ZDR', 'PHIDP', 'VRADH'])
      expect(unflagged(values[name])).toEqual(unflagged(plain.values[name]));
    const misfits = values.CFP.map((db, gate) => Math.abs(values.DBTH[gate] - values.DBZH[gate] - db));
    expect(Math.max(...misfits.filter(Number.isFinite))).toBeLessThan(1e-4);
  });

  it.each([0.5, 1, 2])('takes under 0.5 dB from still rain %f m/s wide', async (widthMps) => {
    const { values } = await run('iq-filter', evenScan({ rain: { ...RAIN, widthMps } }));
    expect(mean(values.CFP)).toBeLessThan(0.5);
  });
});

// The clutter that leaks through lowers rhoHV, and more so behind a window, whose notch is coarser.
describe.each([
  ['regression', 0.04, 0.4],
  ['gmap', 0.07, 0.7],
])('iq/%s on every gate', (name, mostRhohvBias, mostLossDb) => {
  it.each([
    [0, 64],
    [3, 64],
    [-9, 45],
  ])('gives the moments of rain at %f m/s under clutter, from %d pulses', async (velocityMps, pulseCount) => {
    const { values } = await run(
      everywhere(name),
      evenScan({ rain: { ...RAIN, velocityMps }, clutter: CLUTTER }, pulseCount),
    );
    expect.soft(Math.abs(mean(values.SNRH) - RAIN.snrDb)).toBeLessThan(1);
    expect.soft(Math.abs(mean(values.VRADH) - velocityMps)).toBeLessThan(0.4);
    expect.soft(Math.abs(mean(values.WRADH) - RAIN.widthMps)).toBeLessThan(0.5);
    expect.soft(Math.abs(mean(values.ZDR) - RAIN.zdrDb)).toBeLessThan(0.2);
    expect.soft(Math.abs(mean(values.RHOHV) - RAIN.rhohv)).toBeLessThan(mostRhohvBias);
    expect.soft(Math.abs(mean(phaseErrors(values.PHIDP, RAIN.phidpDeg)))).toBeLessThan(1);
  });

  it('gives back by interpolation what the notch takes from still rain', async () => {
    const lossDb = async (interpolate: boolean) =>
      mean((await run(everywhere(name, { interpolate }), evenScan({ rain: RAIN }))).values.CFP);
    expect(await lossDb(true)).toBeLessThan(mostLossDb);
    expect(await lossDb(false)).toBeGreaterThan(2 * mostLossDb);
  });

  it('leaves no echo where there is only clutter', async () => {
    const { values } = await run(everywhere(name), evenScan({ clutter: { ...CLUTTER, snrDb: 30 } }));
    expect((values.DBZH ?? []).filter(Number.isFinite).length).toBeLessThan(0.05 * values.DBTH.length);
  });

  it('works on H alone with no stated noise', async () => {
    const scan = withIq(evenScan({ rain: { ...RAIN, velocityMps: 6 }, clutter: CLUTTER }), (iq) => ({
      calibration: { baseHDbz: -33 },
      dualPolarisation: false,
      withDwell: (ray, use) => iq.withDwell(ray, (dwell) => use({ ...dwell, v: undefined })),
    }));
    expect(mean((await run(everywhere(name), scan)).values.VRADH)).toBeCloseTo(6, 0);
  });

  it('says that a dwell is too short', async () => {
    const { values, said } = await run(everywhere(name), evenScan({ clutter: CLUTTER }, 4));
    expect(said).toMatch(/fewer than 8 pulses/);
    expect(values.DBZH).toEqual(values.DBTH);
  });
});
