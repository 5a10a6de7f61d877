import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkPlugin, readScan } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('reads a sweep, with null as no value', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'my-plugin-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const sweep = { azimuthDeg: [0], elevationDeg: 1, gateSpacingM: 250, fields: { DBZH: [20, null] } };
  writeFileSync(join(folder, 'scan'), JSON.stringify({ sweeps: [sweep] }));
  const { sweeps } = await readScan(plugin, join(folder, 'scan'));
  assert.deepEqual(sweeps[0].fields.get('DBZH')?.values, Float32Array.of(20, Number.NaN));
});
