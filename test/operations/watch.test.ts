import { appendFileSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { Arrivals } from '@echosift/runner/watch/arrivals';
import { expect, it } from 'vitest';
import { messagesIn } from '../support/command.ts';
import { MINE, openSite, scanBytes, summaryOf, until } from './site.fixture.ts';

const WATCH = ['watch', 'in', '-o', 'out', '--json', '--jobs', '1', '--poll', '30ms', '--settle', '60ms'];
const QUICK = [...WATCH, '--gather', '60ms'];

const written = ({ said }) =>
  messagesIn(said.stderr.replace(/[^\n]*$/, ''), 'info').filter((text) => text.startsWith('wrote'));

async function stop(watcher) {
  watcher.child.kill('SIGTERM');
  const ended = await watcher.ended;
  expect(ended.code).toBe(0);
  return ended;
}

it('does each scan once, ignores temporary names, and takes up what it missed', async () => {
  const site = await openSite(1);
  const first = site.start(...QUICK);
  await until(() => written(first)).toEqual(['wrote out/s01.nc']);
  for (const name of ['.s02.h5', 's02.h5.part', 's02.h5~']) site.put(`in/${name}`, await scanBytes(2));
  site.put('in/day/s03.h5', await scanBytes(3));
  await until(() => written(first)).toHaveLength(2);
  renameSync(site.path('in/s02.h5.part'), site.path('in/s02.h5'));
  await until(() => written(first)).toHaveLength(3);
  expect(summaryOf(await stop(first))).toMatchObject({ done: 3, skipped: 0, failed: 0 });

  site.put('in/s04.h5', await scanBytes(4));
  const second = site.start(...QUICK);
  await until(() => written(second)).toEqual(['wrote out/s04.nc']);
  await until(() => second.said.stdout.match(/"status"/g)).toHaveLength(4);
  expect(summaryOf(await stop(second))).toMatchObject({ done: 1, skipped: 3 });
  expect(site.files('out')).toEqual(['day/s03.nc', 's01.nc', 's02.nc', 's04.nc']);
});

it('says a bad file once and tries it when it changes, retries a passing fault, and outlives a thread', async () => {
  const site = await openSite(2);
  const bytes = await scanBytes(3);
  site.put('in/late.h5', bytes.subarray(0, 200));
  site.put('fault-1', 'EIO');
  site.put('exit-2');
  const watcher = site.start(...QUICK, ...MINE);
  await until(() => watcher.said.stderr).toMatch(/"error".*s02.h5: a plugin ended its thread/);
  appendFileSync(site.path('in/late.h5'), bytes.subarray(200));
  await until(() => written(watcher).sort()).toEqual(['wrote out/late.nc', 'wrote out/s01.nc']);
  const errors = messagesIn((await stop(watcher)).stderr, 'error');
  expect(errors).toEqual([expect.stringContaining('late.h5'), expect.stringContaining('s02.h5')]);
});

it('does a scan again whole when a part comes late, and not when parts are cleared away', async () => {
  const site = await openSite();
  const watching = () => site.start(...QUICK, '-p', 'convert');
  const first = watching();
  site.put('in/noon_DBZH.h5', await scanBytes(1, ['DBZH']));
  await until(() => written(first)).toEqual(['wrote out/noon_DBZH.nc']);
  site.put('in/noon_ZDR.h5', await scanBytes(1, ['ZDR']));
  await until(() => written(first)).toContain('wrote out/noon.nc');
  await stop(first);
  const whole = await site.undisturbed('-p', 'convert');
  expect(site.contents('out')).toEqual(whole);
  expect(readdirSync(site.path('out/.echosift'))).toEqual(['inputs', 'noon.json']);

  rmSync(site.path('in/noon_ZDR.h5'));
  site.put('in/one.h5', await scanBytes(2));
  const second = watching();
  await until(() => written(second)).toEqual(['wrote out/one.nc']);
  await stop(second);
  expect(site.files('out')).toEqual(['noon.nc', 'one.nc']);
  expect(site.digest('out/noon.nc')).toBe(whole.files['noon.nc']);
});

it('keeps the pipeline that it started with', async () => {
  const site = await openSite();
  const watcher = site.start(...QUICK, ...MINE, '--jobs', '2');
  await until(() => watcher.said.stderr).toMatch(/watching/);
  site.put('mine.yaml', 'half an edit');
  for (const number of [1, 2, 3]) site.put(`in/s${number}.h5`, await scanBytes(number));
  await until(() => written(watcher)).toHaveLength(3);
  expect(messagesIn((await stop(watcher)).stderr, 'warn')).toEqual([]);
});

it('refuses a folder that is not there, and a time without a unit', async () => {
  const site = await openSite();
  expect(await site.run('watch', 'inn')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no folder "inn"'),
  });
  expect(await site.run('watch', 'in', '--settle', '5')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('unit'),
  });
});

const fileOf = (path: string, revision = 'first') => ({ path, revision, name: path, wasNamed: false });
const partOf = (path: string) => ({ path, reader: 'toy', part: { scanKey: 'noon', holds: [path] } });
const newArrivals = () => new Arrivals({ settleMs: 10, gatherMs: 100 }, { readers: [], byContent: true });

it('waits until a file has stopped changing', () => {
  const arrivals = newArrivals();
  const settled = [
    ['a', 0],
    ['b', 10],
    ['b', 19],
    ['b', 20],
  ].map(([revision, ms]) => arrivals.see([fileOf('x', revision)], ms));
  expect(settled).toEqual([[], [], [], ['x']]);
});

it('waits for further parts from the time of the last one', () => {
  const arrivals = newArrivals();
  const dueAt = (ms: number, ...paths: string[]) => {
    arrivals.know(
      arrivals
        .see(
          paths.map((path) => fileOf(path)),
          ms,
        )
        .map(partOf),
    );
    return arrivals.due().map((scan) => scan.map(({ path }) => path));
  };
  const early = [
    dueAt(0, 'Z'),
    dueAt(50, 'Z'),
    dueAt(95, 'Z', 'V'),
    dueAt(120, 'Z', 'V'),
    dueAt(194, 'Z', 'V'),
  ];
  expect(early.flat()).toEqual([]);
  expect(dueAt(195, 'Z', 'V')).toEqual([['Z', 'V']]);
});

it('keeps nothing of a file that has been removed', () => {
  const arrivals = newArrivals();
  for (let ms = 0; ms < 100; ms++) arrivals.see([fileOf(`scan-${ms}`)], ms);
  expect([...arrivals.byPath.keys()]).toEqual(['scan-99']);
});
