import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { filteredPower } from './filtered-power.ts';

const sweep = buildSweep({
  fields: { DBZH: [[20, 20, Number.NaN]], DBTH: [[35, 19.5, 40]], CCORH: [[-12, Number.NaN, -30]] },
});
const measure = async (inputs: object) =>
  (await runStep(filteredPower, sweep, { in: { z: 'DBZH', ...inputs } })).power?.values;

it('gives what the filter took, from the total reflectivity or from the stated correction', async () => {
  expect(await measure({ total: 'DBTH' })).toEqual(Float32Array.of(15, 0, Number.NaN));
  expect(await measure({ stated: 'CCORH' })).toEqual(Float32Array.of(12, 0, Number.NaN));
});

it('gives nothing for a sweep that was not filtered', async () => {
  expect(await measure({ total: 'DBZH' })).toBeUndefined();
});
