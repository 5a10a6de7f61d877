import { plugins } from '@echosift/metranet';
import { describe, expect, it } from 'vitest';
import { fixedAngles, readAsOneScan } from '../support/file-sets.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts, roundedDeg } from '../support/reading.ts';
import { mFile, pFile, START_MS } from './metranet.fixture.ts';

const [reader] = plugins;
const { read, recognises } = onBytes(reader);
const allGates = (sweep) =>
  Object.fromEntries([...sweep.fields.keys()].map((name) => [name, gatesOf(sweep, name, 2)]));

describe('read/metranet', () => {
  it('reads the header and the middle of each ray', async () => {
    const { info, sweeps, warnings } = await read(mFile());
    expect(warnings).toEqual([]);
    expect(info).toMatchObject({
      radarName: 'Albis',
      startTimeMs: START_MS,
      site: { altitudeM: 938 },
      wavelengthM: 0.05,
    });
    expect(sweeps[0]).toMatchObject({
      geometry: { mode: 'ppi', firstGateM: 250 },
      nyquistMps: 8,
      prtS: 1 / 640,
    });
    expect(roundedDeg(sweeps[0].geometry.azimuthDeg)).toEqual([0.1, 1.1, 2.1]);
    expect(roundedDeg(sweeps[0].geometry.elevationDeg)).toEqual([-0.2, -0.2, -0.2]);
  });

  it('scales each code to the middle of its interval, and keeps removed clutter apart from no echo', async () => {
    expect(allGates((await read(mFile())).sweeps[0])).toEqual({
      WRADH: ['none', 'none', 1.969],
      VRADH: ['none', 'none', -4.031],
      DBZH: ['unmeasured', 'none', 30],
      DBTH: [50, 'none', 30],
      RHOHV: ['none', 'none', 0.993],
      PHIDP: ['none', 'none', 90.003],
      CLUT: [200, 0, 1],
    });
  });

  it('reads an RHI', async () => {
    const scan = await read(mFile({ antennaMode: 1 }));
    expect([scan.sweeps[0].geometry.mode, ...fixedAngles(scan)]).toEqual(['rhi', 45]);
    expect(roundedDeg(scan.sweeps[0].geometry.elevationDeg)).toEqual([0.5, 1.5, 2.5]);
  });

  it("reads a P file as MeteoSwiss's Py-ART does", async () => {
    expect(await recognises(pFile())).toBe(true);
    expect(allGates((await read(pFile())).sweeps[0])).toEqual({
      WRADH: [3.3],
      VRADH: [8.25],
      DBZH: [30],
      DBZV: [29],
      ZDR: [0.992],
      RHOHV: [0.993],
      PHIDP: [90.003],
      DBTH: [31],
      DBTV: [30.5],
    });
    const [before2012] = (await read(pFile(Date.UTC(2011, 5, 1) / 1000))).sweeps;
    expect(gatesOf(before2012, 'RHOHV')).toEqual([0.784]);
  });

  it('joins the sweeps of one volume in time order, and not those of the next', async () => {
    const second = mFile({ position: 2, elevationDeg: 1, startS: 20 });
    expect(fixedAngles(await readAsOneScan([second, mFile({ elevationDeg: 6.5 })]))).toEqual([6.5, 1]);
    await expect(readAsOneScan([mFile(), mFile({ position: 9, startS: 320 })])).rejects.toThrow('2 scans');
  });

  it('keeps the whole rays of a cut file', async () => {
    const scan = await read(mFile().subarray(0, -2));
    expect(rayCounts(scan)).toEqual([2]);
    expect(scan.warnings).toEqual([expect.stringContaining('from ray 2')]);
  });

  it('refuses an unknown scale and a product by name', async () => {
    await expect(read(mFile({ scaleType: 3 }))).rejects.toThrow('W with the scale type 3');
    await expect(readAsOneScan([Buffer.from('pid=RZC\nproduct=PRECIP\n')])).rejects.toThrow(
      'a METRANET product',
    );
  });

  it.each([
    ['M', mFile()],
    ['P', pFile()],
  ])('survives mutations of %s files', (_, bytes) => expectToSurviveMutations(reader, bytes));
});
