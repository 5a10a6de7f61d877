import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ECHOSIFT, messagesIn, ROOT } from '../support/command.ts';
import { readAny } from '../support/convert.ts';
import { describeWith } from '../support/data.ts';
import { MINE, openSite, PLUGIN, scanBytes, startForTest, summaryOf, until } from './site.fixture.ts';

const RUN = ['run', 'in', '-o', 'out', '--json'];
/** Enough for the batch to start threads. */
const MANY = 26;
const numberIn = async (path: string) =>
  Math.round((await readAny(path)).sweeps[0].fields.get('DBZH').values[0]);

it('keeps nested and non-ASCII folders, joins parts, and goes on past a bad file', async () => {
  const site = await openSite(1);
  site.put('in/année/雷达 1.h5', await scanBytes(2));
  site.put('in/année/cut.h5', (await scanBytes(3)).subarray(0, 200));
  site.put('in/parts/noon_DBZH.h5', await scanBytes(4, ['DBZH']));
  site.put('in/parts/noon_REST.h5', await scanBytes(4, ['ZDR', 'RHOHV', 'PHIDP']));
  site.put('in/notes.txt', 'not radar data');
  const ended = await site.run(...RUN);
  expect(ended.code).toBe(1);
  expect(messagesIn(ended.stderr, 'error')).toEqual([
    expect.stringMatching(/in\/année\/cut.h5.*(cut|damaged)/),
  ]);
  expect(summaryOf(ended)).toMatchObject({ done: 3, failed: 1 });
  expect(site.files('out')).toEqual(['année/雷达 1.nc', 'parts/noon.nc', 's01.nc']);
});

describe('names', () => {
  it('never collide, within a run or across runs in any order', async () => {
    const site = await openSite();
    const inputs = ['a/scan.h5', 'b/scan.h5', 'c/SCAN.h5', 'a/scan.hdf'];
    for (const [index, input] of inputs.entries()) site.put(input, await scanBytes(index + 1));
    await site.run('run', inputs[0], inputs[1], '-o', 'out');
    await site.run('run', inputs[3], '-o', 'out');
    await site.run('run', inputs[2], inputs[1], '-o', 'out');
    const again = await site.run('run', ...inputs.toReversed(), '-o', 'out', '--json');
    expect(summaryOf(again).failed).toBe(0);
    const numbers = await Promise.all(site.files('out').map((file) => numberIn(site.path(`out/${file}`))));
    expect(numbers.sort()).toEqual([1, 2, 3, 4]);
  });

  it('never collide when two runs want one at the same time', async () => {
    const site = await openSite();
    site.put('a/scan.h5', await scanBytes(1));
    site.put('b/scan.h5', await scanBytes(2));
    site.put('hold-1');
    const first = site.start('run', 'a', '-o', 'out', ...MINE);
    await site.held(1);
    expect((await site.run('run', 'b', '-o', 'out', ...MINE)).code).toBe(0);
    rmSync(site.path('hold-1'));
    expect((await first.ended).code).toBe(0);
    const numbers = await Promise.all(site.files('out').map((file) => numberIn(site.path(`out/${file}`))));
    expect(numbers).toEqual([2, 1]);
    expect(site.contents('out').leftovers).toEqual([]);
  });
});

describe('inputs', () => {
  it.each(['in', 'in/out'])(
    'do not include the outputs in %s, also those of an earlier format',
    async (output) => {
      const site = await openSite(2);
      const run = async (...words) =>
        summaryOf(await site.run('run', 'in', '-o', output, '--json', ...words));
      expect(await run()).toMatchObject({ done: 2, failed: 0 });
      expect(await run('--format', 'cfradial2')).toMatchObject({ done: 2, failed: 0 });
      expect(await run('--format', 'cfradial2')).toMatchObject({ done: 0, skipped: 2, failed: 0 });
      expect(site.files('in')).toHaveLength(6);
    },
  );

  it('are never overwritten, by any name or link', async () => {
    const site = await openSite(1);
    const before = site.digest('in/s01.h5');
    symlinkSync('in', site.path('linked'));
    mkdirSync(site.path('hard'));
    linkSync(site.path('in/s01.h5'), site.path('hard/s01.h5'));
    for (const output of ['in', 'linked', 'hard']) {
      const { code, stderr } = await site.run('run', 'in', '-o', output, '--format', 'odim', '--force');
      expect([code, stderr]).toEqual([
        0,
        expect.stringContaining(`${output}/s01_20240601T000100Z.h5 instead`),
      ]);
    }
    expect(site.digest('in/s01.h5')).toBe(before);
  });
});

