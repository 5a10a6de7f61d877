import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { createServer } from 'node:tls';
import { expect, it, onTestFinished } from 'vitest';
import {
  createCertificate,
  openInputSite,
  sendFile,
  startBucket,
  startServer,
} from '../inputs/server.fixture.ts';
import { messagesIn, succeed } from '../support/command.ts';
import {
  describeWithRedis,
  freePort,
  openQueue,
  QUICK,
  startRedis,
  startWorker,
  submit,
} from './redis.fixture.ts';
import { MINE, openSite, PLUGIN, scanBytes, summaryOf, until } from './site.fixture.ts';

describeWithRedis('workers', () => {
  it('pass on the jobs that they cannot take, for another plugin version or a wrong --read', async () => {
    const [site, { url }] = [await openSite(12), await startRedis()];
    site.put('other.ts', PLUGIN.replace('dbz + 1', 'dbz + 2'));
    site.put('elsewhere/.keep');
    site.put('hold-1');
    const good = await startWorker(site, url, '--plugin', 'mine.ts');
    await succeed(submit(site, url, ...MINE));
    await site.held(1);
    const wrong = [
      await startWorker(site, url, '--plugin', 'other.ts', ...QUICK),
      site.start('worker', '--redis', url, '--read', 'elsewhere', '--write', 'out', '-j', '1', ...QUICK),
    ];
    // The good worker is busy until both have refused all the other jobs.
    const said = (level: string) => wrong.flatMap((worker) => messagesIn(worker.said.stderr, level));
    await until(() => said('error').length > 0 || said('warn').length >= 22).toBe(true);
    rmSync(site.path('hold-1'));
    expect(said('error')).toEqual([]);
    await until(() => good.said.stderr.match(/done: /g)?.length).toBe(12);
    expect([site.files('out').length, said('error')]).toEqual([12, []]);
  });

  it('fail a job that none can take with the reasons, which queue lists and retries', async () => {
    const [site, { url }] = [await openSite(2), await startRedis()];
    const queue = (...words: string[]) => site.run('queue', '--redis', url, ...words);
    await startWorker(site, url, ...QUICK);
    const { code, stderr } = await submit(site, url, '--wait', ...MINE);
    const reason = expect.stringMatching(
      /every worker refused the job: it needs a plugin.*\(worker .+:\d+\)/,
    );
    expect([code, messagesIn(stderr, 'error')]).toEqual([1, [reason, reason]]);
    const { counts, failures } = JSON.parse(await succeed(queue('--json')));
    expect(counts).toMatchObject({ waiting: 0, active: 0, failed: 2 });
    expect(failures).toMatchObject([{ reason, scan: expect.stringMatching(/s0\d.h5$/) }, { reason }]);

    await startWorker(site, url, '--plugin', 'mine.ts');
    const some = await queue('--retry', failures[0].id, 'unknown');
    expect([some.code, some.stdout]).toEqual([
      1,
      expect.stringMatching(/^1 job queued again.*failed +1\n.*a plugin/s),
    ]);
    expect(JSON.parse(await succeed(queue('--retry', '--json')))).toMatchObject({ retried: 1, failures: [] });
    await until(() => site.files('out')).toEqual(['s01.nc', 's02.nc']);
  });

  it('fail a stuck scan at --timeout, and go on', async () => {
    const [site, { url }] = [await openSite(2), await startRedis()];
    site.put('hold-1');
    await startWorker(site, url, '--plugin', 'mine.ts', '--timeout', '8s');
    const { stderr } = await submit(site, url, '--wait', ...MINE);
    expect(messagesIn(stderr, 'error')).toEqual([expect.stringMatching(/s01.h5.*timeout of 8 s/)]);
    expect(site.contents('out')).toEqual({ files: { 's02.nc': expect.any(String) }, leftovers: [] });
  });

  it('end at one SIGTERM with a scan stuck, and queue it again', async () => {
    const [site, { url, port }] = [await openSite(1), await startRedis()];
    site.put('hold-1');
    const worker = await startWorker(site, url, '--plugin', 'mine.ts');
    await succeed(submit(site, url, ...MINE));
    await site.held(1);
    worker.child.kill('SIGTERM');
    expect((await worker.ended).code).toBe(0);
    expect(await openQueue(port).getWaiting()).toMatchObject([{ attemptsMade: 0 }]);
    expect(site.contents('out')).toEqual({ files: {}, leftovers: [] });
  });

  it('fetch from their --fetch addresses alone, redirects included, and no job holds a secret', async () => {
    const [site, { url, port }, bytes] = [await openInputSite(1), await startRedis(), await scanBytes(2)];
    const bucket = await startBucket({
      'open/day.tgz': execFileSync('tar', ['cz', '-C', site.path('in'), '.']),
      'shut/s.h5': bytes,
    });
    const forbidden = await startServer((request, response) => sendFile(request, response, bytes));
    const allowed = await startServer((request, response) => {
      if (request.headers.authorization !== `Basic ${btoa('me:secret')}`) response.writeHead(401).end();
      else if (request.url === '/moved.h5')
        response.writeHead(302, { location: `${forbidden.url}/s.h5` }).end();
      else sendFile(request, response, bytes);
    });
    const login = allowed.url.replace('//', '//me:secret@');
    site.env.AWS_ENDPOINT_URL = bucket.url;
    const queued = (...inputs: string[]) => site.run('submit', ...inputs, '-o', 'out', '--redis', url);
    for (const input of ['-', `${login}/s.h5?token=secret`]) {
      const { code, stderr } = await queued(input);
      expect([code, stderr]).toEqual([2, expect.stringMatching(/^(?!.*=secret).*cannot be queued/)]);
    }
    await succeed(
      queued('s3://radar/', `${login}/web.h5`, `${login}/moved.h5`, `${forbidden.url}/direct.h5`),
    );
    const queue = openQueue(port);
    expect(JSON.stringify(await queue.getWaiting())).not.toContain('secret');

    for (const { requests } of [bucket, forbidden]) requests.length = 0;
    const worker = await startWorker(site, url, '--fetch', 's3://radar/open', '--fetch', login, ...QUICK);
    await until(() => [site.files('out'), messagesIn(worker.said.stderr, 'error').length]).toEqual([
      ['open/day/s01.nc', 'web.nc'],
      3,
    ]);
    expect(messagesIn(worker.said.stderr, 'error').join()).toMatch(
      /moved.h5: is redirected to .*outside the worker's --fetch/,
    );
    expect([...forbidden.requests, ...bucket.requests.filter((each) => each.url.includes('shut'))]).toEqual(
      [],
    );
    worker.child.kill('SIGTERM');
    expect([(await worker.ended).stderr.includes('secret'), site.temporaryFiles()]).toEqual([false, []]);
  });
});

describeWithRedis('the connection', () => {
  it('sends the TLS server name to a rediss:// host', async () => {
    const [site, redis] = [await openSite(1), await startRedis()];
    const names = [];
    const proxy = createServer(createCertificate(site), (socket) => {
      names.push(socket.servername);
      const inner = connect(redis.port, '127.0.0.1');
      for (const side of [socket, inner]) side.on('error', () => {});
      socket.pipe(inner).pipe(socket);
    });
    await once(proxy.listen(0, 'localhost'), 'listening');
    onTestFinished(() => void proxy.close());
    site.options.env.NODE_EXTRA_CA_CERTS = site.path('cert');
    expect(summaryOf(await submit(site, `rediss://localhost:${proxy.address().port}`)).queued).toBe(1);
    expect(names).toEqual(['localhost']);
  });

  it('refuses a Redis Cluster in plain words', async () => {
    const site = await openSite(1);
    const { url } = await startRedis('--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`);
    for (const words of [['submit', 'in'], ['worker', '--read', 'in'], ['queue']]) {
      const { code, stderr } = await site.run(...words, '--redis', url);
      expect([code, stderr]).toEqual([
        1,
        expect.stringContaining('it is a Redis Cluster, which the queue cannot use'),
      ]);
    }
  });
});
