import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeRules, writeScan } from '../compare/scans.fixture.ts';
import { echosift } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { startWorkbench } from './workbench.fixture.ts';

const top = scratchFolder();
const [inside, outside] = [join(top, 'scans'), join(top, 'elsewhere')];
const OUTSIDE = /outside the folders/;
const RAIN = [{ class: 'weather', name: 'rain', rangeM: [15_000, 30_000] }];
const PAPER = 'version: 1\nextends: paper\n';
let bench: Awaited<ReturnType<typeof startWorkbench>>;

/** A plugin that leaves a file beside itself when it is loaded. */
const writePlugin = (path: string, name: string, run: string) =>
  writeFileSync(
    path,
    `import { writeFileSync } from 'node:fs';
    import { defineStep, port } from 'echosift';
    writeFileSync(${JSON.stringify(`${path}.loaded`)}, '');
    export default defineStep({ name: '${name}', description: 'A test.', inputs: { field: port.field() },
      outputs: { field: port.field() }, run() { ${run} } });`,
  );

beforeAll(async () => {
  for (const folder of [inside, outside]) mkdirSync(folder);
  await Promise.all([
    writeScan(inside, 'a'),
    writeScan(inside, 'b', { minute: 1 }),
    writeScan(outside, 'secret'),
  ]);
  writeFileSync(join(inside, 'cut.nc'), readFileSync(join(inside, 'a.nc')).subarray(0, 2000));
  writeFileSync(join(inside, 'radar.yaml'), readFileSync(join(inside, 'a.nc')));
  writeFileSync(join(inside, 'notes.yaml'), 'shopping: [milk]\n');
  writeFileSync(join(inside, 'loads.yaml'), `${PAPER}plugins: [./stranger.mjs]\n`);
  writeFileSync(
    join(inside, 'far.yaml'),
    'version: 1\nscan: ../elsewhere/secret.nc\nregions: [{ class: noise }]\n',
  );
  writeFileSync(join(outside, 'chain.yaml'), PAPER);
  writeRules(outside, 'rules.yaml', 0.7);
  writePlugin(join(inside, 'stranger.mjs'), 'site/stranger', '');
  writePlugin(
    join(top, 'named.mjs'),
    'site/fails',
    `setTimeout(() => { throw new Error('late'); }); throw new Error('no luck');`,
  );
  symlinkSync(outside, join(inside, 'link'));
  symlinkSync(join(outside, 'rules.yaml'), join(inside, 'linked-rules.yaml'));
  bench = await startWorkbench(top, 'scans', '--plugin', 'named.mjs');
});

