import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkPlugin } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('gives a half when a quarter of the weight is on a full degree', () => {
  assert.equal(plugin.combine([1, 0], [1, 3], {}), 0.5);
});
