// Small files that were once misread or refused. The right values are those of the README beside them.
import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { expect, it } from 'vitest';
import { echosift, ROOT, succeed } from '../support/command.ts';
import { convertTo, readAny } from '../support/convert.ts';
import { dataPath, describeWithFolders } from '../support/data.ts';
import { describeWithPython, python } from '../support/python.ts';
import { odimFile } from './hdf5.fixture.ts';

const fault = (name: string) => dataPath(`faults/${name}`);
const valuesOf = ({ sweeps }, name: string): number[] => [...sweeps[0].fields.get(name).values];
const finite = (values: number[]) => values.filter(Number.isFinite);
const max = (values: number[]) => finite(values).reduce((a, b) => Math.max(a, b));
const textsOf = ({ messages }, level: string) =>
  messages.filter((each) => each.level === level).map(({ text }) => text);

async function readLowest(path: string) {
  const pipeline = await loadPipeline({ version: 1, steps: { read: { use: 'read/auto' } } });
  const { sweeps } = await pipeline.run(path, { sweeps: 'lowest' });
  expect(sweeps).toHaveLength(1);
  return sweeps;
}

/** Runs one step, whose output becomes the field OUT. */
async function runOne(name: string, use: string, inputs: object, options = {}) {
  const steps = { read: { use: 'read/auto' }, step: { use, in: inputs, with: options } };
  return (await loadPipeline({ version: 1, steps, outputs: { OUT: 'step' } })).run(fault(name));
}

describeWithFolders('faults')('values that mean something else', () => {
  it.each(['robust', 'paper'])('%s keeps rain that has radians and a capped rhoHV', async (name) => {
    const result = await (await loadPipeline(name)).run(fault('radians-and-capped-rhohv.h5'));
    expect(finite(valuesOf(result, 'DBZH_CLEAN')).length / (360 * 120)).toBeGreaterThan(0.95);
    expect(max(valuesOf(result, 'PHIDP'))).toBeCloseTo(((159 * 0.0248347 - 3.166427) * 180) / Math.PI, 2);
    expect(max(valuesOf(result, 'RHOHV'))).toBeCloseTo(254 * 0.0028, 5);
    expect(textsOf(result, 'note')).toContainEqual(expect.stringContaining('PHIDP is stored in radians'));
    expect(textsOf(result, 'warning')).toContainEqual(
      expect.stringMatching(/RHOHV cannot pass 0.71.*43,200.*values.RHOHV/),
    );
  });

  it('reads a fraction of the Nyquist velocity as m/s', async () => {
    expect(max(valuesOf(await readAny(fault('velocity-as-fraction.h5')), 'VRADH'))).toBeCloseTo(
      (122 / 127) * 13.3,
      4,
    );
  });

  it.each([
    ['cfradial', 'radians-and-capped-rhohv.h5', 'PHIDP'],
    ['odim', 'radians-and-capped-rhohv.h5', 'PHIDP'],
    ['cfradial', 'velocity-as-fraction.h5', 'VRADH'],
    ['odim', 'velocity-as-fraction.h5', 'VRADH'],
  ])('does not mend its own %s of %s again', async (format, name, field) => {
    const again = await readAny(await convertTo(format, fault(name)));
    expect(max(valuesOf(again, field))).toBeCloseTo(max(valuesOf(await readAny(fault(name)), field)), 3);
    expect(textsOf(again, 'note').join()).not.toContain(field);
  });

  it('warns of the widths of a Danish volume, which reach 1,324 m/s', async () => {
    const result = await readAny(dataPath('odim/dkvir_pvol_20151010T0000Z.h5'));
    expect(textsOf(result, 'warning')).toEqual([
      expect.stringMatching(/WRADH has impossible values.*values.WRADH.scale/),
    ]);
  });

  it('shows its findings in inspect', async () => {
    const path = fault('velocity-as-fraction.h5');
    expect(await succeed(echosift(ROOT, 'inspect', path))).toMatch(/note +VRADH is stored as a fraction/);
    const { scans } = JSON.parse(await succeed(echosift(ROOT, 'inspect', path, '--json')));
    expect(scans[0].findings).toEqual([{ level: 'note', text: expect.stringContaining('43,200') }]);
  });

  it('reads big-endian szip', async () => {
    expect(valuesOf(await readAny(fault('big-endian-szip.nc')), 'DBZH').reduce((a, b) => a + b)).toBe(86_340);
  });

  it.each(['lzf.h5', 'float16.h5'])('reads every field of %s', async (name) => {
    const result = await readAny(fault(name));
    const expected = python(
      `d = h5py.File(args[0])['dataset1']
def total(g):
    raw, what = g['data'][:].astype('f8'), g['what'].attrs
    return float(np.nansum(raw[(raw != what['nodata']) & (raw != what['undetect'])] * what['gain'] + what['offset']))
give([total(d[f'data{n}']) for n in (1, 2, 3)])`,
      fault(name),
    );
    const sums = ['DBZH', 'DBTH', 'VRADH'].map((field) =>
      finite(valuesOf(result, field)).reduce((a, b) => a + b),
    );
    expect([sums, result.messages]).toEqual([expected, []]);
  });
});

