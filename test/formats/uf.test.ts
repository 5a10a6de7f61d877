import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openSource } from '@echosift/bytes';
import { packingOf } from '@echosift/core';
import { readScan } from '@echosift/testkit';
import { plugins } from '@echosift/uf';
import { describe, expect, it } from 'vitest';
import { BZIP2_NEED, bzip2, hasBzip2 } from '../../packages/bytes/src/bzip2.fixture.ts';
import { DZ, MISSING, raysOf, ufRecords, VR } from '../../plugins/uf/src/uf.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';

const [reader] = plugins;
const path = join(scratchFolder(), 'scan');
const twoSweeps = raysOf([{}, { fixedAngleDeg: 0.5 }]);

function read(records: Buffer[]) {
  writeFileSync(path, Buffer.concat(records));
  return readScan(reader, path);
}

async function recognises(bytes) {
  writeFileSync(path, bytes);
  const source = await openSource(path);
  const answer = reader.recognises(source);
  source.close();
  return answer;
}

const readSweeps = (sweeps) => read(ufRecords(raysOf(sweeps)));
const rayCounts = ({ sweeps }) => sweeps.map(({ geometry }) => geometry.rayCount);

describe('read/uf', () => {
  const framings = [4, 2, 0].flatMap((lengthBytes) =>
    ['big', 'little', 'swapped'].map((order) => ({ lengthBytes, order })),
  );

  it.each([...framings, { fieldsInRecord: 1 }, { spareBytes: 6 }])('reads %o', async (framing) => {
    const records = ufRecords(twoSweeps, framing);
    expect(await recognises(Buffer.concat(records))).toBe(true);
    const { info, sweeps, warnings } = await read(records);
    expect(warnings).toEqual([]);
    expect(info).toMatchObject({
      radarName: 'RADAR',
      startTimeMs: Date.UTC(1998, 6, 4, 12, 30, 1),
      wavelengthM: 0.055,
    });
    expect(info.site).toEqual({
      latitudeDeg: expect.closeTo(-12.26, 6),
      longitudeDeg: expect.closeTo(131.05, 6),
      altitudeM: 50,
    });
    expect(sweeps.map(({ geometry }) => geometry.fixedAngleDeg)).toEqual([1.5, 0.5]);
    expect(sweeps[1]).toMatchObject({
      nyquistMps: 26.5,
      prtS: 0.001,
      geometry: { mode: 'ppi', firstGateM: 1075, gateSpacingM: 150 },
    });
    expect([...sweeps[1].geometry.azimuthDeg]).toEqual([350, 110, 230]);
    expect(gatesOf(sweeps[1], 'DBZH', 2)).toEqual([10.5, -3.25, 'unmeasured', 0]);
    expect(gatesOf(sweeps[1], 'VRADH', 2)).toEqual([-12.5, 3.3, 'unmeasured', 'unmeasured']);
    expect(packingOf(sweeps[1].fields.get('DBZH'))?.gain).toBe(0.01);
  });

  it('is not misled by text that starts with its mark', async () => {
    expect(await recognises('UF is a format for radar data. '.repeat(9))).toBe(false);
    await expect(readScan(reader, path)).rejects.toThrow(/does not start with a Universal Format record/);
  });

  it('reads an RHI over the zenith, and judges a manual sweep by its motion', async () => {
    const at = (ray) => ({ azimuthDeg: -90, elevationDeg: [-0.5, 90, 180.5][ray], fixedAngleDeg: -90 });
    const { sweeps } = await readSweeps([
      { mode: 3, at },
      { mode: 6, at },
      { mode: 6 },
      { mode: 7, azimuthDeg: 5 },
    ]);
    const kinds = sweeps.map(({ geometry }) => `${geometry.mode} ${geometry.fixedAngleDeg}`);
    expect(kinds).toEqual(['rhi 270', 'rhi 270', 'ppi 1.5', 'pointing 1.5']);
    expect([...sweeps[0].geometry.elevationDeg]).toEqual([-0.5, 90, 180.5]);
  });

  it('keeps every field, under a name of its own', async () => {
    const { sweeps } = await readSweeps([
      { fields: ['CZ', 'DZ', 'ZT', 'XX', 'XX', 'PH'].map((name) => ({ ...DZ, name })) },
    ]);
    expect([...sweeps[0].fields.keys()]).toEqual(['CZ', 'DBZH', 'DBTH', 'XX', 'XX_2', 'PHIDP']);
  });

  it('takes fields, scales and the missing code from each ray', async () => {
    const rays = raysOf([{}]);
    Object.assign(rays[1], { missing: -999, fields: [{ ...DZ, scale: 10, codes: [105, -999, MISSING] }] });
    const [sweep] = (await read(ufRecords(rays))).sweeps;
    expect(gatesOf(sweep, 'DBZH', 0)).toEqual([10.5, -3.25, 'unmeasured', 0]);
    expect(gatesOf(sweep, 'DBZH', 1)).toEqual([10.5, 'unmeasured', -3276.8, 'unmeasured']);
    expect(gatesOf(sweep, 'VRADH', 1)).toEqual(Array(4).fill('unmeasured'));
  });

  it('gives fields of other spacings as sweeps of their own', async () => {
    const { sweeps } = await readSweeps([{ fields: [{ ...DZ, gateSpacingM: 1000 }, VR] }]);
    const found = sweeps.map(({ geometry, fields, nyquistMps }) => [
      geometry.gateSpacingM,
      ...fields.keys(),
      nyquistMps,
    ]);
    expect(found).toEqual([
      [1000, 'DBZH', undefined],
      [150, 'VRADH', 26.5],
    ]);
  });

  it.each([
    [[11, 5, 20, 24, 0, 0], '2011-05-21'],
    [[111, 5, 20, 0, 0, 0], '2011-05-20'],
    [[1969, 5, 20, 0, 0, 0], '1969-05-20'],
  ])('reads the time %j', async (time, day) => {
    expect((await readSweeps([{ time }])).info.startTimeMs).toBe(Date.parse(day));
  });

  it.each([
    [[{ zone: 'CS' }], /zone "CS"/],
    [[{}, { volume: 2 }], /more than one volume/],
    [[{ fields: [{ ...VR, extra: [265, 'FL'] }] }], /flag in their lowest bit/],
    [[{ fields: [DZ, { ...VR, scale: 0 }] }], /VR with the scale factor 0/],
    [[{}, { azimuthDeg: -512 }], /no azimuth/],
  ])('warns of what may surprise (%#)', async (sweeps, warning) => {
    expect((await readSweeps(sweeps)).warnings.join()).toMatch(warning);
  });
});

