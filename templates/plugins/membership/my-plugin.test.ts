import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkPlugin } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin, { with: [1, 4] }));

test('peaks at its centre', () => {
  assert.ok('curve' in plugin);
  assert.deepEqual(plugin.curve([1, 4]).flat(), [-3, 0, 1, 1, 5, 0]);
});
