import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { blankRegions } from './blank-regions.ts';

const sweep = buildSweep({
  rayCount: 1,
  gateCount: 5,
  firstGateM: 1000,
  gateSpacingM: 1000,
  fields: { DBZH: [[10, 20, 30, 40, 50]] },
});
const regions = [
  { class: 'sea_clutter', range: ['2 km', '4 km'] },
  { class: 'weather', range: ['3 km', '3 km'] },
  { class: 'noise', sweeps: [1] },
];

it('blanks the regions of this sweep that are not weather', async () => {
  const { field } = await runStep(blankRegions, sweep, { in: { field: 'DBZH' }, with: { regions } });
  expect([...field.values]).toEqual([10, Number.NaN, 30, Number.NaN, 50]);
});

it('gives the classes of the regions when it has no field', async () => {
  const { classes } = await runStep(blankRegions, sweep, { with: { regions } });
  const names = [...classes.values].map((code) => classes.classes?.find((each) => each.code === code)?.name);
  expect(names).toEqual([undefined, 'sea_clutter', 'weather', 'sea_clutter', undefined]);
});