describe.each([4, 0])('read/uf on damaged files with lengths of %i bytes', (lengthBytes) => {
  const records = ufRecords(twoSweeps, { lengthBytes });

  it('gives the whole rays of a cut file', async () => {
    for (const keptBytes of [10, 120]) {
      const scan = await read([...records.slice(0, 4), records[4].subarray(0, keptBytes)]);
      expect([rayCounts(scan), scan.warnings.length]).toEqual([[3, 1], 1]);
    }
    await expect(read([records[0].subarray(0, 120)])).rejects.toThrow(/no whole ray.*cut short/);
  });

  it('loses only the record that is damaged', async () => {
    for (const damaged of [Buffer.alloc(records[1].length, 0x41), records[1].subarray(0, 150)]) {
      const scan = await read(records.with(1, damaged));
      expect([rayCounts(scan), scan.warnings.length]).toEqual([[2, 3], 1]);
    }
  });

  it('passes over padding at the end', async () => {
    expect((await read([...records, Buffer.alloc(100)])).warnings).toEqual([]);
  });

  it('says when a ray lacks one of its records', async () => {
    const scan = await read(ufRecords(twoSweeps, { lengthBytes, fieldsInRecord: 1 }).toSpliced(2, 1));
    expect([rayCounts(scan), scan.warnings]).toEqual([
      [3, 3],
      ['ray 2 of sweep number 1 has 1 of its 2 records'],
    ]);
  });

  it('survives mutation', () => expectToSurviveMutations(reader, Buffer.concat(records)));
});

describeWith(BZIP2_NEED, hasBzip2)('read/uf on wrapped files', () => {
  const bytes = Buffer.concat(ufRecords(twoSweeps, { lengthBytes: 2, order: 'swapped', fieldsInRecord: 1 }));

  it.each([
    ['nothing', Buffer.from],
    ['gzip', gzipSync],
    ['bzip2', bzip2],
  ])('survives mutation in %s', (_name, wrap) => expectToSurviveMutations(reader, wrap(bytes)));
});
