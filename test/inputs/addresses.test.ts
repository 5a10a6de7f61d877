import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { scanBytes, startForTest, summaryOf, until } from '../operations/site.fixture.ts';
import { ECHOSIFT, messagesIn, ROOT, succeed } from '../support/command.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { createCertificate, openInputSite, sendFile, startBucket, startServer } from './server.fixture.ts';

const run = (site, ...words: string[]) => site.run('run', '-o', 'out', '--json', '-j', '1', ...words);

/** All that a command said and wrote, receipts included. */
function everythingFrom(site, ...ends) {
  const paths = readdirSync(site.path('out'), { recursive: true }).map((name) => site.path(`out/${name}`));
  const texts = paths.map((path) => path + (statSync(path).isFile() ? readFileSync(path, 'latin1') : ''));
  return JSON.stringify(ends) + texts.join();
}

describe('s3://', () => {
  it('lists a prefix over pages, joins parts, writes what a folder gives, and downloads nothing twice', async () => {
    const site = await openInputSite();
    const objects = {
      'day/a b+&(1).h5': await scanBytes(1),
      'day/late/s02.h5.gz': gzipSync(await scanBytes(2)),
      'day/parts_DBZH.h5': await scanBytes(3, ['DBZH', 'ZDR']),
      'day/parts_PHIDP.h5': await scanBytes(3, ['RHOHV', 'PHIDP']),
      'day/README.txt': Buffer.from('notes'),
    };
    for (const [key, bytes] of Object.entries(objects)) site.put(key.replace('day', 'in'), bytes);
    const bucket = await startBucket(Object.assign(objects, { 'day-2/other.h5': await scanBytes(4) }));
    site.env.AWS_ENDPOINT_URL = bucket.url;
    expect(summaryOf(await run(site, 's3://radar/day'))).toMatchObject({ done: 3, failed: 0 });
    expect(site.contents('out')).toEqual(await site.undisturbed());
    expect(bucket.downloads()).toHaveLength(4);
    expect(bucket.requests.filter(({ headers }) => headers.authorization)).toEqual([]);

    objects['day/late/s02.h5.gz'] = gzipSync(await scanBytes(2), { level: 1 });
    expect(summaryOf(await run(site, 's3://radar/day/'))).toMatchObject({ done: 1, skipped: 2 });
    expect(summaryOf(await run(site, 's3://radar/day/a b+&(1).h5'))).toMatchObject({ skipped: 1 });
    expect(summaryOf(await run(site, 's3://radar/day/parts_'))).toMatchObject({ skipped: 1 });
    expect(bucket.downloads().slice(4)).toMatchObject([{ url: '/radar/day/late/s02.h5.gz' }]);
    expect(site.temporaryFiles()).toEqual([]);
  });

  it("signs with the variables, finds the bucket's region, and shows no key", async () => {
    const site = await openInputSite();
    const keys = { id: 'IDSECRET', secret: 'right-secret', region: 'eu-north-1' };
    const bucket = await startBucket({ 'a (1)+é/s.h5': await scanBytes(1) }, keys);
    Object.assign(site.env, {
      AWS_ENDPOINT_URL_S3: bucket.url,
      AWS_ACCESS_KEY_ID: keys.id,
      AWS_SESSION_TOKEN: 'token-secret',
    });
    const ends = [];
    for (const secret of ['', 'wrong-secret', keys.secret]) {
      site.env.AWS_SECRET_ACCESS_KEY = secret;
      ends.push(await run(site, 's3://radar/a (1)+é/', '--verbose'));
    }
    expect(ends.map(({ code, stderr }) => [code, ...messagesIn(stderr, 'error')])).toEqual([
      [1, expect.stringContaining('set both')],
      [1, expect.stringContaining('may not be read (HTTP 403, SignatureDoesNotMatch)')],
      [0],
    ]);
    expect(bucket.requests.at(-1).headers['x-amz-security-token']).toBe('token-secret');
    expect(everythingFrom(site, ...ends)).not.toMatch(/-secret|IDSECRET/);
  });
});

