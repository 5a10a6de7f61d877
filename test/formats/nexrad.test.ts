import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openSource } from '@echosift/bytes';
import { packingOf } from '@echosift/core';
import { plugins } from '@echosift/nexrad';
import { readScan } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { BZIP2_NEED, bzip2, bzip2Each, hasBzip2 } from '../../packages/bytes/src/bzip2.fixture.ts';
import {
  adaptationMessage,
  legacyMessage,
  modelMessage,
  PHI,
  patternMessage,
  REF,
  radialMessage,
  raysOf,
  record,
  START_MS,
  VEL,
  volumeHeader,
  ZDR,
} from '../../plugins/nexrad/src/level2.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';

const [reader] = plugins;
const path = join(scratchFolder(), 'volume');
const LIGHT_MPS = 299_792_458;

const surveillance = { elevationDeg: 0.44, moments: [REF, ZDR, PHI], nyquistMps: 8, rangeKm: 460 };
const doppler = { elevationDeg: 0.53, moments: [REF, VEL] };
/** A split cut, a higher one, and the lowest again as in SAILS. */
const radials = raysOf([surveillance, doppler, { ...doppler, elevationDeg: 2.4 }, surveillance]).map(
  radialMessage,
);
const start = [volumeHeader(), adaptationMessage(2800), patternMessage([0.4834, 0.4834, 2.417, 0.4834])];

const legacyCuts = [
  { elevationDeg: -0.22, reflectivity: [0, 1, 106] },
  { elevationDeg: 2.5, reflectivity: [86], velocity: [139, 1, 0, 129], velocityStep: 4 },
];
const legacy = [volumeHeader({ version: 'ARCHIVE2', radar: '' }), ...raysOf(legacyCuts).map(legacyMessage)];

function read(parts: Uint8Array[]) {
  writeFileSync(path, Buffer.concat(parts));
  return readScan(reader, path);
}

const readRays = (rays, header = {}) => read([volumeHeader(header), ...rays.map(radialMessage)]);
const readCut = (cut, header = {}) => readRays(raysOf([{ ...doppler, ...cut }]), header);
const rayCounts = ({ sweeps }) => sweeps.map(({ geometry }) => geometry.rayCount);

describe('read/nexrad, message 31', () => {
  it('gives each cut as a sweep, with its own angle, moments and pulse rate', async () => {
    const { info, sweeps, warnings } = await read([...start, ...radials]);
    expect(warnings).toEqual([]);
    expect(info).toMatchObject({
      radarName: 'KTST',
      startTimeMs: START_MS,
      wavelengthM: LIGHT_MPS / 2.8e9,
      site: { latitudeDeg: 35.25, longitudeDeg: -97.5, altitudeM: 390 },
    });
    expect(
      sweeps.map(({ geometry, fields, nyquistMps }) =>
        [geometry.fixedAngleDeg.toFixed(2), nyquistMps, ...fields.keys()].join(' '),
      ),
    ).toEqual(['0.48 8 DBZH ZDR PHIDP', '0.48 25 DBZH VRADH', '2.42 25 DBZH VRADH', '0.48 8 DBZH ZDR PHIDP']);
    expect(sweeps[1].prtS).toBeCloseTo(300e3 / LIGHT_MPS, 9);
    expect([...sweeps[1].geometry.azimuthDeg]).toEqual([270, 0, 90, 180]);
    expect(sweeps[1].geometry.timeMs[2]).toBe(START_MS + 22_500);
  });

  it('keeps no echo, range folding and padding apart from values, and keeps the codes', async () => {
    const [sweep] = (await readCut({ moments: [REF, ZDR, PHI] })).sweeps;
    expect(gatesOf(sweep, 'DBZH', 3)).toEqual(['none', 'unmeasured', 0, 20, 94.5, -32]);
    expect(gatesOf(sweep, 'ZDR', 3)).toEqual([0, 1, 20, 'unmeasured', 'unmeasured', 'unmeasured']);
    expect(packingOf(sweep.fields.get('ZDR'))).toMatchObject({
      gain: 1 / 32,
      codes: expect.any(Uint16Array),
    });
    // These values span half a circle, which alone would suggest folding at 180 degrees.
    expect(sweep.fields.get('PHIDP').periodDeg).toBe(360);
  });

  it('takes word size, scale and offset from each block', async () => {
    const rays = raysOf([{ ...doppler, moments: [ZDR] }]);
    rays[1].moments = [{ name: 'ZDR', scale: 16, offset: 128, codes: [0, 1, 144] }];
    const [sweep] = (await readRays(rays)).sweeps;
    expect([gatesOf(sweep, 'ZDR', 0), gatesOf(sweep, 'ZDR', 1)]).toEqual([
      [0, 1, 20],
      ['none', 'unmeasured', 1],
    ]);
  });

  it("never makes numbers of CFP's codes, and keeps moments that it does not know", async () => {
    const moments = [
      { name: 'CFP', scale: 1, offset: 8, codes: [0, 1, 2, 7, 8, 38] },
      { ...REF, name: 'NEW' },
      REF,
      REF,
    ];
    const [sweep] = (await readCut({ moments })).sweeps;
    expect(gatesOf(sweep, 'CFP')).toEqual(['none', 'unmeasured', 'unmeasured', 'unmeasured', 0, 30]);
    expect([...sweep.fields.keys()]).toEqual(['CFP', 'NEW', 'DBZH', 'REF_2']);
  });

  it('uses the measured elevation when the pattern is absent or another one', async () => {
    for (const pattern of [[], [patternMessage([3])]]) {
      const { sweeps } = await read([volumeHeader(), ...pattern, ...radials.slice(0, 4)]);
      expect(sweeps[0].geometry.fixedAngleDeg).toBeCloseTo(0.44, 5);
    }
  });

  it('finds the wavelength from the pulse rate, else from the kind of radar', async () => {
    expect((await readCut({})).info.wavelengthM).toBeCloseTo(4 * 25 * (300e3 / LIGHT_MPS), 9);
    expect((await readCut({ nyquistMps: 0 })).info.wavelengthM).toBe(0.107);
    expect((await readCut({ nyquistMps: 0 }, { radar: 'XBND' })).info.wavelengthM).toBeUndefined();
  });

  it.each([1, 1000])('reads a TDWR, whose position is in degrees times %i', async (times) => {
    const cut = { pattern: 90, nyquistMps: 0, site: [41.75 * times, -87.5 * times, 226, 226] };
    const { info, sweeps } = await readCut(cut, { version: 'AR2V0008', radar: 'TTST' });
    expect(info).toMatchObject({
      wavelengthM: 0.0533,
      site: { latitudeDeg: 41.75, longitudeDeg: -87.5, altitudeM: 226 },
    });
    expect(sweeps[0].nyquistMps).toBeUndefined();
  });

  it('steps over long messages between the rays', async () => {
    const scan = await read([...start, ...radials.toSpliced(2, 0, modelMessage(70_000))]);
    expect([rayCounts(scan), scan.warnings]).toEqual([[4, 4, 4, 4], []]);
  });
});

