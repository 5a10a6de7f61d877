import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { beam } from './beam.ts';

it('gives the height of a level beam by the 4/3 earth, and of a vertical one by its range', async () => {
  const sweep = buildSweep({
    mode: 'rhi',
    rayCount: 2,
    gateCount: 1,
    firstGateM: 100_000,
    startDeg: 0,
    stepDeg: 90,
  });
  const { height, range, elevation } = await runStep(beam, sweep);
  expect([...height.values]).toEqual([expect.closeTo(100 ** 2 / (2 * 8495), 3), 100]);
  expect([...range.values, ...elevation.values]).toEqual([100, 100, 0, 90]);
});

it("gives each gate its ray's azimuth", async () => {
  const { azimuth } = await runStep(
    beam,
    buildSweep({ rayCount: 2, gateCount: 2, startDeg: 350, stepDeg: 20 }),
  );
  expect([...azimuth.values]).toEqual([350, 350, 10, 10]);
});
