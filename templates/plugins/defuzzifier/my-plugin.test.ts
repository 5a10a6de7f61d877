import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkPlugin } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('decides only on a clear lead', () => {
  const contest = { classes: [], tie: 0, otherwise: 0, threshold: 0.5 };
  assert.equal(plugin.choose([0.2, 0.9], contest, { lead: 0.1 }), 1);
  assert.equal(plugin.choose([0.85, 0.9], contest, { lead: 0.1 }), undefined);
});
