import { gzipSync } from 'node:zlib';
import { plugins } from '@echosift/cinrad';
import { packingOf } from '@echosift/core';
import { describe, expect, it } from 'vitest';
import { cinradBlocks, DBZ, START_S } from '../../plugins/cinrad/src/cinrad.fixture.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts } from '../support/reading.ts';

const [reader] = plugins;
const { read, recognises } = onBytes(reader);
const V = { type: 3, scale: 2, offset: 129, gateBytes: 1, codes: [109, 149] };
const ZDR = { type: 7, scale: 100, offset: 5000, gateBytes: 2, codes: [0, 3, 5150] };

const cinradFile = (file?) => Buffer.concat(cinradBlocks(file));
const readCut = (cut) => read(cinradFile({ cuts: [cut] }));

function withInt(bytes, at, value) {
  const copy = Buffer.from(bytes);
  copy.writeInt32LE(value, at);
  return copy;
}

describe('read/cinrad', () => {
  it('knows its files by content', async () => {
    expect([await recognises(gzipSync(cinradFile())), await recognises('RST')]).toEqual([true, false]);
  });

  it.each([false, true])('reads a volume from the top down (phased array: %s)', async (isArray) => {
    const cuts = [{ elevationDeg: 9, nyquistMps: 27, logM: 125 }, {}];
    const { info, sweeps, warnings } = await read(cinradFile({ cuts, isArray }));
    expect(info).toMatchObject({
      startTimeMs: 1000 * START_S,
      radarName: 'Z9000',
      site: { latitudeDeg: 32.25, longitudeDeg: 118.75, altitudeM: 87 },
      wavelengthM: expect.closeTo(0.1, 6),
      beamWidthDeg: 1.5,
    });
    expect(sweeps).toMatchObject([
      {
        nyquistMps: 27,
        prtS: 0.002,
        geometry: { mode: 'ppi', fixedAngleDeg: 9, firstGateM: 1062.5, gateSpacingM: 125 },
      },
      { nyquistMps: 8, geometry: { fixedAngleDeg: 0.5, gateSpacingM: 250 } },
    ]);
    expect([...sweeps[1].geometry.azimuthDeg]).toEqual([359, 0, 1]);
    expect([sweeps[1].geometry.timeMs[2], warnings]).toEqual([1000 * START_S + 2500, []]);
  });

  it('tells no echo from the other special codes, in 8 and 16 bits, and pads shorter moments', async () => {
    const [sweep] = (await readCut({ moments: [DBZ, ZDR] })).sweeps;
    expect(gatesOf(sweep, 'DBZH')).toEqual(['none', ...Array(3).fill('unmeasured'), -30.5, 94.5]);
    expect(gatesOf(sweep, 'ZDR', 2)).toEqual(['none', 'unmeasured', 1.5, ...Array(3).fill('unmeasured')]);
    expect(packingOf(sweep.fields.get('ZDR'))).toMatchObject({ gain: 0.01, offset: -50 });
  });

  it('keeps every moment, under a name of its own', async () => {
    const [{ fields }] = (
      await readCut({ moments: [1, 2, 9, 10, 32, 50, 50].map((type) => ({ ...DBZ, type })) })
    ).sweeps;
    expect([...fields.keys()]).toEqual(['DBTH', 'DBZH', 'RHOHV', 'PHIDP', 'Zc', 'TYPE_50', 'TYPE_50_2']);
    expect(fields.get('Zc').unit).toBe('dBZ');
  });

  it.each([180, 360])('finds that a phase folds at %i degrees', async (periodDeg) => {
    const phase = { type: 10, scale: 100, offset: 5, gateBytes: 2, codes: [5, 100 * periodDeg] };
    expect((await readCut({ moments: [phase] })).sweeps[0].fields.get('PHIDP').periodDeg).toBe(periodDeg);
  });

  it.each([
    [ZDR.codes, ['1000 DBZH ZDR', '250 VRADH']],
    [V.codes, ['1000 DBZH', '250 VRADH ZDR']],
  ])('gives moments of two spacings as two sweeps, with ZDR by its gates (%#)', async (codes, wanted) => {
    const { sweeps } = await readCut({ logM: 1000, moments: [DBZ, V, { ...ZDR, codes }] });
    expect(sweeps.map(({ geometry, fields }) => [geometry.gateSpacingM, ...fields.keys()].join(' '))).toEqual(
      wanted,
    );
    expect(gatesOf(sweeps[1], 'VRADH')).toEqual([-10, 10]);
  });

  it('reads a spacing that is not whole metres', async () => {
    expect((await readCut({ logM: 32768 + 6250 })).sweeps[0].geometry.gateSpacingM).toBe(62.5);
  });

  it.each([2, 5, 6])('reads an RHI (scan type %i)', async (scanType) => {
    const cut = { azimuthDeg: 240, rays: [30, 10, 359.5].map((elevationDeg) => [240, elevationDeg]) };
    const [{ geometry }] = (await read(cinradFile({ scanType, cuts: [cut] }))).sweeps;
    expect([geometry.mode, geometry.fixedAngleDeg, ...geometry.elevationDeg]).toEqual([
      'rhi',
      240,
      30,
      10,
      -0.5,
    ]);
  });

  it('takes a vertical sweep as pointing', async () => {
    expect((await readCut({ elevationDeg: 90 })).sweeps[0].geometry.mode).toBe('pointing');
  });

  it.each([Buffer.from('南京'), Buffer.from('c4cfbea9', 'hex')])(
    'reads a name in UTF-8 or GBK (%#)',
    async (siteName) => {
      expect((await read(cinradFile({ siteName }))).info.attributes).toEqual({ site_name: '南京' });
    },
  );

  it('passes over empty moments and padding', async () => {
    const file = cinradFile({ cuts: [{ moments: [{ ...V, codes: [] }, DBZ] }] });
    const { sweeps, warnings } = await read(Buffer.concat([file, Buffer.alloc(500)]));
    expect([[...sweeps[0].fields.keys()], warnings]).toEqual([['DBZH'], []]);
  });

  it('reads radials of more than one read', async () => {
    const moments = [{ ...ZDR, codes: Array(20_000).fill(5100) }, V];
    expect(gatesOf((await readCut({ moments })).sweeps[0], 'VRADH', 2).slice(0, 2)).toEqual([-10, 10]);
  });
});