describe('a second run', () => {
  it('skips what is done, until something that the result depends on changes', async () => {
    const site = await openSite(2);
    const rules = readFileSync(join(ROOT, 'pipelines/rules/shi-xband.yaml'), 'utf8');
    site.put('rules.yaml', rules);
    const words = [...RUN, ...MINE, '--set', 'classify.rules=rules.yaml'];
    const redone = async (...more) => summaryOf(await site.run(...words, ...more)).done;
    expect(await redone()).toBe(2);
    expect(await redone()).toBe(0);
    site.put('in/s01.h5', await scanBytes(1));
    expect(await redone(), 'input').toBe(1);
    rmSync(site.path('out/s01.nc'));
    appendFileSync(site.path('out/s02.nc'), 'damage');
    expect(await redone(), 'outputs').toBe(2);
    site.put(
      'rules.yaml',
      rules.replace(/\[(-?[\d.]+),/, (_, first) => `[${first - 1},`),
    );
    expect(await redone(), 'rule set').toBe(2);
    site.put('mine.ts', PLUGIN.replace('dbz + 1', 'dbz + 2'));
    expect(await redone(), 'plugin').toBe(2);
    appendFileSync(site.path('mine.yaml'), '  AGAIN: mine\n');
    expect(await redone(), 'pipeline').toBe(2);
    expect(await redone('--force'), 'force').toBe(2);
    expect(await redone('--format', 'odim'), 'format').toBe(2);
    expect(await redone('--format', 'odim', '--sweeps', '0'), 'sweeps').toBe(2);
  });

  it('by another version redoes all', async () => {
    const site = await openSite(1);
    for (const part of ['dist', 'pipelines'])
      cpSync(join(ROOT, part), site.path(`next/${part}`), { recursive: true });
    const redoneBy = async (version: string) => {
      site.put('next/package.json', JSON.stringify({ type: 'module', version }));
      return summaryOf(
        await startForTest(process.execPath, ['next/dist/echosift.js', ...RUN], site.options).ended,
      ).done;
    };
    expect([await redoneBy('8.0.0'), await redoneBy('8.0.0'), await redoneBy('8.0.1')]).toEqual([1, 0, 1]);
  });
});

describe('threads', () => {
  it("give the same bytes as none, and one that a user's plugin ends costs one scan", async () => {
    const site = await openSite(MANY);
    const wanted = await site.undisturbed(...MINE);
    site.put('exit-5');
    const ended = await site.run(...RUN, ...MINE, '--jobs', '3');
    expect([ended.code, summaryOf(ended).done]).toEqual([1, MANY - 1]);
    expect(messagesIn(ended.stderr, 'error')).toEqual([
      'in/s05.h5: a plugin ended its thread, with exit code 0',
    ]);
    const { 's05.nc': _lost, ...others } = wanted.files;
    expect(site.contents('out')).toEqual({ files: others, leftovers: [] });
  });

  it('are not needed to say that a plugin ended the run', async () => {
    const site = await openSite(2);
    site.put('exit-1');
    const { code, stderr } = await site.run(...RUN, ...MINE);
    expect([code, stderr]).toEqual([1, expect.stringContaining('in/s01.h5: the process was ended before')]);
  });
});

it('stops cleanly at Ctrl-C, and the same command does the rest', async () => {
  const site = await openSite(3);
  site.put('hold-2');
  const batch = site.start(...RUN, ...MINE);
  await site.held(2);
  batch.child.kill('SIGINT');
  rmSync(site.path('hold-2'));
  const ended = await batch.ended;
  const { done, stopped, failed } = summaryOf(ended);
  expect([ended.code, done + stopped, failed]).toEqual([130, 3, 0]);
  expect(stopped).toBeGreaterThan(0);
  expect(site.contents('out').leftovers).toEqual([]);
  expect(summaryOf(await site.run(...RUN, ...MINE))).toMatchObject({ done: stopped, skipped: done });
});

describe('an output that cannot be written', () => {
  it('is said plainly when a file or a folder is in the way, and no format appears alone', async () => {
    const site = await openSite(2);
    site.put('taken');
    expect((await site.run('run', 'in', '-o', 'taken/out')).stderr).toMatch(
      /a file stands where a folder is needed/,
    );
    mkdirSync(site.path('out/s01.h5'), { recursive: true });
    expect((await site.run(...RUN, '--format', 'cfradial,odim')).stderr).toMatch(
      /s01.h5: a folder has that name/,
    );
    expect(site.files('out')).toEqual(['s02.h5', 's02.nc']);
  });

  describeWith('Linux', existsSync('/proc/self') && existsSync('/dev/full'))('on Linux', () => {
    it('ends the run once the disk is full', async () => {
      const site = await openSite(3);
      site.put(
        'full.ts',
        `import { writeFileSync } from 'node:fs';
        import { defineWriter } from 'echosift';
        export default defineWriter({ name: 'write/full', description: 'Finds no room.',
          open: () => ({ write() {}, finish: () => writeFileSync('/dev/full', 'x') }) });`,
      );
      const ended = await site.run(...RUN, '--plugin', 'full.ts', '--format', 'cfradial,full');
      expect(messagesIn(ended.stderr, 'error')).toEqual(['cannot write out/s01: the disk is full']);
      expect([ended.code, summaryOf(ended).stopped]).toEqual([1, 2]);
      expect(site.contents('out')).toEqual({ files: {}, leftovers: [] });
    });

    it('leaves no half file when a write fails midway', async () => {
      const site = await openSite(1);
      const { code, stderr } = await site.startAfter('ulimit -f 4', ...RUN).ended;
      expect([code, stderr]).toEqual([1, expect.stringContaining('would pass the size limit')]);
      expect(site.contents('out')).toEqual({ files: {}, leftovers: [] });
    });

    it('does not hang where even root can make no folder', async () => {
      const { code, stderr } = await (await openSite(2)).run('run', 'in', '-o', '/proc/echosift/out');
      expect(code).toBe(1);
      expect(messagesIn(stderr, 'error')).toEqual([
        'cannot write /proc/echosift: no folder can be made there',
      ]);
    });
  });
});

const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

describeWith("util-linux's script", hasScript)('on a terminal', () => {
  it('draws a bar with the time left, and clears it before the summary', async () => {
    const site = await openSite(3);
    site.put('hold-2');
    const line = `"${process.execPath}" "${ECHOSIFT}" run in ${MINE.join(' ')}`;
    const terminal = startForTest('script', ['-qec', line, '/dev/null'], site.options);
    await site.held(2);
    const redrawAtMs = Date.now() + 101;
    await until(Date.now).toBeGreaterThan(redrawAtMs);
    rmSync(site.path('hold-2'));
    const { stdout } = await terminal.ended;
    expect(stdout).toMatch(/█{16}░{8} 2 of 3 scans, [\d.]+ (s|min) left/);
    expect(stdout.split('\u001b[K').at(-1)).toMatch(/^ECHO_CLASS[^█]*3 scans done/);
  });

  it('counts the sweeps of a lone scan', async () => {
    const site = await openSite(1);
    site.put(
      'slow.ts',
      PLUGIN.replace(
        'run({ field }) {',
        'async run({ field }) {\nawait new Promise((go) => setTimeout(go, 150));',
      ),
    );
    const line = `"${process.execPath}" "${ECHOSIFT}" run in -p mine.yaml --plugin slow.ts`;
    const { stdout } = await startForTest('script', ['-qec', line, '/dev/null'], site.options).ended;
    expect(stdout).toMatch(/sweeps done: [12]/);
  });
});