describe('read/nexrad, message 1', () => {
  it('gives moments of another gate spacing as a sweep of their own', async () => {
    const { info, sweeps, warnings } = await read(legacy);
    expect([info.radarName, info.site, info.startTimeMs, warnings]).toEqual([
      undefined,
      undefined,
      START_MS,
      [],
    ]);
    expect(
      sweeps.map(({ geometry, nyquistMps }) => [
        geometry.fixedAngleDeg.toFixed(2),
        geometry.firstGateM,
        geometry.gateSpacingM,
        nyquistMps,
      ]),
    ).toEqual([
      ['-0.22', 0, 1000, 25],
      ['2.50', 0, 1000, undefined],
      ['2.50', -375, 250, 25],
    ]);
    expect(gatesOf(sweeps[0], 'DBZH')).toEqual(['none', 'unmeasured', 20]);
    expect(gatesOf(sweeps[2], 'VRADH')).toEqual([10, 'unmeasured', 'none', 0]);
    expect(gatesOf(sweeps[2], 'WRADH')).toEqual([5, 'unmeasured', 'none', 0]);
  });

  it('finds the frames again after lost bytes', async () => {
    const scan = await read(legacy.with(2, legacy[2].subarray(0, 2001)));
    expect(rayCounts(scan)).toEqual([3, 4, 4]);
    expect(scan.warnings.join()).toMatch(/out of step.*cut 1 lacks ray 3/);
  });

  it('survives mutation', () => expectToSurviveMutations(reader, Buffer.concat(legacy)));
});

