import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openSource } from '@echosift/bytes';
import { packingOf } from '@echosift/core';
import { groupFiles, identifyFile } from '@echosift/core/engine';
import { plugins } from '@echosift/rainbow';
import { readScan } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { mergeScans } from '../../packages/core/src/run/merge-scans.ts';
import { rainbowFile } from '../../plugins/rainbow/src/rainbow.fixture.ts';
import { dataPath, describeWithReferences } from '../support/data.ts';
import { expectedFor, expectSweepsToMatch } from '../support/expected.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts, roundedDeg } from '../support/reading.ts';

const [reader] = plugins;
const { read, recognises } = onBytes(reader);
const reading = { readers: [{ plugin: reader, options: {} }], byContent: true };
const START_MS = Date.parse('2024-05-06T12:00:00Z');

const firstSweep = async (file) => (await read(rainbowFile(file))).sweeps[0];
const edited = (from, to) => Buffer.from(rainbowFile().toString('latin1').replace(from, to), 'latin1');
const scansAmong = async (paths) =>
  groupFiles(await Promise.all(paths.map((path) => identifyFile(path, reading))), reading);

describe('read/rainbow', () => {
  it('knows its files by content', async () => {
    expect(await recognises(gzipSync(rainbowFile()))).toBe(true);
    expect(await recognises(edited(/^/, '<?xml version="1.0"?>\n'))).toBe(true);
    expect(await recognises('<product version="5.50.0" type="ppi">')).toBe(false);
    expect(await recognises('<volume level="11"/>')).toBe(false);
  });

  it.each(['qt', 'none'])('keeps the packing, and no echo (compression %s)', async (compression) => {
    const sweep = await firstSweep({ compression });
    expect(gatesOf(sweep, 'DBZH')).toEqual(['none', -31.5, 0, 95.5]);
    expect(packingOf(sweep.fields.get('DBZH'))).toMatchObject({ gain: 0.5, offset: -32 });
  });

  it.each([
    [0, 360, 360],
    [-180, 180, 360],
    [0, 180, 180],
  ])('reads a phase of 16 bits from %i to %i', async (min, max, periodDeg) => {
    const sweep = await firstSweep({
      moment: { type: 'PhiDP', depth: 16, min, max, codes: [0, 1, 32768, 65535] },
    });
    expect(gatesOf(sweep, 'PHIDP')).toEqual(['none', min, (min + max) / 2, max]);
    expect(sweep.fields.get('PHIDP').periodDeg).toBe(periodDeg);
  });

  it.each([
    ['dBuZ', 'DBTH', 'dBZ'],
    ['uPhiDP', 'UPHIDP', 'deg'],
    ['Vv', 'VRADV', 'm/s'],
    ['uKDP', 'uKDP', 'deg/km'],
    ['Phi', 'Phi_h', 'deg'],
    ['Novel', 'Novel', ''],
  ])('names %s %s', async (type, name, unit) => {
    expect((await firstSweep({ moment: { type } })).fields.get(name).unit).toBe(unit);
  });

  it('takes settings from the slice, then the first slice, then the scan, in the order of the file', async () => {
    const slices = [
      { settings: { posangle: 9, rangestep: 0.5, start_range: 1 } },
      {
        settings: { posangle: 4, rangestep: 0.1, highprf: 1200, lowprf: 900, stagger: '4/3' },
        moment: { codes: [1] },
      },
      { settings: { posangle: -0.2 }, xml: '<dynv min="-7" max="7"/>' },
    ];
    const found = (await read(rainbowFile({ slices }))).sweeps.map(({ geometry, nyquistMps, prtS }) => [
      geometry.fixedAngleDeg,
      geometry.gateCount,
      geometry.firstGateM,
      Number(nyquistMps.toFixed(2)),
      prtS,
    ]);
    expect(found).toEqual([
      [9, 4, 1250, 8, 1 / 1000],
      [4, 1, 1050, 28.8, 1 / 1200],
      [-0.2, 4, 1250, 7, 1 / 1000],
    ]);
  });

  it.each([
    [{ startsDeg: [358, 359, 0], stopsDeg: [359, 0, 1] }, [358.5, 359.5, 0.5]],
    [{ startsDeg: [1, 0, 359], stopsDeg: [0, 359, 358] }, [0.5, 359.5, 358.5]],
    [{ startsDeg: [358, 359, 0] }, [358.5, 359.5, 0.5]],
    [{ startsDeg: [1, 0, 359] }, [0.5, 359.5, 358.5]],
  ])('centres rays across north, in either direction: %j', async (slice, azimuthsDeg) => {
    expect(roundedDeg((await firstSweep({ slices: [slice] })).geometry.azimuthDeg)).toEqual(azimuthsDeg);
  });

  it('reads an RHI from below the horizon to past the zenith', async () => {
    const slice = { settings: { posangle: 270 }, startsDeg: [-1, 89, 181], stopsDeg: [0, 90, 182] };
    const { geometry } = await firstSweep({ type: 'ele', slices: [slice] });
    expect(geometry).toMatchObject({ mode: 'rhi', fixedAngleDeg: 270 });
    expect([roundedDeg(geometry.elevationDeg), geometry.azimuthDeg[1]]).toEqual([[-0.5, 89.5, 181.5], 270]);
  });

  it('reads a still antenna', async () => {
    const { geometry } = await firstSweep({
      type: 'poi',
      slices: [{ settings: { posazi: 30 }, startsDeg: [45, 45] }],
    });
    expect([geometry.mode, geometry.fixedAngleDeg, geometry.azimuthDeg[0]]).toEqual(['pointing', 45, 30]);
  });

  it('times rays by their stamps, or else by the speed of the antenna', async () => {
    const { sweeps } = await read(rainbowFile({ slices: [{ stampsMs: [0, 70, 70_000] }, {}] }));
    expect(sweeps.map(({ geometry }) => [...geometry.timeMs].map((timeMs) => timeMs - START_MS))).toEqual([
      [0, 70, 70_000],
      [50, 150, 250],
    ]);
  });

  it('reads the older description of the radar, in Latin-1, and does without any', async () => {
    const sensor =
      '<radarinfo id="OLD" lat="47" lon="8" alt="5"><name>Zürich</name><wavelen>0.053</wavelen></radarinfo>';
    expect((await read(rainbowFile({ sensor }))).info).toMatchObject({
      startTimeMs: START_MS,
      radarName: 'OLD',
      site: { latitudeDeg: 47, longitudeDeg: 8, altitudeM: 5 },
      wavelengthM: 0.053,
      attributes: { site_name: 'Zürich' },
    });
    expect((await read(rainbowFile({ sensor: '' }))).info.site).toBeUndefined();
  });

  it('joins a moment whose scan states its time more finely', async () => {
    const paths = ['a', 'b'].map((name) => join(scratchFolder(), name));
    writeFileSync(paths[0], rainbowFile({ moment: { type: 'KDP' } }));
    writeFileSync(
      paths[1],
      edited(/<(scan|slicedata) /g, '$&datetimehighaccuracy="2024-05-06T12:00:01.163" '),
    );
    expect(await scansAmong(paths)).toEqual([paths]);
  });

  it('joins the moments of one scan, and never another time, task or radar', async () => {
    const folder = scratchFolder();
    const moment = { type: 'ZDR' };
    const others = [{ time: '12:05:00' }, { name: 'other.vol' }, { sensor: '<sensorinfo id="B"/>' }];
    const paths = [{}, ...others.map((other) => ({ ...other, moment })), { moment }].map((file, index) => {
      writeFileSync(join(folder, `${index}`), rainbowFile(file));
      return join(folder, `${index}`);
    });
    const scans = (await scansAmong(paths)).map((scan) => scan.map((path) => basename(path)).join());
    expect(scans).toEqual(['0,4', '1', '2', '3']);
  });
});

