import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { openSite, scanBytes } from '../operations/site.fixture.ts';
import { succeed } from '../support/command.ts';
import { readAny } from '../support/convert.ts';

it('clean gives ODIM of the same version for ODIM and CfRadial for the rest, unless a format is given', async () => {
  const site = await openSite(1);
  site.put('in/s02.nc', await scanBytes(2, undefined, { format: 'cfradial' }));
  await succeed(
    site.run(
      'run',
      'in/s01.h5',
      '-p',
      'convert',
      '--format',
      'odim',
      '--set',
      'writers.odim.version=2.2',
      '-o',
      'old',
    ),
  );
  const formatsIn = (folder: string) =>
    Promise.all(
      site
        .files(folder)
        .map(async (file) => `${file} ${(await readAny(site.path(`${folder}/${file}`))).info.format}`),
    );
  await succeed(site.run('clean', 'old/s01.h5', 'in/s02.nc', '-o', 'out'));
  expect(await formatsIn('out')).toEqual(['s01.h5 ODIM_H5 2.2', 's02.nc CfRadial 1.4']);

  await succeed(
    site.run(
      'clean',
      'in/s02.nc',
      '-o',
      'odim',
      '--format',
      'odim',
      '--keep-originals',
      '--threshold',
      '0.25',
    ),
  );
  expect(await formatsIn('odim')).toEqual(['s02.h5 ODIM_H5 2.3']);
  expect((await readAny(site.path('odim/s02.h5'))).sweeps[0].fields.has('DBZH_RAW')).toBe(true);
  expect(readFileSync(site.path('odim/s02.h5')).includes('threshold: 0.25')).toBe(true);
  expect((await site.run('clean', 'in', '--threshold', '50')).code).toBe(2);
});

it('validate --print gives a rule set as a rule set', async () => {
  const site = await openSite();
  const printed = await succeed(site.run('validate', 'shi-xband', '--print'));
  expect(Object.keys(parse(printed).classes)).toEqual(['weather', 'ground_clutter']);
  site.put('printed.yaml', printed);
  expect(await succeed(site.run('validate', 'printed.yaml'))).toMatch(/valid rule set/);
});
