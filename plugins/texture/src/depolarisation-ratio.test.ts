import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { depolarisationRatio } from './depolarisation-ratio.ts';

it.each([
  [0, 0.98, 10 * Math.log10(0.02 / 1.98)],
  [10 * Math.log10(4), 0.5, 10 * Math.log10(3 / 7)],
  [-10 * Math.log10(4), 1.04, 10 * Math.log10(1 / 9)],
  [0, 1, -60],
])('ZDR %d dB and rhoHV %d', async (ZDR, RHOHV, wantedDb) => {
  const sweep = buildSweep({ fields: { ZDR, RHOHV } });
  const found = await runStep(depolarisationRatio, sweep, { in: { zdr: 'ZDR', rhohv: 'RHOHV' } });
  expect(found['depolarisation-ratio'].values[0]).toBeCloseTo(wantedDb, 4);
});