describe('read/rainbow on damaged files', () => {
  const whole = rainbowFile();

  it('gives the whole sweeps of a cut file', async () => {
    const scan = await read(whole.subarray(0, -12));
    expect([rayCounts(scan), scan.warnings]).toEqual([[3], [expect.stringMatching(/slice 1.*cut short/)]]);
    await expect(read(whole.subarray(0, 200))).rejects.toThrow(/XML header: is cut/);
    await expect(read(whole.subarray(0, whole.indexOf('<BLOB')))).rejects.toThrow(/no whole sweep/);
  });

  it.each([
    [/size="\d+"/, 'size="90"', /missing or cut/],
    ['bins="4"', 'bins="5"', /in 12 bytes; wanted 15/],
    ['bins="4"', 'bins="4000000"', /the limit is/],
    ['depth="8"', 'depth="12"', /12 bits/],
    ['<posangle>1.5', '<posangle>1,5', /posangle "1,5"/],
    ['min="-31.5"', 'min="x"', /min and a max/],
  ])('loses only the slice in which %s became %s', async (from, to, warning) => {
    const { sweeps, warnings } = await read(edited(from, to));
    expect(sweeps.map(({ geometry }) => geometry.fixedAngleDeg)).toEqual([0.5]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('takes the gates of a blob that does not inflate as not measured', async () => {
    const damaged = Buffer.from(whole);
    damaged[damaged.length - 11] ^= 1;
    const { sweeps, warnings } = await read(damaged);
    expect(gatesOf(sweeps[1], 'DBZH')).toEqual(Array(4).fill('unmeasured'));
    expect(warnings).toEqual([expect.stringMatching(/damaged blob/)]);
  });

  it('refuses XML that is broken or nested without end', async () => {
    await expect(read(edited('</scan>', ''))).rejects.toThrow(/XML header: is damaged/);
    await expect(read(edited('</scan>', '<a>'.repeat(100_000)))).rejects.toThrow(/XML header: is damaged/);
  });

  it('survives mutation', () =>
    expectToSurviveMutations(
      reader,
      rainbowFile({ slices: [{ stopsDeg: [11, 12, 13], stampsMs: [0, 1, 2] }, { moment: { depth: 16 } }] }),
    ));
});

describeWithReferences('read/rainbow on real files', () => {
  it.each(['rainbow/2013070308340000dBuZ.azi', 'rainbow/sample_rainbow_5_59.vol'])(
    'matches %s',
    async (input) => {
      const { sweeps, warnings } = await readScan(reader, dataPath(input));
      expectSweepsToMatch(sweeps, expectedFor(input));
      expect(warnings).toEqual([]);
    },
  );

  it('joins the ten files of the DX50 into the scan that is expected', async () => {
    const paths = readdirSync(dataPath('rainbow/dx50')).map((name) => dataPath(`rainbow/dx50/${name}`));
    expect(await scansAmong(paths)).toEqual([paths]);
    const report = { warn: expect.unreachable, note: () => {} };
    const sources = await Promise.all(paths.map((path) => openSource(path)));
    const parts = await Promise.all(
      sources.map(async (source) => ({ name: source.name, scan: await reader.open(source, {}, report) })),
    );
    const sweeps = [];
    for await (const sweep of mergeScans(parts, report).sweeps) sweeps.push(sweep);
    expectSweepsToMatch(sweeps, expectedFor('rainbow/dx50'));
    expect([sweeps[0].fields.size, sweeps[0].nyquistMps]).toEqual([10, 28.377]);
    expect(sweeps[0].fields.get('UPHIDP').sourceName).toBe('uPhiDPu');
    for (const source of sources) source.close();
  });
});