describeWithData('a day of the NEXRAD archive', () => {
  it('takes one command, passes over the companions, and fetches each volume whole once', async () => {
    const site = await openInputSite();
    const day = '2016/06/01/KLBB';
    const bucket = await startBucket({
      [`${day}/KLBB20160601_150025_V06`]: readFileSync(dataPath('nexrad/KLBB20160601_150025_V06')),
      [`${day}/KLBB20160601_150025_V06_MDM`]: Buffer.from('model data'),
      [`${day}/KLBB20160601_160000_V06`]: readFileSync(dataPath('nexrad/KLOT20220317_000842_V06')),
      [`${day}/NWS_NEXRAD_NXL2DP_KLBB_20160601150000_20160601155959.tar`]: Buffer.from('the same again'),
    });
    site.env.AWS_ENDPOINT_URL = bucket.url;
    await succeed(run(site, `s3://radar/${day}/`, '--sweeps', 'lowest'));
    expect(site.files('out')).toEqual(['KLBB20160601_150025_V06.nc', 'KLBB20160601_160000_V06.nc']);
    const ranges = bucket
      .downloads()
      .flatMap(({ url, headers }) => (url.endsWith('25_V06') ? [headers.range] : []));
    expect(ranges).toEqual(['bytes=0-131071', undefined]);
  });
});

