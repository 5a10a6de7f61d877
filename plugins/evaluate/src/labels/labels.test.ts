import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSweep, runStep } from '@echosift/testkit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { dopplerFilter } from './doppler-filter.ts';
import { fieldLabels } from './field.ts';
import { readTruthTable } from './truth-table.ts';
import { wholeScan } from './whole-scan.ts';

const NONE = Number.NaN;
const labelsOf = async (plugin, fields, options = {}) => [
  ...(await runStep(plugin, buildSweep({ rayCount: 1, gateCount: 4, fields }), { with: options })).labels
    .values,
];

describe('labels/doppler-filter', () => {
  const polarimetric = { ZDR: 0, RHOHV: 1, PHIDP: 0 };

  it('goes by the power that the filter took', async () => {
    const fields = { ...polarimetric, DBTH: 30, DBZH: [[29.5, 29, 20, NONE]] };
    expect(await labelsOf(dopplerFilter, fields)).toEqual([1, NONE, 2, 2]);
  });

  it('scores only gates of 10 dBZ with all three least processed moments', async () => {
    const z = [[9.5, 10, 10, 10]];
    const fields = { ...polarimetric, DBTH: z, DBZH: z, UZDR: [[0, 0, NONE, 0]], RHOHV: [[1, 1, 1, NONE]] };
    expect(await labelsOf(dopplerFilter, fields)).toEqual([NONE, 1, NONE, NONE]);
  });

  it('labels a sweep with reflectivity alone', async () => {
    expect(await labelsOf(dopplerFilter, { DBTH: 30, DBZH: [[30, 25, 20, NONE]] })).toEqual([1, NONE, 2, 2]);
  });

  it('does not take a missing field for a filter that took everything', async () => {
    expect(await labelsOf(dopplerFilter, { ...polarimetric, DBTH: 30 })).toEqual([NONE, NONE, NONE, NONE]);
  });
});

it('labels/whole-scan gives all echo above its floor one class', async () => {
  const fields = { DBZH: [[NONE, 5, 10, 60]] };
  expect(await labelsOf(wholeScan, fields, { holds: 'rain' })).toEqual([NONE, NONE, 1, 1]);
  expect(await labelsOf(wholeScan, fields, { holds: 'clear-air', floor: 0 })).toEqual([NONE, 2, 2, 2]);
});

describe('labels/field', () => {
  const flagged = (...names) => ({
    FLAG: {
      values: Float32Array.of(0, 1, 2, 3),
      unit: '1',
      classes: names.map((name, code) => ({ code, name })),
    },
  });

  it('reads CF flags by their meanings', async () => {
    const fields = flagged('no_precipitation_echo', 'rain', 'non_meteorological', 'sea_clutter');
    expect(await labelsOf(fieldLabels, fields, { field: 'flag' })).toEqual([NONE, 1, 2, 3]);
  });

  it('takes codes and meanings that are given', async () => {
    const options = { field: 'FLAG', weather: 0, clutter: ['c', 3] };
    expect(await labelsOf(fieldLabels, flagged('a', 'b', 'c', 'd'), options)).toEqual([1, NONE, 2, 2]);
  });

  it('refuses to guess', async () => {
    await expect(labelsOf(fieldLabels, { FLAG: 1 }, { field: 'FLAG' })).rejects.toThrow('labels.clutter=2');
    await expect(labelsOf(fieldLabels, flagged('a'), { field: 'FLAG', clutter: 'b' })).rejects.toThrow(
      'no flag "b"',
    );
  });
});

describe('a table of truth', () => {
  async function read(text: string | Buffer, sweepIndex = 0) {
    const folder = mkdtempSync(join(tmpdir(), 'echosift-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'truth.csv'), text);
    const codes = new Float32Array(2);
    const { geometry } = buildSweep({ rayCount: 1, gateCount: 2 });
    await readTruthTable(join(folder, 'truth.csv'), sweepIndex, geometry, codes);
    return [...codes];
  }

  it('gives the classes of one sweep', async () => {
    const text =
      '\ufeffray,gate,sweep,class\r\n0,0,0,weather\r\n0,1,0,\r\n0,0,1,\r\n0,1,1,ground_clutter\r\n';
    expect([await read(text), await read(text, 1)]).toEqual([
      [1, NONE],
      [NONE, 2],
    ]);
  });

  const plain = 'ray,gate,class\n0,0,weather\n0,1,ground_clutter\n';
  it.each([
    ['quoted cells', '"ray","gate","class"\n"0","0","weather"\n"0","1","ground_clutter"'],
    ['semicolons and decimal commas', 'ray;gate;rain_dbz;clutter_dbz\n0;0;20,5;20,25\n0;1;;3\n;;;\n'],
    [
      'a title, spaces and capitals',
      'My truth\n\nRay , Gate, CLASS\n 0, 0, Weather\n0 ,1 ,Ground clutter \n',
    ],
    ['UTF-16', Buffer.from(`\ufeff${plain.replaceAll(',', '\t')}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(plain, 'utf16le').swap16()],
  ])('may have %s', async (_form, text) => expect(await read(text)).toEqual([1, 2]));

  it('goes by the stronger echo without a column of classes', async () => {
    expect(await read('ray,gate,rain_dbz,clutter_dbz\n0,0,0,\n0,1,20,30\n')).toEqual([1, 2]);
  });

  it.each([
    ['a,b\n', 'line 1: wanted the columns'],
    ['ray,gate,class\n0,0,weather\n', 'has 1 gates of sweep 0, and the scan has 2'],
    ['ray,gate,class\n0,0,hail\n', 'line 2: wanted weather or ground_clutter'],
    ['ray,gate,class\n0,0,weather\n0,0,weather\n', 'line 3: ray 0, gate 0 is given twice'],
    ['ray,gate,class\n0,0,"weather\n', 'is not a valid table'],
    ['ray,gate,class\n0,0\n', 'wanted 3 cells'],
    ['ray,gate,class\n0,2,weather\n', 'no ray 0, gate 2'],
    ['ray,gate,range_m,class\n0,0,9000,weather\n', 'at that place'],
  ])('is refused when it does not fit: %j', (text, message) => expect(read(text)).rejects.toThrow(message));
});
