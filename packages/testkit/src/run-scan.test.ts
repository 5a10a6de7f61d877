import { defineScanStep, defineStep, port } from '@echosift/core';
import { expect, it } from 'vitest';
import { buildSweep, checkPlugin, runStep, runStepOnScan } from './index.ts';

const ports = { inputs: { z: port.field() }, outputs: { 'z-less-peak': port.like('z') } };
const lessPeak = defineScanStep({
  name: 'my/less-peak',
  description: "Subtracts the scan's peak.",
  ...ports,
  survey: ({ z }) => Math.max(0, ...z.values.filter(Number.isFinite)),
  start(_options, { note }, peaks) {
    const peak = Math.max(...peaks);
    return {
      run: ({ z }) => ({ 'z-less-peak': z.values.map((value) => value - peak) }),
      end: () => note(`peak ${peak}`),
    };
  },
});
const sweeps = [10, 40, 20].map((DBZH, place) => buildSweep({ fixedAngleDeg: place + 1, fields: { DBZH } }));

it('runs a step on a scan, with its survey, its end and a choice of sweeps', async () => {
  const result = await runStepOnScan(lessPeak, sweeps, { in: { z: 'DBZH' }, sweeps: [0, 2] });
  expect(result.sweeps.map((outputs) => outputs['z-less-peak'].values[0])).toEqual([-30, -20]);
  expect(result.messages).toEqual(['peak 40']);
});

it('takes one sweep as a whole scan in runStep and checkPlugin', async () => {
  expect((await runStep(lessPeak, sweeps[0], { in: { z: 'DBZH' } }))['z-less-peak'].values[0]).toBe(0);
  await expect(checkPlugin(lessPeak)).resolves.toBeUndefined();
});

it('points a plain step that keeps state to defineScanStep', async () => {
  let calls = 0;
  const run = ({ z }) => ({ 'z-less-peak': z.values.map(() => calls++) });
  await expect(
    checkPlugin(defineStep({ name: 'my/count', description: 'Counts.', ...ports, run })),
  ).rejects.toThrow('defineScanStep');
});