describe('read/nexrad, damaged volumes', () => {
  it.each([
    ['a missing cut', radials.toSpliced(4, 4), [4, 4, 4], /the volume lacks cut 2/],
    ['a missing ray', radials.toSpliced(5, 1), [4, 3, 4, 4], /cut 2 lacks ray 2/],
    ['a repeated ray', radials.toSpliced(5, 0, radials[4]), [4, 4, 4, 4], /duplicate rays/],
    ['an end between cuts', radials.slice(0, 8), [4, 4], /stops early, in cut 2/],
    [
      'an end inside a ray',
      [...radials.slice(0, 6), radials[6].subarray(0, -20)],
      [4, 2],
      /cut short.*after 2/,
    ],
    ['rubbish', radials.with(5, Buffer.alloc(333, 31)), [4, 3, 4, 4], /out of step.*cut 2 lacks ray 2/],
    ['a second volume', [...radials, ...start, ...radials.slice(0, 4)], [4, 4, 4, 4, 4], /second volume/],
  ])('keeps what is whole after %s', async (_name, messages, counts, warning) => {
    const scan = await read([...start, ...messages]);
    expect(rayCounts(scan)).toEqual(counts);
    expect(scan.warnings.join()).toMatch(warning);
  });

  it.each([
    [{ scale: 0 }, /VEL with scale 0/],
    [{ bits: 32 }, /words of 32 bits/],
    [{ gateSpacingM: 500 }, /VEL has other gate ranges in 1 of 4 rays/],
  ])('leaves out only the block that has %o', async (fault, warning) => {
    const rays = raysOf([doppler]);
    rays[0].moments = [REF, { ...VEL, ...fault }];
    const { sweeps, warnings } = await readRays(rays);
    expect([0, 1].map((ray) => gatesOf(sweeps[0], 'VRADH', ray)[1])).toEqual(['unmeasured', -10]);
    expect(warnings.join()).toMatch(warning);
  });

  it('says why when no ray can be read, in a few lines', async () => {
    await expect(read([volumeHeader().subarray(0, 15)])).rejects.toThrow(/volume header: is cut/);
    await expect(read(start)).rejects.toThrow(/holds no Level II rays/);
    await expect(readCut({ azimuthDeg: Number.NaN })).rejects.toThrow(/has azimuth NaN/);
    const { warnings } = await readRays(
      raysOf([{ ...doppler, moments: [REF, { ...VEL, scale: 0 }] }], { rayCount: 99 }),
    );
    expect(warnings).toHaveLength(13);
  });

  it('survives mutation', () => expectToSurviveMutations(reader, Buffer.concat([...start, ...radials])));
});

describeWith(BZIP2_NEED, hasBzip2)('read/nexrad, compressed records', () => {
  function compressedVolume() {
    const pairs = radials.flatMap((_, ray) => (ray % 2 ? [] : [Buffer.concat(radials.slice(ray, ray + 2))]));
    const streams = bzip2Each([Buffer.concat(start.slice(1)), ...pairs]);
    return [start[0], ...streams.map((stream, index) => record(stream, index === pairs.length ? -1 : 1))];
  }

  it('reads what the uncompressed file holds, also past a wrong length and padding', async () => {
    const parts = compressedVolume();
    parts[3].writeInt32BE(77);
    const [plain, compressed] = [await read([...start, ...radials]), await read([...parts, Buffer.alloc(9)])];
    expect(compressed).toEqual(plain);
  });

  it.each([
    [1, 4, [4, 4, 4, 4], /record at byte 24 is damaged/],
    [4, 15, [4, 2, 4, 4], /fails its checksum.*cut 2 lacks rays 1 to 2/],
  ])('loses only part %i when its byte %i is damaged', async (index, offset, counts, warning) => {
    const parts = compressedVolume();
    parts[index][offset] ^= 1;
    const scan = await read(parts);
    expect(rayCounts(scan)).toEqual(counts);
    expect(scan.warnings.join()).toMatch(warning);
  });

  it('gives the whole records of a cut file', async () => {
    const scan = await read([Buffer.concat(compressedVolume().slice(0, 6)).subarray(0, -30)]);
    expect(rayCounts(scan)).toEqual([4, 2]);
    expect(scan.warnings.join()).toMatch(/is cut short/);
  });

  it('refuses a record that inflates without end', async () => {
    const bomb = Buffer.concat(Array(9).fill(bzip2(Buffer.alloc(8 << 20))));
    await expect(read([volumeHeader(), record(bomb)])).rejects.toThrow(
      /record at byte 24: inflates past the limits/,
    );
  });

  it('inflates no further than the sweep that is asked for', async () => {
    const parts = compressedVolume();
    parts[5][15] ^= 1;
    writeFileSync(path, Buffer.concat(parts));
    const source = await openSource(path);
    const said: string[] = [];
    const { sweeps } = await reader.open(
      source,
      {},
      { warn: (text) => said.push(text), note: (text) => said.push(text) },
    );
    expect([sweeps.next().value.geometry.rayCount, said]).toEqual([4, []]);
    expect([...sweeps]).toHaveLength(3);
    expect(said.join()).toMatch(/checksum.*DBZH ZDR PHIDP in 0,3; DBZH VRADH in 1,2/);
    source.close();
  });

  it.each([
    ['records', () => Buffer.concat(compressedVolume())],
    ['gzip', () => gzipSync(Buffer.concat(legacy))],
    ['bzip2', () => bzip2(Buffer.concat([...start, ...radials]))],
  ])('survives mutation in %s', (_name, make) => expectToSurviveMutations(reader, make()));
});
