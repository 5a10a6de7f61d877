import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildSweep, checkPlugin, runStep } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('lowers clutter alone', async () => {
  const classes = [
    { code: 1, name: 'weather' },
    { code: 2, name: 'ground_clutter', removed: true },
  ];
  const ECHO_CLASS = { unit: '1', classes, values: Float32Array.of(1, 2) };
  const sweep = buildSweep({ fields: { DBZH: [[30, 50]], ECHO_CLASS } });
  const { field } = await runStep(plugin, sweep, {
    in: { field: 'DBZH', classes: 'ECHO_CLASS' },
    with: { by: '5 dB' },
  });
  assert.deepEqual([...field.values], [30, 45]);
});
