import { readFileSync } from 'node:fs';
import { loadPipeline, runBatch } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { describeScan, openSite, scanBytes, until } from './site.fixture.ts';

/** Three sweeps 20 s apart in each volume, with a file for each sweep and moment, as DWD delivers them. */
async function deliverSweep(site, minute: number, sweep: number, radar: string, hasNominalTime = false) {
  const lateS = 20 * sweep;
  const options = { elevationsDeg: [[2.5, 0.5, 8][sweep]], lateS, nominalS: hasNominalTime ? 0 : lateS };
  const time = `2024060100${String(minute).padStart(2, '0')}${String(lateS).padStart(2, '0')}00`;
  for (const moment of ['DBZH', 'ZDR']) {
    const bytes = await scanBytes(minute, [moment], { ...options, latitudeDeg: radar === 'boo' ? 54 : 48 });
    site.put(`in/vol_${moment.toLowerCase()}_0${sweep}-${time}-${radar}-hd5`, bytes);
  }
}

const volumeOf = (minute: number, elevationsDeg = [2.5, 0.5, 8]) =>
  elevationsDeg.map((deg) => `scan ${minute} at ${deg}: DBZH ZDR`);

it.each([false, true])(
  'joins sweeps and moments, and mixes no cycles or radars (one nominal time: %s)',
  async (hasNominalTime) => {
    const site = await openSite();
    const sweeps = [
      [0, 2, 'boo'],
      [5, 0, 'boo'],
      [5, 1, 'boo'],
      [5, 2, 'boo'],
      [10, 1, 'boo'],
      [10, 2, 'boo'],
      [5, 0, 'isn'],
      [5, 1, 'isn'],
    ];
    for (const [minute, sweep, radar] of sweeps)
      await deliverSweep(site, minute, sweep, radar, hasNominalTime);
    const { scans } = await runBatch(site.path('in'), {
      output: site.path('out'),
      pipeline: 'convert',
      join: 'volume',
    });
    expect(scans.flatMap(({ messages }) => messages.filter(({ level }) => level === 'warning'))).toEqual([]);
    const found = await Promise.all(
      site.files('out').map(async (file) => [file, await describeScan(site.path(`out/${file}`))]),
    );
    expect(Object.fromEntries(found)).toEqual({
      'vol_02-2024060100004000-boo-hd5.nc': volumeOf(0, [8]),
      'vol-2024060100050000-boo-hd5.nc': volumeOf(5),
      'vol-2024060100102000-boo-hd5.nc': volumeOf(10, [0.5, 8]),
      'vol-2024060100050000-isn-hd5.nc': volumeOf(5, [2.5, 0.5]),
    });
  },
);

it('grows a volume as its sweeps arrive in a watched folder', async () => {
  const site = await openSite();
  const quickly = ['--poll', '30ms', '--settle', '30ms', '--gather', '60ms', '--jobs', '1'];
  const watcher = site.start('watch', 'in', '-o', 'out', '-p', 'convert', '--join', 'volume', ...quickly);
  await deliverSweep(site, 5, 0, 'boo');
  await until(() => watcher.said.stderr).toMatch(/wrote/);
  for (const sweep of [1, 2]) await deliverSweep(site, 5, sweep, 'boo');
  const volumes = () =>
    Promise.all(site.files('out').map((file) => describeScan(site.path(`out/${file}`)))).catch(() => []);
  await until(volumes).toEqual([volumeOf(5)]);
});

it('joins files that a program holds as bytes', async () => {
  const site = await openSite();
  for (const sweep of [0, 1]) await deliverSweep(site, 5, sweep, 'boo');
  const files = site.files('in').map((file) => readFileSync(site.path(`in/${file}`)));
  const { sweeps } = await (await loadPipeline('convert', { join: 'volume' })).run(files.toReversed());
  expect(sweeps.map(({ geometry, fields }) => [geometry.fixedAngleDeg, fields.size])).toEqual([
    [2.5, 2],
    [0.5, 2],
  ]);
  await expect((await loadPipeline('convert')).run(files)).rejects.toThrow('found 2 scans');
});
