import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { defineListener, InputError, loadPipeline, runBatch, SettingsError } from '@echosift/echosift';
import { describe, expect, it } from 'vitest';
import { openSite, scanBytes, summaryOf } from './site.fixture.ts';

describe('runBatch', () => {
  it('returns each scan and a summary, reports progress, and shares its receipts with the command', async () => {
    const site = await openSite(2);
    site.put('in/zero.h5', 'not a scan');
    const progress = [];
    const { scans, summary } = await runBatch(site.path('in'), {
      output: site.path('out'),
      onProgress: ({ unit, done, total }) => unit === 'scans' && progress.push(`${done}/${total}`),
    });
    expect(scans.map(({ status, outputs }) => [status, ...outputs])).toEqual([
      ['done', site.path('out/s01.nc')],
      ['done', site.path('out/s02.nc')],
      ['failed'],
    ]);
    expect(summary).toMatchObject({ done: 2, failed: 1, filesWritten: 2 });
    expect(progress).toEqual(['0/3', '1/3', '2/3', '3/3']);
    expect(summaryOf(await site.run('run', 'in', '-o', 'out', '--json')).skipped).toBe(2);
  });

  it('counts the sweeps of a lone scan', async () => {
    const site = await openSite(1);
    const sweeps = [];
    await runBatch(site.path('in'), {
      output: site.path('out'),
      onProgress: ({ unit, done }) => unit === 'sweeps' && sweeps.push(done),
    });
    expect(sweeps.at(-1)).toBe(2);
  });

  it('stops when it is aborted, and returns what it has done', async () => {
    const site = await openSite(3);
    const controller = new AbortController();
    const options = { output: site.path('out'), signal: controller.signal, onScan: () => controller.abort() };
    expect((await runBatch(site.path('in'), options)).summary).toMatchObject({ done: 1, stopped: 2 });
  });

  it('sees an edited pipeline, and never counts the work of plugin objects as done', async () => {
    const site = await openSite(1);
    const doneWith = async (options) =>
      (await runBatch(site.path('in'), { output: site.path('out'), ...options })).summary.done;
    const pipeline = site.path('own.yaml');
    site.put('own.yaml', 'version: 1\nextends: convert\n');
    expect([await doneWith({ pipeline }), await doneWith({ pipeline })]).toEqual([1, 0]);
    site.put('own.yaml', 'version: 1\nextends: paper\n');
    expect(await doneWith({ pipeline })).toBe(1);
    const plugins = [defineListener({ name: 'listen/idle', description: 'Does nothing.', listen() {} })];
    expect([await doneWith({ plugins }), await doneWith({ plugins })]).toEqual([1, 1]);
    await expect(doneWith({ pipeline: 'no-such' })).rejects.toThrow(SettingsError);
  });
});

it('a scan given as bytes has the result of its file', async () => {
  const site = await openSite(1);
  const pipeline = await loadPipeline();
  const classesOf = async (input) =>
    (await pipeline.run(input)).sweeps.map(({ fields }) => [...fields.get('ECHO_CLASS').values]);
  const bytes = readFileSync(site.path('in/s01.h5'));
  const wanted = await classesOf(site.path('in/s01.h5'));
  const parts = [await scanBytes(1, ['DBZH']), await scanBytes(1, ['ZDR', 'RHOHV', 'PHIDP'])];
  for (const input of [bytes, gzipSync(bytes), Uint8Array.from(bytes).buffer, parts])
    expect(await classesOf(input)).toEqual(wanted);
  await expect(pipeline.run(Buffer.from('words'))).rejects.toThrow(InputError);
});
