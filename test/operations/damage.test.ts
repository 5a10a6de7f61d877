import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { openSite, scanBytes, summaryOf } from './site.fixture.ts';

const RUN = ['run', 'in', '-o', 'out', '-p', 'convert'];

it('is recorded in the receipt and in every data file, counted, and failed by --strict', async () => {
  const site = await openSite(1);
  site.put('in/cut.h5.gz', gzipSync(await scanBytes(2)).subarray(0, -8));
  const words = [...RUN, '--format', 'cfradial,cfradial2,odim'];
  const { code, stdout } = await site.run(...words, '--quiet');
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/damaged: in\/cut.h5.gz\n2 scans done.*, 1 damaged/),
  ]);
  const loss = /the gzip stream is cut short/;
  expect(JSON.parse(readFileSync(site.path('out/.echosift/cut.json'), 'utf8')).damage[0]).toMatch(loss);
  for (const ending of ['nc', 'cfradial2.nc', 'h5']) {
    expect((await readAny(site.path(`out/cut.${ending}`))).info.attributes.echosift_damage).toMatch(loss);
    expect(readFileSync(site.path(`out/s01.${ending}`)).includes('echosift_damage')).toBe(false);
  }
  const again = await site.run(...words, '--json', '--strict');
  expect([again.code, summaryOf(again)]).toMatchObject([1, { skipped: 1, failed: 1, damaged: 1 }]);
  const fresh = await site.run(
    'run',
    'in',
    'out/cut.nc',
    '-p',
    'convert',
    '-o',
    'strict',
    '--strict',
    '--json',
  );
  expect([summaryOf(fresh).failed, site.files('strict')]).toEqual([2, ['s01.nc']]);
});

describeWithData('of real files', () => {
  it('is seen in a NEXRAD volume that is cut cleanly between records', async () => {
    const site = await openSite();
    const bytes = readFileSync(dataPath('nexrad/KLBB20160601_150025_V06'));
    // The metadata record, then two cuts of 720 rays in records of 120.
    let endByte = 24;
    for (let record = 0; record < 13; record++) endByte += 4 + Math.abs(bytes.readInt32BE(endByte));
    site.put('in/KLBB', bytes.subarray(0, endByte));
    const [scan] = JSON.parse((await site.run(...RUN, '--json')).stdout).scans;
    expect(scan.damage).toEqual(['the volume stops early, in cut 2']);
  });
});
