import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createSweep } from '@echosift/echosift';
import { OutputNames } from '@echosift/runner/batch/output-names';
import { describe, expect, it } from 'vitest';
import { messagesIn } from '../support/command.ts';
import { readAny } from '../support/convert.ts';
import { describeWith } from '../support/data.ts';
import { MINE, openSite, scanBytes, summaryOf, until } from './site.fixture.ts';

const WATCH = ['watch', 'in', '-o', 'out', '--json', '--poll', '30ms', '--settle', '60ms', ...MINE];
const ended = ({ said }) =>
  [...said.stdout.matchAll(/"status":"(\w+)","inputs":\["in\/(\w+)/g)].map(
    ([, status, name]) => `${name} ${status}`,
  );

describe('a scan that is stuck in a loop', () => {
  it('fails at its --timeout in a batch, and leaves nothing', async () => {
    const site = await openSite(1);
    site.put('hold-1');
    const { code, stderr } = await site.run('run', 'in', '-o', 'out', '--timeout', '300ms', ...MINE);
    expect([code, messagesIn(stderr, 'error')]).toEqual([
      1,
      ['in/s01.h5: it was not done within the timeout of 0.3 s, and was stopped'],
    ]);
    expect(site.files('.').filter((name) => name.startsWith('out/'))).toEqual([]);
  });

  it('fails once at its --timeout in a watch', async () => {
    const site = await openSite(1);
    site.put('hold-1');
    const watcher = site.start(...WATCH, '--jobs', '1', '--timeout', '1s');
    await until(() => ended(watcher)).toEqual(['s01 failed']);
  });

  it('holds up no other scan in a watch, which one SIGTERM ends', async () => {
    const site = await openSite(1);
    site.put('hold-1');
    const watcher = site.start(...WATCH, '--jobs', '2');
    await site.held(1);
    site.put('in/s02.h5', await scanBytes(2));
    await until(() => ended(watcher)).toEqual(['s02 done']);
    watcher.child.kill('SIGTERM');
    const end = await watcher.ended;
    expect([end.code, summaryOf(end).stopped]).toEqual([0, 1]);
    expect(site.contents('out').leftovers).toEqual([]);
  });
});

it('a new arrival goes before the backlog', async () => {
  const site = await openSite(3);
  for (const number of [1, 2, 3]) site.put(`hold-${number}`);
  const watcher = site.start(...WATCH, '--jobs', '1', '--verbose');
  await until(() => [1, 2, 3].some((number) => existsSync(site.path(`held-${number}`)))).toBe(true);
  site.put('in/s09.h5', await scanBytes(9));
  await until(() => watcher.said.stderr).toMatch(/identified 1 new file"/);
  for (const number of [1, 2, 3]) rmSync(site.path(`hold-${number}`));
  await until(() => ended(watcher)).toHaveLength(4);
  expect(ended(watcher)[1]).toBe('s09 done');
});

describeWith('Linux', existsSync('/dev/full'))('on Linux', () => {
  it('a log that cannot be written does not stop the run, and lost results fail it', async () => {
    const site = await openSite(2);
    site.put('in/notes.txt', 'This is logged as passed over.');
    expect((await site.startAfter('exec 2>/dev/full', 'run', 'in', '-o', 'out').ended).code).toBe(0);
    const { code, stderr } = await site.startAfter('exec >/dev/full', 'run', 'in', '-o', 'json', '--json')
      .ended;
    expect([code, stderr]).toEqual([1, expect.stringContaining('cannot write to stdout')]);
    expect([site.files('out'), site.files('json')]).toEqual(Array(2).fill(['s01.nc', 's02.nc']));
  });

  it('files and folders with Latin-1 names are read, in a folder or by name', async () => {
    const site = await openSite();
    const latin1 = (name: string) =>
      Buffer.concat([Buffer.from(site.path('in')), Buffer.from(`/${name}`, 'latin1')]);
    mkdirSync(latin1('été'));
    writeFileSync(latin1('été/Nîmes.h5'), await scanBytes(1));
    expect((await site.run('run', 'in', '-o', 'out')).code).toBe(0);
    expect(site.files('out')).toEqual(['été/Nîmes.nc']);
    const named = await site.startAfter('set -- "$@" in/*/*.h5', 'run', '-o', 'named', '--json').ended;
    expect([summaryOf(named).done, site.files('named')]).toEqual([1, ['Nîmes.nc']]);
  });
});

it('a sweep of too many values in all is refused before any is loaded', async () => {
  const { geometry } = createSweep({
    azimuthDeg: Array(1000).fill(0),
    elevationDeg: 1,
    gateSpacingM: 10,
    fields: {},
  });
  const unloaded = {
    unit: '',
    get values() {
      throw new Error('it was loaded');
    },
  };
  const sweepOf = (gateCount: number, fieldCount: number) => ({
    geometry: { ...geometry, gateCount },
    fields: new Map(Array.from({ length: fieldCount }, (_, index) => [`F${index}`, unloaded])),
  });
  await expect(readAny(sweepOf(31_000, 250))).rejects.toThrow(
    'claims 7750000000 values in all the fields of a sweep',
  );
  await expect(readAny(sweepOf(1, 257))).rejects.toThrow('claims 257 fields; the limit is 256');
});

it('outputs of an earlier run are no inputs, unless their folder is what is given', async () => {
  const site = await openSite(1);
  const doneBy = async (input: string, output: string) =>
    summaryOf(await site.run('run', input, '-o', output, '-p', 'convert', '--json')).done;
  expect([await doneBy('in', 'in/v1'), await doneBy('in', 'in/v2'), await doneBy('in/v1', 'again')]).toEqual([
    1, 1, 1,
  ]);
});

it('planning with the output among the inputs does not compare each input with every other', () => {
  const fileCount = 2000;
  let comparisons = 0;
  const inputs = Array.from({ length: fileCount }, (_, index) => ({ realPath: `/in/s${index}.h5` }));
  const names = new OutputNames('/in', inputs);
  const { startsWith } = String.prototype;
  String.prototype.startsWith = function (...words) {
    comparisons++;
    return startsWith.apply(this, words);
  };
  try {
    for (let index = 0; index < fileCount; index++) names.inputsUnder(`/in/s${index}`);
  } finally {
    String.prototype.startsWith = startsWith;
  }
  expect(names.inputsUnder('/in/s12')).toEqual(['/in/s12.h5']);
  expect(comparisons).toBeLessThan(20 * fileCount);
});

it('--plugin works for a user who has no home folder', async () => {
  const site = await openSite();
  site.put(
    'homeless.cjs',
    "require('node:os').homedir = () => { throw new Error('uv_os_homedir returned ENOENT'); };",
  );
  const line = 'unset XDG_CACHE_HOME; export NODE_OPTIONS="--require ./homeless.cjs"';
  expect(await site.startAfter(line, 'validate', ...MINE).ended).toMatchObject({ code: 0, stderr: '' });
});
