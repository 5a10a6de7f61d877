import { gzipSync } from 'node:zlib';
import { packingOf } from '@echosift/core';
import { plugins } from '@echosift/iris';
import { readScan } from '@echosift/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DBZ, irisFile, raysFrom } from '../../plugins/iris/src/iris.fixture.ts';
import { dataPath, describeWithReferences } from '../support/data.ts';
import { expectedFor, expectSweepsToMatch } from '../support/expected.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts, roundedDeg } from '../support/reading.ts';

const [reader] = plugins;
const { read, recognises } = onBytes(reader);
const RECORD = 6144;
const START_MS = Date.parse('2024-05-06T12:00:00.250Z');
const EXTENDED = { type: 0, bits: 160, codes: [] };
const RHOHV = { type: 19, bits: 8, codes: [0, 1, 254, 255] };
const [NONE, UNMEASURED] = ['none', 'unmeasured'];

const firstSweep = async (file) => (await read(irisFile(file))).sweeps[0];

function withWord(bytes, at, word) {
  const copy = Buffer.from(bytes);
  copy.writeUInt16LE(word, at);
  return copy;
}

describe('read/iris', () => {
  it('knows its files by content', async () => {
    expect(await recognises(gzipSync(irisFile()))).toBe(true);
    expect(await recognises(withWord(irisFile(), 12, 0))).toBe(false);
    expect(await recognises('\x1b')).toBe(false);
  });

  it('describes the radar, also south and west, and keeps the order of the sweeps', async () => {
    const { info, sweeps, warnings } = await read(irisFile());
    expect(info).toMatchObject({
      startTimeMs: START_MS,
      radarName: 'Test',
      wavelengthM: 0.05,
      site: { latitudeDeg: -45, longitudeDeg: -90, altitudeM: 123.5 },
    });
    expect(roundedDeg(sweeps.map(({ geometry }) => geometry.fixedAngleDeg))).toEqual([5, 1]);
    expect(sweeps[0]).toMatchObject({
      prtS: 0.001,
      geometry: { mode: 'ppi', firstGateM: 300, gateSpacingM: 250 },
    });
    expect(packingOf(sweeps[0].fields.get('DBZH'))).toMatchObject({ gain: 0.5, offset: -32 });
    expect(warnings).toEqual([]);
  });

  it.each([
    [2, 8, 'DBZH', [0, 1, 64, 255], [NONE, -31.5, 0, 95.5]],
    [8, 16, 'DBTH', [0, 1, 32768, 65534, 65535], [NONE, -327.67, 0, 327.66, UNMEASURED]],
    [3, 8, 'VRADH', [0, 1, 128, 255], [NONE, -12.5, 0, 12.5]],
    [4, 8, 'WRADH', [0, 128], [NONE, 6.25]],
    [11, 16, 'WRADH', [0, 1, 128], [NONE, 0.01, 1.28]],
    [5, 8, 'ZDR', [0, 16, 128, 144], [NONE, -7, 0, 1]],
    [14, 8, 'KDP', [0, 1, 127, 128, 129, 192, 255], [NONE, -30, -0.05, 0, 0.05, 1.225, UNMEASURED]],
    [16, 8, 'PHIDP', [0, 1, 128, 255], [NONE, 0, 90, UNMEASURED]],
    [24, 16, 'PHIDP', [0, 1, 32768, 65535], [NONE, 0, 180, UNMEASURED]],
    [19, 8, 'RHOHV', [0, 1, 128, 254, 255], [NONE, 0, 0.709, 1, UNMEASURED]],
    [20, 16, 'RHOHV', [0, 1, 65534], [NONE, 0, 1]],
    [25, 8, 'LDR', [1, 226], [-45, 0]],
    [17, 8, 'DB_VELC', [1, 254], [-75, 75]],
    [66, 16, 'SNRH', [33768], [10]],
    [13, 16, 'DB_RAINRATE2', [0, 1, 1001, 0x2001], [NONE, 0, 0.1, 0.819]],
    [41, 16, 'DB_VVEL2', [0, 100, 65535], [0, 1, -0.01]],
    [55, 8, 'DB_HCLASS', [0, 9, 255], [NONE, 9, UNMEASURED]],
    [140, 16, 'DB_TYPE_140', [0, 777], [NONE, 777]],
  ])('scales type %i of %i bits as %s', async (type, bits, name, codes, values) => {
    expect(gatesOf(await firstSweep({ moments: [{ type, bits, codes }] }), name, 2)).toEqual(values);
  });

  it('keeps both widths of a moment, and gives each phase its period', async () => {
    const moments = [16, 24].map((type) => ({ type, bits: type - 8, codes: [1, 2] }));
    const { fields } = await firstSweep({ moments });
    expect([...fields].map(([name, { periodDeg }]) => `${name} ${periodDeg}`)).toEqual([
      'DB_PHIDP 180',
      'PHIDP 360',
    ]);
  });

  it.each([1, 2, 3])('widens velocities but not widths under multi-PRF mode %i', async (multiPrf) => {
    const moments = [
      { type: 3, bits: 8, codes: [255] },
      { type: 4, bits: 8, codes: [128] },
    ];
    const sweep = await firstSweep({ moments, multiPrf });
    const nyquistMps = 12.5 * (multiPrf + 1);
    expect([sweep.nyquistMps, ...gatesOf(sweep, 'VRADH'), ...gatesOf(sweep, 'WRADH')]).toEqual([
      nyquistMps,
      nyquistMps,
      6.25,
    ]);
  });

  it.each([
    [{ wavelength: 0 }, 8],
    [{ multiPrf: 9 }, 8],
    [{}, 16],
  ])('does not pass off codes as velocities: %j, %i bits', async (file, bits) => {
    const { sweeps, warnings } = await read(irisFile({ ...file, moments: [{ type: 3, bits, codes: [7] }] }));
    expect([...sweeps[0].fields.keys()]).toEqual(['DB_VEL_CODES']);
    expect(warnings).toEqual([expect.stringMatching(/DB_VEL is kept unscaled/)]);
  });

  it('says how it takes alternating polarisation', async () => {
    expect((await read(irisFile({ polarisation: 2 }))).warnings.join()).toMatch(/alternate/);
  });

  it('leaves out missing rays, and takes what a ray lacks as not measured', async () => {
    const [first, second, third] = raysFrom(3);
    const rays = [first, null, { ...second, gateCount: 1 }, { ...third, lacks: 2 }];
    const { sweeps, warnings } = await read(irisFile({ moments: [DBZ, RHOHV], sweeps: [{ rays }] }));
    const short = [NONE, UNMEASURED, UNMEASURED, UNMEASURED];
    expect([0, 1, 2].map((ray) => gatesOf(sweeps[0], 'DBZH', ray))).toEqual([
      [NONE, -31.5, 0, 95.5],
      short,
      Array(4).fill(UNMEASURED),
    ]);
    expect([gatesOf(sweeps[0], 'RHOHV', 1), warnings]).toEqual([short, []]);
  });

  it('expands any rays, across records', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 65534 })), {
          minLength: 1,
          maxLength: 400,
          size: 'max',
        }),
        async (codes) => {
          const sweep = await firstSweep({
            moments: [{ type: 9, bits: 16, codes }],
            sweeps: [{ rays: raysFrom(30) }],
          });
          expect(packingOf(sweep.fields.get('DBZH')).codes.join()).toBe(Array(30).fill(codes).join());
        },
      ),
      { numRuns: 25 },
    ));

  it('centres rays across north, in either direction', async () => {
    const rays = [{ azimuthsDeg: [359, 0.4] }, { azimuthsDeg: [0.8, 359.6] }];
    const { geometry } = await firstSweep({ scanMode: 1, sweeps: [{ rays }] });
    expect(roundedDeg(geometry.azimuthDeg)).toEqual([359.7, 0.2]);
  });

  it.each([2, 3])(
    'reads an RHI from below the horizon to past the zenith (scan mode %i)',
    async (scanMode) => {
      const rays = [-1, 89, 181].map((deg) => ({ azimuthsDeg: [270, 270], elevationsDeg: [deg, deg + 1] }));
      const { geometry } = await firstSweep({ scanMode, sweeps: [{ fixedAngleDeg: 270, rays }] });
      expect([geometry.mode, geometry.fixedAngleDeg, roundedDeg(geometry.elevationDeg)]).toEqual([
        'rhi',
        270,
        [-0.5, 89.5, 181.5],
      ]);
    },
  );

  it.each([
    [
      [EXTENDED, DBZ],
      [0, 700, 1400],
    ],
    [[DBZ], [0, 0, 1000]],
  ])('times rays by the extended header where there is one (%#)', async (moments, elapsedMs) => {
    const { geometry, fields } = await firstSweep({ moments });
    expect([...geometry.timeMs].map((timeMs) => timeMs - START_MS)).toEqual(elapsedMs);
    expect([...fields.keys()]).toEqual(['DBZH']);
  });

  it.each([
    [0, 5],
    [0x400, 4],
  ])('turns local time (flags %i) into UTC', async (timeFlags, hours) => {
    expect((await firstSweep({ timeFlags })).geometry.timeMs[0]).toBe(START_MS + hours * 3_600_000);
  });
});

