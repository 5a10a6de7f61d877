import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadPipeline } from 'echosift';
import { buildSweep, checkPlugin } from 'echosift/testkit';
import plugin from './my-plugin.ts';

test('keeps the contract', () => checkPlugin(plugin));

test('counts the gates that the default pipeline classifies', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'my-plugin-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const pipeline = await loadPipeline('paper', { plugins: [plugin], formats: ['my-plugin'] });
  const sweep = buildSweep({ fields: { DBZH: [[30, 30, Number.NaN]], RHOHV: 0.99 } });
  const [path] = await pipeline.write(sweep, { to: join(folder, 'scan') });
  assert.equal(JSON.parse(readFileSync(path, 'utf8')).sweeps[0].ECHO_CLASS, 2);
});
