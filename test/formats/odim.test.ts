import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { plugins } from '@echosift/odim';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { describeWithPython, python } from '../support/python.ts';
import { odimFile } from './hdf5.fixture.ts';

const firstSweep = async (change: string) => (await readAny(odimFile(change))).sweeps[0];
const NONE = Number.NaN;

describeWithPython('ODIM', () => {
  it('keeps no echo and no data apart, and makes a number of neither', async () => {
    const { values, noEcho } = (await firstSweep('')).fields.get('DBZH');
    expect([[...values.subarray(0, 3)], [...noEcho.subarray(0, 3)]]).toEqual([
      [NONE, NONE, 10],
      [1, 0, 0],
    ]);
  });

  it('takes a1gate for the order in time alone', async () => {
    const { azimuthDeg, timeMs } = (await firstSweep("put(d, 'where', a1gate=3)")).geometry;
    expect([...azimuthDeg]).toEqual([45, 135, 225, 315]);
    expect([...timeMs].map((ms) => ms - Date.UTC(2020, 0, 31, 12))).toEqual([1500, 2500, 3500, 500]);
  });

  it.each([
    ["put(d, 'how', startazA=[359., 89, 179, 269], stopazA=[3., 91, 181, 271])", [1, 90, 180, 270]],
    ["put(d, 'how', azangles='359:1,89:91,179:181,269:271')", [0, 90, 180, 270]],
    ["put(d, 'how', azangles='359:1,89:91,179:181,269:271,')", [0, 90, 180, 270]],
    ["put(f, 'how', astart=-45.0)", [0, 90, 180, 270]],
    ["put(d, 'where', startaz=350.0, stopaz=30.0)", [355, 5, 15, 25]],
  ])('takes azimuths from %s', async (change, azimuthsDeg) => {
    expect([...(await firstSweep(change)).geometry.azimuthDeg]).toEqual(azimuthsDeg);
  });

  it.each([
    ['2_3', 1.5, 1750],
    ['2_4', 1.5, 251.5],
    ['2_4', 1500, 1750],
  ])('in version %s takes rstart %d to put the first gate at %d m', async (version, rstart, firstGateM) => {
    const sweep = await firstSweep(
      `f.attrs['Conventions'] = 'ODIM_H5/V${version}'; put(d, 'where', rstart=${rstart})`,
    );
    expect(sweep.geometry.firstGateM).toBe(firstGateM);
  });

  it('gives each sweep its own gates and Nyquist velocity', async () => {
    const { sweeps } = await readAny(odimFile("put(d, 'where', rscale=125.0); put(d, 'how', NI=48.0)"));
    expect(sweeps.map(({ geometry, nyquistMps }) => [geometry.gateSpacingM, nyquistMps])).toEqual([
      [125, 48],
      [500, 16],
    ]);
  });

  it('takes attributes as arrays or text, in any case, and from the level above', async () => {
    const change =
      "del d['data1/what']; put(d, 'what', Quantity='th', GAIN=[0.5], offset='-32', nodata='255', undetect=np.zeros(1, 'i4'))";
    expect([...(await firstSweep(change)).fields.get('DBTH').values.subarray(0, 3)]).toEqual([
      NONE,
      NONE,
      10,
    ]);
  });

  it.each([5.3, 0.053])('takes a wavelength of %d for C band', async (stated) => {
    expect((await readAny(odimFile(`put(f, 'how', wavelength=${stated})`))).info.wavelengthM).toBeCloseTo(
      0.053,
      9,
    );
  });

  it('keeps a second field of one name, an unknown one and a quality field', async () => {
    const change =
      "[d.copy('data1', name) for name in ('data2', 'data3', 'quality1')]; put(d['data3'], 'what', quantity='MINE'); put(d['quality1'], 'what', quantity='QIND')";
    expect([...(await firstSweep(change)).fields.keys()]).toEqual(['DBZH', 'DBZH_2', 'MINE', 'QIND']);
  });

  it('makes one sweep of datasets that each hold one of its quantities', async () => {
    const { sweeps } = await readAny(
      odimFile("f.copy(d, 'dataset3'); put(f['dataset3/data1'], 'what', quantity='ZDR')"),
    );
    expect(sweeps.map(({ fields }) => [...fields.keys()])).toEqual([['DBZH', 'ZDR'], ['DBZH']]);
  });

  it('keeps the other sweeps when one lacks an attribute, and says which', async () => {
    const { sweeps, messages } = await readAny(odimFile("del d['where'].attrs['rscale']"));
    expect(sweeps.map(({ geometry }) => geometry.fixedAngleDeg)).toEqual([0.5]);
    expect(messages[0].text).toBe('/dataset1/where: a sweep is left out, because it gives no rscale');
  });

  it('keeps the whole sweeps of a file that is cut', async () => {
    const path = odimFile();
    truncateSync(
      path,
      python("give(h5py.File(args[0])['dataset1/data1/data'].id.get_chunk_info(0).byte_offset)", path) + 2,
    );
    const outcome = await readAny(path).catch((error) => ({ messages: [{ text: error.message }] }));
    expect(outcome.messages[0].text).toContain('is cut');
  });

  it('refuses a Cartesian product by name', async () => {
    await expect(readAny(odimFile("put(f, 'what', object='COMP')"))).rejects.toThrow(
      'holds the product COMP; wanted polar data',
    );
  });

  it.each([
    ['highprf=1000, lowprf=0', 13.25],
    ['highprf=1000, lowprf=1000', 13.25],
    ['highprf=1000, lowprf=750', 39.75],
    ['highprf=1000, lowprf=750, NI=20.0', 20],
    ['highprf=1000', undefined],
    ['highprf=1000, midprf=900, lowprf=750', undefined],
  ])('finds the Nyquist velocity from %s', async (stated, mps) => {
    const { nyquistMps } = await firstSweep(`del f['how'].attrs['NI']; put(d, 'how', ${stated})`);
    expect(nyquistMps).toEqual(mps && expect.closeTo(mps));
  });

  it("passes on the radar's report of a malfunction", async () => {
    const warningsOf = async (flag) =>
      (await readAny(odimFile(`put(f, 'how', malfunc='${flag}', radar_msg='TX off')`))).messages;
    expect(await warningsOf('True')).toEqual([
      { level: 'warning', text: 'the radar reports a malfunction: "TX off"' },
    ]);
    expect(await warningsOf('False')).toEqual([]);
  });

  it('refuses a few kilobytes that claim millions of gates', async () => {
    const hollow = `
for name in ('dataset1', 'dataset2'):
    del f[name]['data1/data']; f[name].create_dataset('data1/data', (4000, 8000), 'f8', chunks=True)`;
    await expect(readAny(odimFile(hollow))).rejects.toThrow(
      /claims 32000000 values, which \d+ bytes cannot hold/,
    );
  });

  it('joins files of one quantity each, but not those of another time', async () => {
    const folder = scratchFolder();
    const asZdr = "[put(f[f'dataset{n}/data1'], 'what', quantity='ZDR') for n in (1, 2)]";
    odimFile('', join(folder, 'a'));
    odimFile(`${asZdr}; put(f, 'what', source='WMO:01234,CMT:zdr')`, join(folder, 'b'));
    expect([...(await readAny(folder)).sweeps[1].fields.keys()]).toEqual(['DBZH', 'ZDR']);
    odimFile(`${asZdr}; put(f, 'what', time='120500')`, join(folder, 'b'));
    await expect(readAny(folder)).rejects.toThrow('found 2 scans');
  });

  it('survives mutations', async () => {
    await expectToSurviveMutations(plugins[0], readFileSync(odimFile()));
  });

  describeWithData('an RHI that no peer decodes', () => {
    it('has the angles and values that the specification makes of its numbers', async () => {
      const path = dataPath('odim/seatv-RHIVol-20251215-085918-2621.h5');
      const [elevationsDeg, ray] = python(
        `d = h5py.File(args[0])['dataset1']; how = d['how'].attrs; what = d['data1/what'].attrs
give([(((how['startelA'] + how['stopelA']) / 2)).tolist(), (d['data1/data'][7] * what['gain'] + what['offset']).tolist()])`,
        path,
      );
      const [{ geometry, fields }] = (await readAny(path)).sweeps;
      expect(geometry).toMatchObject({
        mode: 'rhi',
        fixedAngleDeg: 0,
        rayCount: 58,
        gateCount: 480,
        firstGateM: 250,
      });
      expect([...geometry.elevationDeg]).toEqual(elevationsDeg.map((deg) => expect.closeTo(deg, 4)));
      expect([...fields.get('DBTH').values.subarray(7 * 480, 8 * 480)]).toEqual(
        ray.map((dbz) => (dbz < -327 ? NONE : expect.closeTo(dbz, 4))),
      );
    });
  });
});
