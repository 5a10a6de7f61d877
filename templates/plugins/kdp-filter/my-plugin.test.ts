import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildSweep, checkPlugin, runStep } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('gives 4 deg/km for a phase that rises by 8 deg/km through its fold', async () => {
  const sweep = buildSweep({ gateSpacingM: 250, fields: { PHIDP: (_ray, gate) => (340 + 2 * gate) % 360 } });
  const { kdp } = await runStep(plugin, sweep, { in: { phidp: 'PHIDP' } });
  assert.equal(kdp.values[10], 4);
});