describe('who is answered', () => {
  const getStatus = (method: string, path: string, headers = {}) =>
    new Promise((resolve, reject) =>
      request({ host: '127.0.0.1', port: bench.address.port, method, path, headers }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on('error', reject)
        .end(method === 'POST' ? '{}' : undefined),
    );

  it.each([
    'GET /',
    'GET /page.js',
    'GET /page.css',
    'GET /other',
    'POST /session',
    'POST /view',
    'POST /save',
    'POST /fit',
  ])('%s needs the token', async (route) => {
    const [method, path] = route.split(' ');
    for (const query of ['', '?token=', `${bench.address.search}0`, bench.address.search.slice(0, -1)])
      expect(await getStatus(method, path + query)).toBe(401);
  });

  it('the token does not help another Host or Origin', async () => {
    const { search, port, origin } = bench.address;
    const send = (headers: object) => getStatus('POST', `/session${search}`, headers);
    expect(await send({ origin })).toBe(200);
    expect(await send({ host: `localhost:${port}` })).toBe(200);
    for (const host of [`example.test:${port}`, '127.0.0.1', `127.0.0.1.example.test:${port}`])
      expect(await send({ host })).toBe(403);
    for (const other of ['null', 'http://example.test', `${origin}0`])
      expect(await send({ origin: other })).toBe(403);
  });

  // Linux gives all of 127.0.0.0/8 to the loopback, so a server on every address would answer there.
  it.runIf(process.platform === 'linux')('it listens on 127.0.0.1 alone', async () => {
    const outcome = await new Promise((resolve) =>
      connect(Number(bench.address.port), '127.0.0.2').on('error', resolve).on('connect', resolve),
    );
    expect(outcome).toMatchObject({ code: 'ECONNREFUSED' });
  });

  it('no path leads to a file, and a wrong request is refused', async () => {
    expect(await getStatus('GET', `/../../package.json${bench.address.search}`)).toBe(404);
    expect(await getStatus('POST', `/view${bench.address.search}`)).toBe(400);
  });

  it('a port that is taken is an error that says so', async () => {
    const { code, stderr } = await echosift(
      top,
      'workbench',
      'scans/a.nc',
      '--no-open',
      '--port',
      bench.address.port,
    );
    expect([code, stderr]).toEqual([2, expect.stringContaining('another program is using it')]);
  });
});

describe('what is read', () => {
  const findFaults = async (draft: object) => (await bench.view({ draft })).arm.faults;

  it('a link out of the folder is not listed, and a regions file cannot bring a scan in', async () => {
    const { scans, notices, ruleSets } = bench.session;
    expect(JSON.stringify([scans, ruleSets])).not.toMatch(/secret|linked-rules/);
    expect(notices.map(({ text }) => text)).toContainEqual(expect.stringMatching(/secret.nc is not listed/));
    const { notices: refusals, sweep } = await bench.view({ scan: join(outside, 'secret.nc') });
    expect([sweep, refusals[0].text]).toEqual([undefined, expect.stringContaining('not among those')]);
  });

  it('a scan is not read once it, or its truth table, has become a link', async () => {
    symlinkSync(join(outside, 'chain.yaml'), join(inside, 'b.truth.csv'));
    expect((await bench.view({ scan: bench.scanId('b.nc') })).notices[0].text).toMatch(
      /b.truth.csv is a link/,
    );
    renameSync(join(inside, 'b.nc'), join(outside, 'b.nc'));
    symlinkSync(join(outside, 'b.nc'), join(inside, 'b.nc'));
    expect((await bench.view({ scan: bench.scanId('b.nc') })).notices[0].text).toMatch(
      /b.nc is not read: it lies outside/,
    );
  });

  it.each([
    'extends: ../elsewhere/chain.yaml',
    'extends: link/chain.yaml',
    'extends: paper\nsteps: { classify: { with: { rules: ../elsewhere/rules.yaml } } }',
    'extends: paper\nsteps: { classify: { with: { rules: linked-rules.yaml } } }',
    'extends: paper\nsteps: { classify: { use: trees/classify, with: { model: ../elsewhere/rules.yaml } } }',
    'extends: paper\nsteps: { map: { use: qc/clutter-map, with: { file: ../elsewhere/rules.yaml } } }',
  ])('a typed pipeline cannot reach outside: %s', async (text) => {
    expect(await findFaults({ text: `version: 1\n${text}\n` })).toContainEqual(
      expect.objectContaining({ line: expect.any(Number), message: expect.stringMatching(OUTSIDE) }),
    );
  });

  it('nor can the choice of a pipeline, or of the other arm', async () => {
    await expect(bench.view({ draft: { source: 'elsewhere/chain.yaml' } })).rejects.toThrow(OUTSIDE);
    const { notices, layers } = await bench.view({
      other: 'elsewhere/rules.yaml',
      pictures: ['disagreement'],
    });
    expect([layers, notices[0].text]).toEqual([{}, expect.stringMatching(OUTSIDE)]);
  });

  it('only the plugins of the command line are loaded', async () => {
    const refused = [
      expect.objectContaining({
        line: 3,
        message: expect.stringContaining('only the plugins on its command line'),
      }),
    ];
    expect(await findFaults({ source: 'scans/loads.yaml' })).toEqual(refused);
    expect(await findFaults({ text: `${PAPER}plugins: [./stranger.mjs]\n` })).toEqual(refused);
    expect(await findFaults({ text: `${PAPER}plugins: [yaml]\n` })).toEqual(refused);
    expect(await findFaults({ text: `${PAPER}plugins: [../named.mjs]\n` })).toEqual([]);
    await bench.view({ other: 'scans/loads.yaml', pictures: ['disagreement'] });
    expect((await echosift(top, 'workbench', 'scans', '-p', 'scans/loads.yaml', '--no-open')).code).toBe(2);
    expect([
      existsSync(join(top, 'named.mjs.loaded')),
      existsSync(join(inside, 'stranger.mjs.loaded')),
    ]).toEqual([true, false]);
  });
});

describe('what is written', () => {
  it.each([
    ['../elsewhere/new.yaml', OUTSIDE],
    [join(outside, 'new.yaml'), OUTSIDE],
    ['link/new.yaml', OUTSIDE],
    ['linked-rules.yaml', OUTSIDE],
    ['a.nc', /must end with .yaml/],
    ['radar.yaml', /is not a/],
    ['notes.yaml', /is not a/],
  ])('nothing is saved as %s', async (name, reason) => {
    const before = readdirSync(outside);
    for (const kind of ['model', 'pipeline', 'regions'])
      await expect(bench.save({ kind, name, scan: bench.scanId('a.nc'), regions: RAIN })).rejects.toThrow(
        reason,
      );
    expect(readdirSync(outside)).toEqual(before);
    expect(readFileSync(join(inside, 'radar.yaml'))).toEqual(readFileSync(join(inside, 'a.nc')));
  });

  it('a file is replaced only when the user agrees, and only as it was when they were asked', async () => {
    const path = join(inside, 'mine.yaml');
    const save = (replace?: string) =>
      bench.save({ kind: 'pipeline', name: 'mine.yaml', draft: { text: `${PAPER}# new\n` }, replace });
    writeFileSync(path, `${PAPER}# old\n`);
    const asked = await save();
    writeFileSync(path, `${PAPER}# edited meanwhile\n`);
    const askedAgain = await save(asked.existing);
    expect(readFileSync(path, 'utf8')).toContain('edited meanwhile');
    await save(askedAgain.existing);
    expect(readFileSync(path, 'utf8')).toBe(`${PAPER}# new\n`);
  });

  it('a pipeline with a fault is not saved', async () => {
    await expect(
      bench.save({ kind: 'pipeline', name: 'bad.yaml', draft: { text: 'steps: [' } }),
    ).rejects.toThrow(/Mend this fault/);
    expect(existsSync(join(inside, 'bad.yaml'))).toBe(false);
  });
});

it("a bad file and a plugin's failure are messages, and the server goes on until it is told to stop", async () => {
  expect((await bench.view({ scan: bench.scanId('cut.nc') })).notices).toEqual([
    { level: 'error', text: expect.stringContaining('cut.nc') },
  ]);
  const text = `${PAPER}steps:\n  kdp: null\n  odd: { use: site/fails, in: { field: moments.ZDR } }\n  classify: { in: { kdp: odd } }\noutputs: { KDP_EST: null }\n`;
  const failed = await bench.view({ draft: { text }, pictures: ['echo', 'classes'] });
  expect(failed.notices).toEqual([{ level: 'error', text: expect.stringMatching(/site\/fails.*no luck/) }]);
  expect(Object.keys(failed.layers)).toEqual(['echo']);
  await expect.poll(() => bench.said.stderr, { timeout: 60_000 }).toContain('late');
  expect((await bench.view()).layers.classes.codes).toHaveLength(48 * 40);
  bench.child.kill('SIGINT');
  expect((await bench.ended).code).toBe(0);
});