describe('read/iris on damaged files', () => {
  const whole = irisFile({ moments: [DBZ, RHOHV] });
  const ROW_BYTES = 20;
  const FIRST_ROW = 2 * RECORD + 12 + 2 * 76;

  it('gives the whole rays and sweeps of a cut file', async () => {
    for (const [keptBytes, counts] of [
      [FIRST_ROW + RECORD + 3 * ROW_BYTES, [3, 1]],
      [3 * RECORD, [3]],
    ]) {
      const scan = await read(whole.subarray(0, keptBytes));
      expect([rayCounts(scan), scan.warnings[0]]).toEqual([counts, expect.stringMatching(/is cut/)]);
    }
    await expect(read(whole.subarray(0, FIRST_ROW))).rejects.toThrow(/no whole ray.*is cut/);
    await expect(read(whole.subarray(0, RECORD + 99))).rejects.toThrow(/ingest header: is cut/);
  });

  it('ends a sweep where its types fall out of step, and reads the next', async () => {
    const lost = FIRST_ROW + 2 * ROW_BYTES;
    const shifted = Buffer.from(whole).copyWithin(lost, lost + ROW_BYTES, 3 * RECORD);
    const scan = await read(shifted);
    expect([rayCounts(scan), scan.warnings]).toEqual([[1, 3], [expect.stringMatching(/1 of its 3 rays/)]]);
  });

  it('does not join the records on each side of a lost one', async () => {
    const moments = [{ type: 9, bits: 16, codes: Array(1000).fill(33000) }];
    const long = irisFile({ moments, sweeps: [{ rays: raysFrom(12) }, {}] });
    const scan = await read(Buffer.concat([long.subarray(0, 3 * RECORD), long.subarray(4 * RECORD)]));
    expect(rayCounts(scan)).toEqual([3, 3]);
    expect(scan.warnings.join()).toMatch(/3 of its 12 rays/);
  });

  it('passes over padding', async () => {
    expect((await read(Buffer.concat([whole, Buffer.alloc(2 * RECORD)]))).warnings).toEqual([]);
  });

  it.each([
    [24, 3, /type 3; only RAW/],
    [0, 0x1b00, /big-endian/],
    [RECORD + 1284, 1, /spacing changes/],
    [498, 0x7fff, /the limit is/],
  ])('names the cause when the word at byte %i is %i', async (at, word, cause) => {
    await expect(read(withWord(whole, at, word))).rejects.toThrow(cause);
  });

  it('survives mutation', () =>
    expectToSurviveMutations(
      reader,
      irisFile({ moments: [EXTENDED, DBZ, { ...DBZ, type: 9, bits: 16 }, RHOHV] }),
    ));
});

describeWithReferences('read/iris on real files', () => {
  it.each([
    ['iris/SUR210819000227.RAWKPJV', 'ppi', 360],
    ['iris/SUR210819000847.RAWKPL0', 'rhi', 360],
    ['iris/cor-main131125105503.RAW2049', 'ppi', 180],
  ])('matches %s', async (input, mode, periodDeg) => {
    const { sweeps, warnings } = await readScan(reader, dataPath(input));
    expectSweepsToMatch(sweeps, expectedFor(input));
    expect([sweeps[0].geometry.mode, sweeps[0].fields.get('PHIDP').periodDeg, warnings]).toEqual([
      mode,
      periodDeg,
      [],
    ]);
  });
});
