import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { IqSeries } from 'echosift';
import { buildSweep, checkPlugin, runStep } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('gives 20 dB of ZDR when H has ten times the amplitude of V', async () => {
  const steady = (amplitude: number) => ({ i: new Float32Array(8).fill(amplitude), q: new Float32Array(8) });
  const dwell = { pulseCount: 8, gateCount: 1, prtS: 0.001, h: steady(10), v: steady(1) };
  const iq: IqSeries = { calibration: {}, dualPolarisation: true, withDwell: (_ray, use) => use(dwell) };
  const { ZDR } = await runStep(plugin, { ...buildSweep({ rayCount: 1, gateCount: 1 }), iq });
  assert.equal(ZDR.values[0], 20);
});
