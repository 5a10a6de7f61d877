import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { loadPipeline } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { scanBytes, summaryOf, until } from '../operations/site.fixture.ts';
import { messagesIn, succeed } from '../support/command.ts';
import { openInputSite, startBucket } from './server.fixture.ts';

const shell = (site, line: string) =>
  execFileSync('sh', ['-ec', line], { cwd: site.path('.'), stdio: 'pipe' });
const run = (site, ...words: string[]) => site.run('run', '-o', 'out', '--json', ...words);

/** Two whole scans, one in two parts, and a note. */
async function openArchiveSite() {
  const site = await openInputSite(2);
  site.put('in/late/parts_DBZH.h5', await scanBytes(3, ['DBZH', 'ZDR']));
  site.put('in/late/parts_PHIDP.h5', await scanBytes(3, ['RHOHV', 'PHIDP']));
  site.put('in/README.txt', 'notes');
  shell(site, 'tar czf day.tar.gz -C in .');
  return site;
}

it('writes from an archive what it writes from the folder, and skips it the next time', async () => {
  const site = await openArchiveSite();
  expect(summaryOf(await run(site, 'day.tar.gz'))).toMatchObject({ done: 3, failed: 0 });
  expect(site.contents('out')).toEqual(await site.undisturbed());
  expect(summaryOf(await run(site, 'day.tar.gz'))).toMatchObject({ done: 0, skipped: 3 });
  expect(site.temporaryFiles()).toEqual([]);
});

it('finds the archives in a folder, by name or by content, and reads them in threads', async () => {
  const site = await openInputSite(26);
  shell(
    site,
    'mkdir all; tar czf all/a.tgz -C in $(ls in | head -24); tar czf all/b -C in s25.h5; cp in/s26.h5 all',
  );
  expect(summaryOf(await run(site, 'all', '--jobs', '2'))).toMatchObject({ done: 26, failed: 0 });
  expect(site.files('out').slice(-3)).toEqual(['a/s24.nc', 'b/s25.nc', 's26.nc']);
  expect(site.temporaryFiles()).toEqual([]);
});

it('does the sound members of a faulty archive, fails, and writes nothing outside the output folder', async () => {
  const site = await openInputSite(3);
  const climbing = "--transform 's,s02,../s02,'";
  shell(
    site,
    `tar cPf whole.tar -b1 ${climbing} -C in s01.h5 s02.h5 s03.h5; head -c -3000 whole.tar > cut.tar`,
  );
  const { code, stderr } = await site.run('run', 'cut.tar', '-o', 'out/deep');
  expect([code, site.files('out'), messagesIn(stderr, 'error')]).toEqual([
    1,
    ['deep/s01.nc'],
    [
      expect.stringMatching(/cut.tar.*"..\/s02.h5".*leads outside/),
      expect.stringContaining('is cut short in "s03.h5"'),
    ],
  ]);
});

it('reads a file or an archive from stdin, and keeps the outputs of different scans', async () => {
  const site = await openArchiveSite();
  const pipe = (file: string) => site.startAfter(`exec < ${file}`, 'run', '-', '-o', 'out', '--json').ended;
  expect(summaryOf(await pipe('in/s01.h5'))).toMatchObject({ done: 1 });
  expect(summaryOf(await pipe('in/s01.h5'))).toMatchObject({ skipped: 1 });
  expect(summaryOf(await pipe('in/s02.h5'))).toMatchObject({ done: 1 });
  expect(site.files('out')).toEqual(['stdin.nc', expect.stringMatching(/^stdin_\w+.*\.nc$/)]);
  const { scans } = JSON.parse(
    await succeed(site.startAfter('exec < day.tar.gz', 'inspect', '-', '--json').ended),
  );
  expect(scans.map(({ inputs }) => inputs.length)).toEqual([2, 1, 1]);
  expect(messagesIn((await pipe('/dev/null')).stderr, 'error')).toEqual(['<stdin>: is empty']);
  expect(site.temporaryFiles()).toEqual([]);
});

it('does not download a remote archive again when its scans are done', async () => {
  const site = await openArchiveSite();
  const bucket = await startBucket({ 'day.tar.gz': readFileSync(site.path('day.tar.gz')) });
  site.env.AWS_ENDPOINT_URL = bucket.url;
  expect(summaryOf(await run(site, 's3://radar/day.tar.gz', '--name', '{time}'))).toMatchObject({ done: 3 });
  expect(summaryOf(await run(site, 's3://radar/day.tar.gz', '--name', '{time}'))).toMatchObject({
    skipped: 3,
  });
  expect(bucket.downloads()).toHaveLength(1);
});

it('gives explain, stats and the library what the unpacked files give', async () => {
  const site = await openArchiveSite();
  const explain = async (input: string) =>
    JSON.parse(await succeed(site.run('explain', input, '--ray', '1', '--gate', '9', '--json')));
  expect(JSON.stringify(await explain('day.tar.gz/s02.h5')).replaceAll('day.tar.gz', 'in')).toBe(
    JSON.stringify(await explain('in/s02.h5')),
  );
  site.put('rain/scan.h5', readFileSync(new URL('../surface/v1/output.h5', import.meta.url)));
  shell(site, 'tar czf rain.tgz -C rain .');
  const stats = (input: string) => succeed(site.run('stats', '--rain', input, '--json', '-o', 'out'));
  expect((await stats('rain.tgz')).replaceAll('rain.tgz', 'rain')).toBe(await stats('rain'));
  const { sweeps } = await (await loadPipeline('convert')).run(site.path('day.tar.gz/late'));
  expect([...sweeps[0].fields.keys()].sort()).toEqual(['DBZH', 'PHIDP', 'RHOHV', 'ZDR']);
});

it('does the scans of an archive that arrives in a watched folder', async () => {
  const site = await openArchiveSite();
  shell(site, 'mkdir live');
  const watch = site.start(
    'watch',
    'live',
    '-o',
    'out',
    ...['--settle', '--gather', '--poll'].flatMap((flag) => [flag, '50ms']),
  );
  await until(() => watch.said.stderr).toMatch(/watching/);
  shell(site, 'mv day.tar.gz live');
  await until(() => site.files('out')).toEqual(['day/late/parts.nc', 'day/s01.nc', 'day/s02.nc']);
  watch.child.kill('SIGTERM');
  expect([messagesIn((await watch.ended).stderr, 'error'), site.temporaryFiles()]).toEqual([[], []]);
});
