import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { verticalDrop } from './vertical-drop.ts';

it('drops to the echo above, or to the noise floor, and says nothing where the sweep above was not measured', async () => {
  const above = {
    unit: 'dBZ',
    values: Float32Array.of(22, Number.NaN, Number.NaN),
    noEcho: Uint8Array.of(0, 1, 0),
  };
  const sweep = buildSweep({ fields: { DBZH: [[30, 30, 30]], SNRH: 25, above } });
  const result = await runStep(verticalDrop, sweep, { in: { z: 'DBZH', snr: 'SNRH', above: 'above' } });
  expect([...result.drop.values]).toEqual([8, 25, Number.NaN]);
  expect([...result['echo-above'].values]).toEqual([1, 0, Number.NaN]);
});
