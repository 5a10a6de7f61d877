import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { messagesIn, succeed } from '../support/command.ts';
import { describeWithRedis, openQueue, QUICK, startRedis, startWorker, submit } from './redis.fixture.ts';
import { MINE, openSite, PLUGIN, scanBytes, summaryOf, until } from './site.fixture.ts';

it('has no default Redis', async () => {
  const site = await openSite();
  for (const words of [
    ['submit', 'in'],
    ['worker', '--read', 'in'],
  ])
    expect(await site.run(...words)).toMatchObject({ code: 2, stderr: expect.stringContaining('--redis') });
});

describeWithRedis('the queue', () => {
  it('ends as run does: a bad file fails once, a passing fault is retried, a repeat is skipped', async () => {
    const [site, { url }] = [await openSite(3), await startRedis()];
    site.put('in/bad.h5', 'not radar data');
    const local = await site.run('run', 'in', '-o', 'local', '--json', ...MINE);
    site.put('fault-2', 'EIO');
    const worker = await startWorker(site, url, '--plugin', 'mine.ts');
    const ended = await submit(site, url, '--wait', ...MINE);
    const { done, failed, classes } = summaryOf(local);
    expect([ended.code, summaryOf(ended)]).toMatchObject([1, { done, failed, classes }]);
    expect(messagesIn(ended.stderr, 'error')).toEqual([expect.stringMatching(/bad.h5.*is not radar data/)]);
    expect(site.contents('out')).toEqual(site.contents('local'));
    expect(messagesIn(worker.said.stderr, 'error')).toHaveLength(1);
    expect(messagesIn(worker.said.stderr, 'warn').filter((text) => /tried again/.test(text))).toEqual([
      expect.stringContaining('EIO'),
    ]);
    expect(summaryOf(await submit(site, url, '--wait', ...MINE))).toMatchObject({ done: 0, skipped: 3 });
    worker.child.kill('SIGTERM');
    expect((await worker.ended).code).toBe(0);
  });

  it('keeps jobs until a worker comes, and neither repeats nor equal names do harm', async () => {
    const [site, { url, port }] = [await openSite(2), await startRedis()];
    site.put('other/s01.h5', await scanBytes(7));
    for (const input of ['in', 'in', 'other']) {
      const { stdout } = await site.startAfter(`export ECHOSIFT_REDIS=${url}`, 'submit', input, '-o', 'out')
        .ended;
      expect(stdout).toMatch(/^[12] scans? queued on Redis at 127.0.0.1/);
    }
    const worker = await startWorker(site, url, '--jobs', '3');
    const queue = openQueue(port);
    await until(() => queue.getJobCountByTypes('wait', 'active', 'delayed')).toBe(0);
    expect(messagesIn(worker.said.stderr, 'error')).toEqual([]);
    const { files, leftovers } = site.contents('out');
    expect([Object.keys(files).length, new Set(Object.values(files)).size, leftovers]).toEqual([3, 3, []]);
  });

  it('joins sweeps into volumes and cleans them as run does', async () => {
    const [site, { url }] = [await openSite(), await startRedis()];
    for (const [index, elevationDeg] of [0.5, 1.5].entries())
      site.put(
        `in/sweep${index}.h5`,
        await scanBytes(1, undefined, { elevationsDeg: [elevationDeg], lateS: 20 * index }),
      );
    const words = ['-p', 'clean', '--format', 'auto', '--join', 'volume'];
    await startWorker(site, url);
    expect(summaryOf(await submit(site, url, '--wait', ...words))).toMatchObject({ done: 1, failed: 0 });
    expect(site.contents('out')).toEqual(await site.undisturbed(...words));
  });

  it('takes settings files from where the submitter stands', async () => {
    const [site, { url }] = [await openSite(1), await startRedis()];
    await succeed(site.run('init', 'rules', 'in/.settings/rules'));
    await startWorker(site, url);
    const words = [
      'submit',
      '..',
      '-o',
      '../../out',
      '--redis',
      url,
      '--wait',
      '--set',
      'classify.rules=rules.yaml',
    ];
    await succeed(site.startAfter('cd in/.settings', ...words).ended);
    expect(site.files('out')).toEqual(['s01.nc']);
  });

  it('gives compare the counts that one machine finds, within the same bounds', async () => {
    const [site, outside, { url }] = [await openSite(3), await openSite(1), await startRedis()];
    await succeed(site.run('init', 'rules', 'own'));
    await startWorker(site, url, ...QUICK);
    const words = ['compare', 'paper', 'own.yaml', '--rain', 'in'];
    await succeed(site.run(...words, '-o', 'local'));
    await succeed(site.run(...words, '-o', 'queued', '--redis', url));
    expect(site.files('queued')).toEqual(['compare.csv', 'compare.html', 'compare.json']);
    expect(site.contents('queued')).toEqual(site.contents('local'));
    const refused = await site.run(
      'compare',
      'paper',
      'own.yaml',
      '--rain',
      outside.path('in'),
      '--redis',
      url,
    );
    expect([refused.code, refused.stderr]).toEqual([
      1,
      expect.stringContaining("outside the worker's --read"),
    ]);
  });

  it('follows an edited pipeline without a restart', async () => {
    const [site, { url }] = [await openSite(1), await startRedis()];
    await startWorker(site, url);
    for (const window of ['2 km', '3 km']) {
      site.put('own.yaml', `version: 1\nextends: paper\nsteps: { kdp: { with: { window: ${window} } } }\n`);
      expect(summaryOf(await submit(site, url, '--wait', '-p', 'own.yaml')).done).toBe(1);
    }
  });

  it('never shows the password, and says plainly what is wrong with a Redis', async () => {
    const [site, redis] = [await openSite(1), await startRedis('--requirepass', 'right/secret')];
    const at = `127.0.0.1:${redis.port}`;
    const url = `redis://:right%2Fsecret@${at}`;
    const worker = await startWorker(site, url, '--verbose');
    const tried = (given: string) => submit(site, given, '--wait', '--verbose');
    const ends = [
      await tried(url),
      await tried(`redis://:wrong-secret@${at}`),
      await tried(`redis://${at}`),
      await tried(`redis://:right/secret@${at}`),
    ];
    await redis.kill();
    ends.push(await tried(url));
    await until(() => worker.said.stderr).toMatch(/lost Redis/);
    worker.child.kill('SIGTERM');
    ends.push(await worker.ended);
    expect(ends.map(({ code }) => code)).toEqual([0, 1, 1, 2, 1, 0]);
    expect(ends.slice(1, 5).map(({ stderr }) => stderr.split('\n')[0])).toEqual([
      `error: cannot use Redis at ${at}: the user or the password is wrong`,
      `error: cannot use Redis at ${at}: it wants a password`,
      expect.stringContaining('the Redis URL must be'),
      `error: cannot use Redis at ${at}: nothing listens there`,
    ]);
    expect(JSON.stringify(ends)).not.toContain('secret');
  });

  it('refuses jobs that reach outside its folders, name code, or are not what it knows', async () => {
    const [site, outside, { url, port }] = [await openSite(1), await openSite(1), await startRedis()];
    const queue = openQueue(port);
    await submit(site, url);
    const [{ data: good }] = await queue.getWaiting();
    await queue.drain();

    const loaded = site.path('loaded');
    site.put(
      'other.ts',
      `(await import('node:fs')).writeFileSync(${JSON.stringify(loaded)}, '');\n${PLUGIN}`,
    );
    const pipelines = {
      extends: `extends: ${outside.path('mine.yaml')}`,
      rules: `extends: paper\nsteps: { classify: { with: { rules: ${outside.path('mine.yaml')} } } }`,
      map: `extends: paper\nsteps: { map: { use: qc/clutter-map, with: { file: ${outside.path('in/s01.h5')} } } }`,
      code: 'extends: paper\nplugins: [./other.ts]',
    };
    for (const [name, text] of Object.entries(pipelines)) site.put(`${name}.yaml`, `version: 1\n${text}\n`);
    for (const folder of ['ledger', 'stage']) mkdirSync(site.path(`out/${folder}`), { recursive: true });
    for (const link of ['in/link', 'out/link', 'out/ledger/.echosift', 'out/stage/.x.part'])
      symlinkSync(outside.path('in'), site.path(link));
    symlinkSync(outside.path('mine.yaml'), site.path('in/beside.truth.csv'));
    symlinkSync(site.path('in/s01.h5'), outside.path('inward.h5'));
    const job = (change) => ({ ...good, job: { ...good.job, ...change } });
    const order = (change) => ({ ...good, order: { ...good.order, ...change } });
    const [unread, unwritten] = [/outside the worker's --read/, /outside the worker's --write/];
    const cases = [
      [job({ inputs: [outside.path('in/s01.h5')] }), unread],
      [job({ inputs: [site.path('in/link/s01.h5')] }), unread],
      [job({ inputs: [site.path('in/beside.h5.gz')] }), /beside.truth.csv leads outside/],
      [job({ inputs: [outside.path('inward.h5')] }), /inward.truth.csv leads outside/],
      [job({ stem: `${site.path('out')}/../x` }), /absolute path without/],
      ...['out', 'out-2/x', 'in/x', 'out/link/new/x', 'out/ledger/x', 'out/stage/x'].map((stem) => [
        job({ stem: site.path(stem) }),
        unwritten,
      ]),
      [order({ pipeline: outside.path('mine.yaml') }), unread],
      [order({ radar: outside.path('mine.yaml') }), unread],
      [order({ set: [`classify.rules=${outside.path('mine.yaml')}`] }), unread],
      [order({ pipeline: site.path('extends.yaml') }), unread],
      [order({ pipeline: site.path('rules.yaml') }), unread],
      [order({ pipeline: site.path('map.yaml') }), unread],
      [order({ pipeline: site.path('code.yaml') }), /not given it with --plugin/],
      [order({ pipeline: { version: 1, plugins: [site.path('other.ts')] } }), /not given it with --plugin/],
      [order({ plugins: [site.path('other.ts')] }), /not valid.*plugins/],
      [order({ pluginDigests: ['0'.repeat(64)] }), /needs a plugin/],
      [order({ set: ['kdp.window=3km'] }), /differs from the submitter's/],
      [order({ software: 'echosift 9.0.0' }), /queued by echosift 9.0.0/],
      [job({ inputs: [site.path('in/absent.h5')] }), /cannot see it/],
      [job({ inputs: ['s3://radar/s01.h5'] }), /not among its addresses/],
      [{ ...good, version: 2 }, /of version 2/],
      ['text', /not valid/],
    ];
    for (const [index, [data]] of cases.entries())
      await queue.add('case', data, { jobId: `case-${index}`, attempts: 3 });
    await startWorker(site, url, '--plugin', 'mine.ts', ...QUICK);
    await until(() => queue.getJobCountByTypes('failed', 'completed')).toBe(cases.length);
    for (const [index, [, reason]] of cases.entries())
      expect(await queue.getJob(`case-${index}`), `case ${index}`).toMatchObject({
        failedReason: expect.stringMatching(reason),
        attemptsMade: 1,
      });
    expect([existsSync(loaded), readdirSync(outside.path('in'))]).toEqual([false, ['s01.h5']]);
  });

  it("lets a pipeline name the worker's own plugin, whose endings cannot leave the folder", async () => {
    const [site, { url }] = [await openSite(1), await startRedis()];
    site.put(
      'ending.ts',
      `import { writeFileSync } from 'node:fs';
      import { defineWriter } from 'echosift';
      export default defineWriter({ name: 'write/ending', description: 'Climbs.',
        open: (_, { createPath }) => ({ write() {}, finish: () => writeFileSync(createPath('/../../climbed'), '') }) });`,
    );
    site.put('named.yaml', 'version: 1\nextends: paper\nplugins: [./ending.ts]\n');
    await startWorker(site, url, '--plugin', 'ending.ts');
    const { stderr } = await submit(site, url, '--wait', '-p', 'named.yaml', '--format', 'ending');
    expect(messagesIn(stderr, 'error')).toEqual([expect.stringContaining('may not lead to another folder')]);
  });
});