describe('read/cinrad on damaged files', () => {
  const blocks = cinradBlocks();
  const whole = Buffer.concat(blocks);
  const radialByte = (radial) => Buffer.concat(blocks.slice(0, radial + 1)).length;

  it.each([
    [radialByte(4) + 99, [3, 1], /cut short/],
    [radialByte(4) + 10, [3, 1], /cut short/],
    [radialByte(4), [3, 1], /cut 2 is cut short/],
    [radialByte(3), [3], /1 of the 2 cuts/],
  ])('gives the whole radials in %i bytes', async (keptBytes, counts, warning) => {
    const scan = await read(whole.subarray(0, keptBytes));
    expect([rayCounts(scan), scan.warnings]).toEqual([counts, [expect.stringMatching(warning)]]);
  });

  it('loses only the cut that has no spacing, or the moment that has no scale', async () => {
    const cuts = [{ logM: 0, dopplerM: 0 }, { moments: [DBZ, { ...V, scale: 0 }] }];
    const { sweeps, warnings } = await read(cinradFile({ cuts }));
    expect(sweeps.map(({ fields }) => [...fields.keys()])).toEqual([['DBZH']]);
    expect(warnings.join()).toMatch(/no gate spacing.*V is left out/);
  });

  it.each([
    [8, 2, /not products/],
    [336, 1e9, /cuts; the limit is/],
    [336, 100, /header of cut \d+: is cut/],
    [radialByte(0) + 50, 1, /LZO/],
    [radialByte(0) + 20, 0x7fc00000, /azimuth NaN/],
    [radialByte(0) + 64 + 16, 2e9, /the limit is/],
  ])('names the cause when the number at byte %i is %i', async (at, value, cause) => {
    await expect(read(withInt(whole, at, value))).rejects.toThrow(cause);
  });

  it.each([false, true])('survives mutation (phased array: %s)', (isArray) =>
    expectToSurviveMutations(
      reader,
      cinradFile({ isArray, cuts: [{ logM: 1000, moments: [DBZ, V, ZDR] }, {}] }),
    ),
  );
});