describe('http://', () => {
  it('resumes a broken download, outlasts a busy server, and never takes a part for the file', async () => {
    const [site, bytes] = [await openInputSite(1), await scanBytes(1)];
    let refusals = 2;
    const { url } = await startServer((request, response) => {
      if (request.url === '/s01.h5' && refusals-- > 0) return response.writeHead(503).end();
      if (request.url === '/never.h5') delete request.headers.range;
      sendFile(request, response, bytes, bytes.length >> 3);
    });
    const { code, stderr } = await run(site, `${url}/s01.h5`, `${url}/never.h5`);
    expect([code, messagesIn(stderr, 'error'), messagesIn(stderr, 'warn')]).toEqual([
      1,
      [expect.stringMatching(/never.h5: cannot be fetched after 5 tries: the connection broke/)],
      [],
    ]);
    expect(site.contents('out')).toEqual(await site.undisturbed());
    expect(site.temporaryFiles()).toEqual([]);
  });

  it('trusts a body with no length only when two downloads agree, and knows it by its content', async () => {
    const [site, bytes] = [await openInputSite(1), await scanBytes(1)];
    const { url, requests } = await startServer(({ socket }) => {
      const body = requests.length === 2 ? bytes.subarray(0, 2000) : bytes;
      socket.end(Buffer.concat([Buffer.from('HTTP/1.0 200 OK\r\n\r\n'), body]));
    });
    await succeed(run(site, `${url}/s01.h5`));
    expect(site.contents('out')).toEqual(await site.undisturbed());
    expect(summaryOf(await run(site, `${url}/s01.h5`))).toMatchObject({ skipped: 1 });
  });

  it('gives a password and a signed query to their own host alone, and writes them nowhere', async () => {
    const [site, bytes] = [await openInputSite(), await scanBytes(1)];
    const other = await startServer((request, response) => sendFile(request, response, bytes));
    const own = await startServer(({ url }, response) =>
      url.includes('absent')
        ? response.writeHead(404).end(url)
        : response.writeHead(302, { location: other.url + url }).end(),
    );
    const at = (name: string) =>
      `http://me:pass%2Fsecret@127.0.0.1:${own.port}/${name}?day=1&token=query-secret`;
    const ended = await run(site, at('s.h5'), at('absent.h5'), '--verbose');
    expect(summaryOf(ended)).toMatchObject({ done: 1, failed: 1 });
    expect(own.requests[0]).toMatchObject({
      url: '/s.h5?day=1&token=query-secret',
      headers: { authorization: `Basic ${btoa('me:pass/secret')}` },
    });
    expect(JSON.stringify(other.requests)).not.toMatch(/secret|authorization/);
    const compared = await site.run(
      'compare',
      'paper',
      'robust',
      '--rain',
      at('s.h5'),
      '-o',
      'out',
      '--json',
    );
    expect([compared.code, site.files('out')]).toEqual([0, expect.arrayContaining(['compare.json'])]);
    expect(everythingFrom(site, ended, compared)).not.toContain('secret');
  });

  it('reads https:// from a trusted server only, and follows no redirect to http://', async () => {
    const [site, bytes] = [await openInputSite(), await scanBytes(1)];
    const certificate = createCertificate(site);
    const plain = await startServer((request, response) => sendFile(request, response, bytes));
    const { port } = await startServer(
      (request, response) =>
        request.url === '/s.h5'
          ? sendFile(request, response, bytes)
          : response.writeHead(302, { location: `${plain.url}/s.h5` }).end(),
      (handle) => createServer(certificate, handle),
    );
    const origin = `https://127.0.0.1:${port}`;
    expect((await run(site, `${origin}/s.h5`)).stderr).toContain('certificate is not trusted');
    site.env.NODE_EXTRA_CA_CERTS = site.path('cert');
    const { stderr } = await run(site, `${origin}/s.h5`, `${origin}/moved.h5`);
    expect([site.files('out'), plain.requests]).toEqual([['s.nc'], []]);
    expect(stderr).toContain('is redirected to an address that is not https://');
  });

  it('does not log the password of a Redis URL that is given as an input', async () => {
    const site = await openInputSite();
    for (const command of ['run', 'inspect', 'watch']) {
      const { code, stdout, stderr } = await site.run(
        command,
        'redis://:secret@127.0.0.1:1',
        '--json',
        '--verbose',
      );
      expect([code > 0, stderr]).toEqual([true, expect.stringContaining('127.0.0.1:1')]);
      expect(stdout + stderr).not.toContain('secret');
    }
  });

  it('follows the links of an index page downwards only', async () => {
    const site = await openInputSite();
    const files = { '/d/a%20b.h5': await scanBytes(1), '/d/sub/c.h5': await scanBytes(2) };
    const pages = {
      '/d/':
        '<a href="../">up</a> <a href="?C=N">sort</a> <A HREF=\'a%20b.h5\'>a</A> <a href="/d/sub/">sub</a>',
      '/d/sub/': '<a href="c.h5">c</a> <a href="/elsewhere.h5">out</a> <a href="/d/">back</a>',
    };
    const { url } = await startServer((request, response) =>
      files[request.url] ? sendFile(request, response, files[request.url]) : response.end(pages[request.url]),
    );
    await succeed(run(site, `${url}/d/`));
    expect(site.files('out')).toEqual(['a b.nc', 'sub/c.nc']);
  });

  it('stops a stalled download at one SIGTERM, and clears away what a killed run left', async () => {
    const [site, bytes] = [await openInputSite(), await scanBytes(1)];
    const server = await startServer(
      (request, response) => request.headers.range && sendFile(request, response, bytes),
    );
    for (const [index, signal] of ['SIGKILL', 'SIGTERM'].entries()) {
      const running = site.start('run', `${server.url}/s.h5`);
      await until(() => server.downloads().length).toBe(index + 1);
      running.child.kill(signal);
      const { code } = await running.ended;
      expect([code, site.temporaryFiles().length > 0]).toEqual(index === 0 ? [null, true] : [130, false]);
    }
  });
});

it('runs the examples of docs/inputs.md, against servers of its own', async () => {
  const site = await openInputSite(1);
  execFileSync('tar', ['czf', site.path('day.tar.gz'), '-C', site.path('in'), '.']);
  const bytes = await scanBytes(2);
  const web = await startServer((request, response) => sendFile(request, response, bytes));
  site.env.AWS_ENDPOINT_URL = (await startBucket({ '2016/06/01/KLBB/KLBB20160601_150025_V06': bytes })).url;
  const [, examples] = /```bash\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/inputs.md'), 'utf8'));
  const script = examples
    .replaceAll('echosift ', '"$0" "$1" ')
    .replace('http://127.0.0.1:8000', web.url)
    .replace('unidata-nexrad-level2', 'radar');
  await succeed(startForTest('sh', ['-ec', script, process.execPath, ECHOSIFT], site.options).ended);
  expect(site.files('cleaned')).toEqual(['KLBB20160601_150025_V06.nc', 's01.nc']);
});
