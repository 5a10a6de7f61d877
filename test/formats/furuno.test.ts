import { plugins } from '@echosift/furuno';
import { describe, expect, it } from 'vitest';
import { fixedAngles, readAsOneScan } from '../support/file-sets.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts, roundedDeg } from '../support/reading.ts';
import { scnFile, scnxFile } from './furuno.fixture.ts';

const [reader] = plugins;
const { read, recognises } = onBytes(reader);
const secondsIn = ({ info, sweeps }) =>
  [...sweeps[0].geometry.timeMs].map((ms) => (ms - info.startTimeMs) / 1000);

describe('read/furuno', () => {
  // xradar decodes the same values, angles, ranges and times from these two files.
  it.each([
    ['SCN', scnFile()],
    ['SCNX', scnxFile()],
  ])('decodes the moments of %s', async (_, bytes) => {
    const [sweep] = (await read(bytes)).sweeps;
    const values = {
      RATE: 2.5,
      DBZH: 30,
      VRADH: -12.5,
      ZDR: 1.5,
      KDP: 0.5,
      PHIDP: 90.001,
      RHOHV: 0.98,
      WRADH: 1.5,
    };
    for (const [name, value] of Object.entries(values))
      expect(gatesOf(sweep, name, 3)).toEqual([value, 'unmeasured']);
    expect(gatesOf(sweep, 'QUAL')).toEqual([256, 0]);
  });

  it('reads an SCN header: the UTC time, a southern site and the azimuth offset', async () => {
    const scan = await read(scnFile());
    expect(scan.info).toMatchObject({
      startTimeMs: Date.UTC(2021, 6, 30, 16),
      site: { latitudeDeg: -33.51, longitudeDeg: 15.25, altitudeM: 407.9 },
    });
    const [{ geometry, instrument }] = scan.sweeps;
    expect(geometry).toMatchObject({ mode: 'ppi', fixedAngleDeg: -1, firstGateM: 25, gateSpacingM: 50 });
    expect(roundedDeg(geometry.azimuthDeg)).toEqual([350, 80, 170, 260]);
    expect(instrument.prtRatio).toBe(0.8);
    expect(secondsIn(scan)).toEqual([0.75, 2.25, 3.75, 5.25]);
  });

  it('reads an SCNX header', async () => {
    const scan = await read(scnxFile());
    expect(scan.info.site).toEqual({ latitudeDeg: 53.55478, longitudeDeg: -13.24397, altitudeM: 38 });
    expect(scan.sweeps[0]).toMatchObject({
      geometry: { firstGateM: 37.5 },
      nyquistMps: 63.8,
      prtS: 1 / 2000,
    });
    expect(secondsIn(scan)).toEqual([1, 3, 5, 7]);
  });

  it('leaves out a Nyquist velocity that the PRFs and frequency do not bear out', async () => {
    expect((await read(scnxFile({ nyquistDeciMps: 6380 }))).sweeps[0].nyquistMps).toBeUndefined();
  });

  it('reads the fewer moments of a single-polarisation radar', async () => {
    const [sweep] = (await read(scnFile({ version: 103, momentBits: 0b1_1000_0111 }))).sweeps;
    expect([...sweep.fields.keys()]).toEqual(['RATE', 'DBZH', 'VRADH', 'WRADH', 'QUAL']);
    expect(gatesOf(sweep, 'WRADH')[0]).toBe(1.5);
  });

  it.each([
    ['SCN', scnFile({ anglesOf: (ray) => [5500, 1000 * ray] })],
    ['SCNX', scnxFile({ mode: 2 })],
  ])('knows an RHI in %s', async (_, bytes) => {
    expect((await read(bytes)).sweeps[0].geometry).toMatchObject({ mode: 'rhi', fixedAngleDeg: 45 });
  });

  it('joins the sweeps of an SCNX volume', async () => {
    const scan = await readAsOneScan([3, 1, 2].map((sweepNumber) => scnxFile({ sweepNumber })));
    expect(fixedAngles(scan)).toEqual([0.5, 1, 1.5]);
  });

  it('keeps only the rays before lost bytes', async () => {
    const bytes = scnFile();
    const scan = await read(Buffer.concat([bytes.subarray(0, 140), bytes.subarray(142)]));
    expect(rayCounts(scan)).toEqual([1]);
    expect(scan.warnings).toEqual([expect.stringContaining('1 of its 4 rays')]);
  });

  it('refuses another version by name, and does not claim other files', async () => {
    expect(await recognises(scnFile({ version: 11 }))).toBe(true);
    await expect(read(scnFile({ version: 11 }))).rejects.toThrow("Furuno's version 11");
    expect(await recognises('P\0\x03\0 and then some text')).toBe(false);
  });

  it.each([
    ['SCN', scnFile()],
    ['SCNX', scnxFile()],
  ])('survives mutations of %s', (_, bytes) => expectToSurviveMutations(reader, bytes));
});
