import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { plugins as readers } from '@echosift/cfradial';
import { readScan } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { echosift, succeed } from '../support/command.ts';
import { dataPath, describeWithData, describeWithReferences } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { errorOf } from './cells.fixture.ts';

const BOXPOL = 'gamic/2014-08-10--182000.ppi.mvol';

/** Runs the built command, and gives the values of the lowest sweep's fields by name. */
async function run(pipeline, input) {
  const folder = scratchFolder();
  await succeed(echosift(folder, 'run', dataPath(input), '-p', pipeline, '-o', '.', '--sweeps', 'lowest'));
  const written = readdirSync(folder).find((name) => name.endsWith('.nc'));
  const reader = readers.find((plugin) => plugin.name === 'read/cfradial');
  const { sweeps } = await readScan(reader, join(folder, written));
  return Object.fromEntries([...sweeps[0].fields].map(([name, { values }]) => [name, values]));
}

const shareOf = (values, holds) => values.filter(holds).length / values.length;

describeWithReferences('the kdp pipeline on known truth', () => {
  it('errs by under 0.15 deg/km on kdp-cells.nc', async () => {
    const { KDP_EST, KDP_TRUE } = await run('kdp', 'kdp/kdp-cells.nc');
    const { rms, share } = errorOf(KDP_EST, KDP_TRUE);
    expect(rms).toBeLessThan(0.15);
    expect(share).toBeGreaterThan(0.99);
  });
});

describeWithData('the kdp pipeline', () => {
  it.each(['iris/SUR210819000227.RAWKPJV', 'iris/cor-main131125105503.RAW2049'])(
    'takes the drift near the radar for no rain on %s',
    async (input) => {
      const { KDP_EST, PHIDP_EST, DBZH } = await run('kdp', input);
      const weak = KDP_EST.filter((kdp, gate) => DBZH[gate] < 25 && Number.isFinite(kdp));
      expect(shareOf(weak, (kdp) => kdp > 1)).toBeLessThan(0.01);
      expect(
        shareOf(PHIDP_EST.filter(Number.isFinite), (phaseDeg) => Math.abs(phaseDeg) < 5),
      ).toBeGreaterThan(0.1);
    },
  );

  it.each([BOXPOL, 'odim/CASBV_201907302000_0.4.h5', 'cfradial/jma'])(
    'is believable on %s',
    async (input) => {
      const { KDP_EST, PHIDP_EST, DBZH } = await run('kdp', input);
      expect(
        shareOf(
          KDP_EST.filter((_, gate) => DBZH[gate] > 45),
          (kdp) => kdp > 0.2,
        ),
      ).toBeGreaterThan(0.8);
      expect(
        shareOf(
          KDP_EST.filter((_, gate) => DBZH[gate] < 20),
          (kdp) => Math.abs(kdp) > 1,
        ),
      ).toBeLessThan(0.02);
      const phasesDeg = PHIDP_EST.filter(Number.isFinite);
      expect(shareOf(phasesDeg, (phaseDeg) => phaseDeg > -10 && phaseDeg < 150)).toBeGreaterThan(0.99);
    },
  );
});

describeWithData('the pipelines that use textures', () => {
  it.each(['vulpiani', 'cmd', 'kilambi', 'pyart-texture', 'gabella'])(
    "%s removes more of what BoXPol's Doppler filter cuts than of what it passes",
    async (pipeline) => {
      const { DBTH, DBZH, DBZH_CLEAN } = await run(pipeline, BOXPOL);
      const removed = (holds) =>
        shareOf(
          DBZH_CLEAN.filter((_, gate) => DBTH[gate] >= 10 && holds(DBTH[gate] - DBZH[gate])),
          Number.isNaN,
        );
      const lost = removed((cutDb) => cutDb < 1);
      expect(lost).toBeLessThan(0.2);
      expect(removed((cutDb) => !(cutDb < 10))).toBeGreaterThan(lost + 0.1);
    },
  );
});
