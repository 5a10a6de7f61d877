// No file that is not our own output of the same scan is replaced, and no result by a poorer one.

import { appendFileSync, cpSync, readdirSync, readFileSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { loadPipeline } from '@echosift/echosift';
import { scanName } from '@echosift/runner/outputs/scan-name';
import { describe, expect, it } from 'vitest';
import { cfradialFile, odimFile } from '../formats/hdf5.fixture.ts';
import { messagesIn } from '../support/command.ts';
import { describeWithPython } from '../support/python.ts';
import { describeWithRedis, startRedis, startWorker } from './redis.fixture.ts';
import { describeScan, openSite, scanBytes, summaryOf } from './site.fixture.ts';

const convert = (site, input: string, output: string, ...words: string[]) =>
  site.run('run', input, '-o', output, '-p', 'convert', '--json', ...words);
const firstSweeps = (site, folder = 'out') =>
  Promise.all(
    site.files(folder).map(async (file) => (await describeScan(site.path(`${folder}/${file}`)))[0]),
  );

describe('a file that is not our output of this scan', () => {
  it('stays, also under --force, and the output takes another name', async () => {
    const site = await openSite(1);
    site.put('in/s01.nc', await scanBytes(7, ['DBZH'], { format: 'cfradial' }));
    const before = site.digest('in/s01.nc');
    const { code, stderr } = await convert(site, 'in/s01.h5', 'in', '--force');
    expect([code, site.digest('in/s01.nc')]).toEqual([0, before]);
    expect(messagesIn(stderr, 'warn')).toEqual([
      expect.stringContaining('wrote in/s01_20240601T000100Z.nc instead'),
    ]);
    expect(summaryOf(await convert(site, 'in/s01.h5', 'in')).skipped).toBe(1);
  });

  it('stays when it arrives under a name that was an output, and is taken for an input', async () => {
    const site = await openSite(1);
    await convert(site, 'in', 'in');
    site.put('in/s01.nc', await scanBytes(7, ['DBZH'], { format: 'cfradial' }));
    const before = site.digest('in/s01.nc');
    expect(summaryOf(await convert(site, 'in', 'in'))).toMatchObject({ done: 2, failed: 0 });
    expect(site.digest('in/s01.nc')).toBe(before);
  });

  it("stays beside the library's write, which replaces its own output and leaves no receipt", async () => {
    const site = await openSite(2);
    site.put('out/a.png', 'a photograph');
    const pipeline = await loadPipeline('convert', { formats: ['cfradial', 'png'] });
    const write = async (input: string, to: string, sweeps = [0]) =>
      (await pipeline.write(site.path(input), { to: site.path(to), sweeps })).map((path) =>
        path.split('/').at(-1),
      )[0];
    expect(await write('in/s01.h5', 'out/b')).toBe('b.nc');
    expect(await write('in/s01.h5', 'out/b', [1])).toBe('b.nc');
    expect(await write('in/s02.h5', 'out/b')).toBe('b_20240601T000200Z.nc');
    site.put('out/a.nc', 'my notes');
    expect(await write('in/s01.h5', 'out/a')).toBe('a_20240601T000100Z.nc');
    expect(readFileSync(site.path('out/a.nc'), 'utf8')).toBe('my notes');
    expect(readdirSync(site.path('out'))).not.toContain('.echosift');
  });

  it('stays beside simulate and compare, which replace their own files', async () => {
    const site = await openSite();
    const simulate = (name: string, seed: string) =>
      site.run(
        'simulate',
        name,
        '-o',
        'sim',
        '--rays',
        '12',
        '--gates',
        '40',
        '--pulses',
        '16',
        '--seed',
        seed,
      );
    site.put('sim/real.iwrf_ts', 'pulses that were measured');
    expect((await simulate('real', '1')).stderr).toMatch(/used sim\/real_2 instead/);
    await simulate('real', '2');
    expect(site.files('sim')).toEqual(['real.iwrf_ts', 'real_2.iwrf_ts', 'real_2.truth.csv']);

    site.put('out/compare.csv', 'my own table');
    for (const seed of ['1', '2'])
      await site.run(
        'compare',
        'paper',
        '--input',
        'sim/real_2.iwrf_ts',
        '--labels',
        'truth',
        '-o',
        'out',
        '--seed',
        seed,
      );
    expect(site.files('out')).toEqual(['compare.csv', 'compare_2.csv', 'compare_2.html', 'compare_2.json']);
    expect(readFileSync(site.path('out/compare.csv'), 'utf8')).toBe('my own table');
  });
});

describe('our own output', () => {
  it('is replaced when it has been copied, added to, cut short or parted from its receipt', async () => {
    const site = await openSite(3);
    await convert(site, 'in', 'first');
    cpSync(site.path('first'), site.path('out'), { recursive: true });
    appendFileSync(site.path('out/s01.nc'), 'more');
    truncateSync(site.path('out/s02.nc'), 999);
    rmSync(site.path('out/.echosift/s03.json'));
    expect(summaryOf(await convert(site, 'in', 'out')).done).toBe(3);
    expect(site.contents('out')).toEqual(site.contents('first'));
  });

  it('is replaced when the archive has moved', async () => {
    const site = await openSite(1);
    await convert(site, 'in', 'out');
    renameSync(site.path('in'), site.path('moved'));
    await convert(site, 'moved', 'out');
    expect(site.files('out')).toEqual(['s01.nc']);
  });
});

describeWithPython('an output that is given as an input beside its original', () => {
  const velocityAlone = "for n in '12': put(f[f'dataset{n}/data1'], 'what', quantity='VRAD')";

  it.each([
    ['cfradial', 'nc', (path) => cfradialFile('', 'NETCDF4', path)],
    ['odim', 'h5', (path) => odimFile(velocityAlone, path)],
  ])('is not joined with it, though its fields have new names: %s', async (format, ending, make) => {
    const site = await openSite();
    make(site.path('in/scan'));
    await convert(site, 'in', 'in', '--format', format);
    const ended = await convert(site, 'in/scan', 'out', `in/scan.${ending}`);
    expect(JSON.parse(ended.stdout).scans.map(({ inputs }) => inputs.length)).toEqual([1, 1]);
  });
});

describe('another scan at the same path', () => {
  it.each([
    ['time', 2, {}, ['scan 1 at 0.5: DBZH', 'scan 2 at 0.5: DBZH']],
    ['site', 1, { latitudeDeg: 51 }, ['scan 1 at 0.5: DBZH', 'scan 1 at 0.5: DBZH']],
    ['elevation', 1, { elevationsDeg: [4] }, ['scan 1 at 0.5: DBZH', 'scan 1 at 4: DBZH']],
  ])('gets its own output when it differs in %s', async (_what, number, options, wanted) => {
    const site = await openSite();
    for (const bytes of [await scanBytes(1, ['DBZH']), await scanBytes(number, ['DBZH'], options)]) {
      site.put('in/latest.h5', bytes);
      await convert(site, 'in', 'out');
    }
    expect(await firstSweeps(site)).toEqual(wanted);
  });
});

describe('a scan in parts', () => {
  const deliver = async (site, ...moments: string[]) => {
    for (const moment of moments) site.put(`in/noon_${moment}.h5`, await scanBytes(1, [moment]));
  };

  it('keeps its whole output when a part is cleared away, also under --force', async () => {
    const site = await openSite();
    await deliver(site, 'DBZH', 'ZDR', 'RHOHV');
    await convert(site, 'in', 'out');
    rmSync(site.path('in/noon_ZDR.h5'));
    const ended = await convert(site, 'in', 'out');
    expect([ended.code, summaryOf(ended).skipped]).toEqual([0, 1]);
    expect(await firstSweeps(site)).toEqual(['scan 1 at 0.5: DBZH ZDR RHOHV']);
    await convert(site, 'in', 'out', '--force');
    expect(await firstSweeps(site)).toEqual(['scan 1 at 0.5: DBZH ZDR RHOHV', 'scan 1 at 0.5: DBZH RHOHV']);
  });

  it('keeps its whole output when it comes again with a sweep less', async () => {
    const site = await openSite(1);
    await convert(site, 'in', 'out');
    const whole = site.contents('out');
    site.put('in/s01.h5', await scanBytes(1, undefined, { elevationsDeg: [0.5] }));
    expect((await convert(site, 'in', 'out')).stderr).toMatch(
      /kept out\/s01.nc, which holds more of this scan/,
    );
    expect(site.contents('out')).toEqual(whole);
  });

  it('loses the output of its first part when the rest has come', async () => {
    const site = await openSite();
    await deliver(site, 'DBZH');
    await convert(site, 'in', 'out');
    await deliver(site, 'ZDR');
    await convert(site, 'in', 'out');
    expect([site.files('out'), await firstSweeps(site)]).toEqual([['noon.nc'], ['scan 1 at 0.5: DBZH ZDR']]);
  });

  it('keeps the output of its first part while that is an input of the run', async () => {
    const site = await openSite();
    await deliver(site, 'DBZH');
    await convert(site, 'in', 'in');
    const before = site.digest('in/noon_DBZH.nc');
    await deliver(site, 'ZDR');
    await convert(site, 'in/noon_DBZH.h5', 'in', 'in/noon_ZDR.h5', 'in/noon_DBZH.nc');
    expect(site.digest('in/noon_DBZH.nc')).toBe(before);
  });

  it('keeps its time and site in its name', async () => {
    const site = await openSite();
    for (const moment of ['DBZH', 'ZDR'])
      site.put(
        `in/ras07-vol_${moment.toLowerCase()}_00-2024060100010000-boo-10132-hd5`,
        await scanBytes(1, [moment]),
      );
    await convert(site, 'in', 'out');
    expect(site.files('out')).toEqual(['ras07-vol_00-2024060100010000-boo-10132-hd5.nc']);
  });

  it.each([
    ['2019102108240900', '2019102108240900PhiDP.vol', '2019102108240900dBZ.vol'],
    [
      '20200207130000.rad.behel.pvol',
      '20200207130000.rad.behel.pvol.dbzh.scanz.hdf',
      '20200207130000.rad.behel.pvol.rhohv.scanz.hdf',
    ],
    ['20260328-201457', '20260328-201457-002-I', '20260328-201457-013-I'],
    ['20240601_1200_boo', '20240601_1200_dbzh_boo.h5', '20240601_1200_zdr_boo.h5'],
    ['202406011200_boo', 'dbzh_202406011200_boo.h5.gz', 'zdr_202406011200_boo.h5'],
    ['T_PAZ63_LFPW_20230420065041', 'T_PAZA63_C_LFPW_20230420065041.h5', 'T_PAZB63_C_LFPW_20230420065125.h5'],
    ['vol-2024060112005800-boo', 'vol_00-2024060112005800-boo', 'vol_01-2024060112012100-boo'],
  ])('is named %s', (wanted, ...names) => {
    expect(scanName(names)).toBe(wanted);
  });
});

it('--name files outputs by site, time and pipeline, and skips them later', async () => {
  const site = await openSite();
  site.put('in/a.h5', await scanBytes(1, ['DBZH'], { radarName: '../Hohen peißenberg' }));
  site.put('in/b.h5', await scanBytes(2, ['DBZH']));
  const name = ['--name', '{site}/{year}/{time}_{pipeline}'];
  await convert(site, 'in', 'out', ...name);
  expect(site.contents('out').leftovers).toEqual([]);
  expect(site.files('out')).toEqual([
    '50.000-7.000/2024/20240601T000200Z_convert.nc',
    'Hohen-peißenberg/2024/20240601T000100Z_convert.nc',
  ]);
  expect(summaryOf(await convert(site, 'in', 'out', ...name)).skipped).toBe(2);
  const refused = await Promise.all(
    ['{sit}', '../{site}'].map((wrong) => convert(site, 'in', 'out', '--name', wrong)),
  );
  expect(refused.map(({ code, stderr }) => [code, stderr])).toEqual([
    [2, expect.stringContaining('"site"')],
    [2, expect.stringContaining('below the output folder')],
  ]);
});

describeWithRedis('a worker', () => {
  it('replaces no foreign file, and withdraws the output of a part', async () => {
    const site = await openSite(1);
    const { url } = await startRedis();
    await startWorker(site, url);
    site.put('out/s01.nc', 'my notes');
    for (const moment of ['DBZH', 'ZDR']) {
      site.put(`in/noon_${moment}.h5`, await scanBytes(2, [moment]));
      expect(
        (await site.run('submit', 'in', '-o', 'out', '-p', 'convert', '--redis', url, '--wait')).code,
      ).toBe(0);
    }
    expect(site.files('out')).toEqual(['noon.nc', 's01.nc', 's01_20240601T000100Z.nc']);
    expect(readFileSync(site.path('out/s01.nc'), 'utf8')).toBe('my notes');
  });
});
