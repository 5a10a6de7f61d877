// left-by-1.0.0 is what that release's `run in -o out -p convert` wrote, for one whole file and one scan in two.
import { cpSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runBatch } from '@echosift/echosift';
import { readReceipt } from '@echosift/runner/batch/receipts';
import { readLinkedStems } from '@echosift/runner/outputs/input-links';
import { isProvedByReceipt } from '@echosift/runner/outputs/ownership';
import { writeOutputs } from '@echosift/runner/write-outputs';
import { describe, expect, it } from 'vitest';
import { describeScan, openSite, scanBytes } from './site.fixture.ts';

const JOINED = 'ras07-vol_00-2024060100020000-boo';

async function openOldSite(isInPlace: boolean) {
  const site = await openSite();
  cpSync(join(import.meta.dirname, 'left-by-1.0.0'), site.path('.'), { recursive: true });
  // A checkout keeps no paths or dates, so the receipts are made to agree with the files again.
  for (const name of isInPlace ? ['s01', 'ras07-vol'] : []) {
    const receipt = JSON.parse(readFileSync(site.path(`out/.echosift/${name}.json`), 'utf8'));
    for (const input of receipt.inputs) {
      input.path = site.path(input.path.replace('/archive/', ''));
      const { mtimeMs, ctimeMs } = statSync(input.path);
      Object.assign(input, { modifiedMs: mtimeMs, changedMs: ctimeMs });
    }
    for (const output of receipt.outputs)
      output.modifiedMs = statSync(site.path(`out/${output.path}`)).mtimeMs;
    site.put(`out/.echosift/${name}.json`, JSON.stringify({ ...receipt, fingerprint: 'of another version' }));
  }
  const run = (input = 'in', output = 'out') =>
    runBatch(site.path(input), { output: site.path(output), pipeline: 'convert' });
  return { site, run };
}

describe.each([
  ['in place', true],
  ['copied from another disk', false],
])('an output folder of release 1.0.0, %s,', (_how, isInPlace) => {
  it('has its outputs replaced, and a name that lost time and site corrected', async () => {
    const { site, run } = await openOldSite(isInPlace);
    expect((await run()).summary).toMatchObject({ done: 2, failed: 0 });
    expect(site.files('out')).toEqual([`${JOINED}.nc`, 's01.nc']);
    expect((await run()).summary.skipped).toBe(2);
  });

  it('loses nothing to another scan at the same path, nor to what is left of a scan', async () => {
    const { site, run } = await openOldSite(isInPlace);
    const before = site.contents('out').files;
    site.put('in/s01.h5', await scanBytes(9));
    rmSync(site.path('in/ras07-vol_zdr_00-2024060100020000-boo.h5'));
    await run();
    expect(site.contents('out').files).toMatchObject(before);
    expect((await describeScan(site.path('out/s01_20240601T000900Z.nc')))[0]).toMatch(/^scan 9/);
  });

  it('is not taken for inputs', async () => {
    const { site, run } = await openOldSite(isInPlace);
    for (const name of ['mine.ts', 'mine.yaml']) rmSync(site.path(name));
    expect((await run('.', 'next')).summary).toMatchObject({ done: 2, failed: 0 });
  });
});

it('an output of release 1.0.0 without a receipt is known by its content', async () => {
  const { site, run } = await openOldSite(false);
  rmSync(site.path('out/.echosift'), { recursive: true });
  await run('in/s01.h5');
  expect(site.files('out')).toEqual(['ras07-vol.nc', 's01.nc']);
  expect(readFileSync(site.path('out/s01.nc')).includes('echosift_scan')).toBe(true);
});

it('the records of release 1.1 are still understood', async () => {
  const site = await openSite();
  cpSync(join(import.meta.dirname, '../surface/v1.1/batch'), site.path('out'), { recursive: true });
  const stem = site.path(`out/${JOINED}`);
  const receipt = readReceipt(stem);
  expect(receipt).toMatchObject({
    product: 'convert cfradial all',
    scan: { sweeps: [{ fields: ['DBZH', 'ZDR'] }] },
  });
  expect(isProvedByReceipt(`${stem}.nc`, receipt)).toBe(true);
  expect(readLinkedStems(site.path('out'), receipt.inputs[1])).toEqual([stem]);
  expect(writeOutputs(site.path('out/fitted'), { '.yaml': 'fitted anew' }, [])).toEqual([
    site.path('out/fitted.yaml'),
  ]);
  site.put('out/fitted.yaml', 'edited by hand');
  expect(writeOutputs(site.path('out/fitted'), { '.yaml': 'fitted again' }, [])).toEqual([
    site.path('out/fitted_2.yaml'),
  ]);

  rmSync(site.path('out/.echosift'), { recursive: true });
  cpSync(join(import.meta.dirname, 'left-by-1.0.0/in'), site.path('in'), { recursive: true });
  const { scans } = await runBatch(site.path('in'), { output: site.path('out'), pipeline: 'convert' });
  expect(scans[0].outputs).toEqual([`${stem}.nc`]);
  expect(readReceipt(stem).scan.id).toBe(receipt.scan.id);
});
