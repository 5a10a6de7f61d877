import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { shareFiles } from '../../packages/bytes/src/streamed.ts';
import { AddressRecords } from '../../packages/runner/src/inputs/address-records.ts';
import { parseJobData } from '../../packages/runner/src/queue/job-data.ts';
import { parseRefusals } from '../../packages/runner/src/queue/refusals.ts';
import { describeWithRedis, openQueue, startRedis, startWorker } from '../operations/redis.fixture.ts';
import { openSite, until } from '../operations/site.fixture.ts';
import { messagesIn, succeed } from '../support/command.ts';

const readFrozen = (name: string) => readFileSync(new URL(`v1.1/${name}`, import.meta.url), 'utf8');

describeWithRedis('a queue that release 1.0.0 left', () => {
  it('is carried on, also with a plugin, to the outputs that run gives', async () => {
    const [site, { url, port }] = [await openSite(1), await startRedis()];
    const { jobs, files } = JSON.parse(
      readFrozen('queue-of-1.0.0.json').replaceAll('/site/', `${site.path('.')}/`),
    );
    for (const [name, text] of Object.entries(files)) site.put(name, text);
    await openQueue(port).addBulk(jobs);
    const worker = await startWorker(site, url, '--plugin', 'scale.ts');
    await until(() => worker.said.stderr).toMatch(/done: .*done: |"error"/s);
    expect(messagesIn(worker.said.stderr, 'error')).toEqual([]);
    const scaled = '-p scale.yaml --plugin scale.ts --format odim --sweeps lowest --set kdp.window=3km';
    await succeed(site.run('run', 'in', '-o', 'undisturbed/scaled', ...scaled.split(' ')));
    expect(site.contents('out')).toEqual(await site.undisturbed());
  });
});

it('opens a queued job of release 1.1, and its refusals', () => {
  const job = JSON.parse(readFrozen('queued-job.json'));
  expect(parseJobData(job)).toEqual(job);
  expect(parseRefusals(readFrozen('job-refusals.json'))['host:4711/1f0c'].reason).toBe('it needs a plugin');
});

it('opens the record of a remote file, for as long as the file is unchanged', async () => {
  const site = await openSite();
  site.put('.echosift/addresses/efa788c15ee61fb60ee0d27487a54caa.json', readFrozen('address-record.json'));
  const records = new AddressRecords(site.path('.'));
  const file = {
    path: 's3://radar/day.tar',
    sizeBytes: 10_240,
    modifiedMs: Date.UTC(2024, 5, 1, 12),
    tag: 'etag',
  };
  shareFiles([file]);
  expect(records.readMembers(file.path)).toEqual([{ path: 's01.h5', sizeBytes: 9000 }]);
  expect([...records.readIdentities([`${file.path}/s01.h5`], 'f').values()]).toMatchObject([
    { reader: 'read/odim' },
  ]);
  shareFiles([{ ...file, tag: 'another' }]);
  expect(records.readMembers(file.path)).toBeUndefined();
});