describeWithFolders('faults')('geometry and time', () => {
  it.each([
    ['negative-elevation.nc', -0.2],
    ['CASSR_2023020717120300dBZ.vol.gz', 0.3],
  ])('finds the lowest sweep of %s', async (name, elevationDeg) => {
    const [{ geometry }] = await readLowest(fault(name));
    expect([geometry.fixedAngleDeg, geometry.elevationDeg[5]]).toEqual([
      expect.closeTo(elevationDeg, 3),
      expect.closeTo(elevationDeg, 1),
    ]);
  });

  it('finds a spoke among repeated azimuths, and writes a full circle', async () => {
    const result = await runOne('repeated-azimuths.nc', 'qc/spokes', { z: 'read.DBZH' });
    const { azimuthDeg, gateCount } = result.sweeps[0].geometry;
    const flagged = valuesOf(result, 'OUT').flatMap((flag, gate) =>
      flag === 1 ? [azimuthDeg[Math.floor(gate / gateCount)]] : [],
    );
    expect([...new Set(flagged)]).toEqual([90]);
    const path = await convertTo('cfradial', fault('repeated-azimuths.nc'));
    expect(
      python("give(str(netCDF4.chartostring(netCDF4.Dataset(args[0])['sweep_mode'][:])[0]))", path),
    ).toBe('azimuth_surveillance');
  });

  it.each(['texture/mean', 'texture/median'])(
    '%s does not reach across either of two blank sectors',
    async (step) => {
      const result = await runOne('two-blank-sectors.nc', step, { field: 'read.DBZH' }, { rays: 3 });
      const { azimuthDeg, gateCount } = result.sweeps[0].geometry;
      expect(valuesOf(result, 'OUT')[azimuthDeg.indexOf(99.5) * gateCount + 5]).toBeCloseTo(10, 4);
    },
  );

  it('keeps rays in transition and their flag, and lets no step read them', async () => {
    const result = await runOne('antenna-transition.nc', 'texture/mean', { field: 'read.DBZH' }, { rays: 3 });
    expect([...result.sweeps[0].geometry.inTransition].filter(Boolean)).toHaveLength(12);
    expect([finite(valuesOf(result, 'DBZH')).length, finite(valuesOf(result, 'OUT')).length]).toEqual([
      120 * 40,
      108 * 40,
    ]);
    expect(finite(valuesOf(result, 'OUT').slice(0, 12 * 40))).toEqual([]);
  });

  it('sees no texture at the fold of a smooth wind', async () => {
    const result = await runOne('folded-wind.nc', 'texture/deviation', { field: 'read.VRADH' }, { rays: 3 });
    expect(max(valuesOf(result, 'OUT'))).toBeLessThan(1.5);
  });

  it.each(['gamic-junk-ray-times.h5', 'gamic-no-ray-times.h5'])(
    'dates the rays of %s by their sweep',
    async (name) => {
      const result = await readAny(fault(name));
      const { timeMs } = result.sweeps[0].geometry;
      // The antenna turns 359 degrees at 12 degrees a second.
      expect([timeMs[0], (timeMs[359] - timeMs[0]) / 1000]).toEqual([
        Date.UTC(2014, 7, 10, 18, 23, 35),
        expect.closeTo(29.9, 1),
      ]);
      expect(textsOf(result, 'note')).toEqual([expect.stringContaining("dated from the sweep's time")]);
    },
  );
});

describeWithPython('ODIM', () => {
  it('is corrected by the values of a stored profile', async () => {
    const radar = join(ROOT, 'test/surface/v1.1/values-profile.yaml');
    const path = odimFile(
      "for n in (1, 2): put(f[f'dataset{n}/data1'], 'what', quantity='WRAD', gain=0.015, offset=0.0)",
    );
    // Codes of 84 and 100 are within the profile's range of 20 m/s, and 101 is not.
    const wanted = [expect.closeTo(84 * 0.015 * 13.3, 4), expect.closeTo(19.95, 4), Number.NaN];
    expect(valuesOf(await readAny(path, { radar }), 'WRADH').slice(2, 5)).toEqual(wanted);
  });

  it('takes an elevation of 359.8 for -0.2, also from rays that straddle the horizon', async () => {
    const path = odimFile(`d['where'].attrs['elangle'] = 359.8
put(d, 'how', startelA=np.full(4, 359.5), stopelA=np.full(4, 0.1))`);
    const [{ geometry }] = await readLowest(path);
    expect([geometry.fixedAngleDeg, geometry.elevationDeg[0]]).toEqual([
      expect.closeTo(-0.2, 3),
      expect.closeTo(-0.2, 3),
    ]);
  });
});
