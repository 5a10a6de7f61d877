// Inputs whose ODIM or CfRadial was once misread, or lost something on the way out.
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { dataPath, describeWithFolders } from '../support/data.ts';
import { describeWithPython, python } from '../support/python.ts';
import { netcdfContents, odimContents, write } from './metadata.fixture.ts';

const fault = (name: string) => dataPath(`faults/${name}`);
const firstSweep = async (path: string) => (await readAny(path)).sweeps[0];
const countValues = ({ values }) => values.filter(Number.isFinite).length;
const PAG = 'PAG_67_data_720-256-1000m_202101141015.nc';
const AIRBORNE = 'cfrad.20220907_125306.750_to_20220907_125310.729_N42RF-TS_AIR.nc';

describeWithFolders('faults')('CfRadial that was misread', () => {
  it.each([
    ['valid-range-int64.nc', 720],
    ['valid-range-unsigned.nc', 597],
  ])('%s has %d valid gates, as in netCDF4', async (name, count) => {
    expect(countValues((await firstSweep(fault(name))).fields.get('DBZH'))).toBe(count);
  });

  it('has times in milliseconds', async () => {
    expect((await firstSweep(fault('time-in-ms.nc'))).geometry.timeMs[35]).toBe(
      Date.UTC(2020, 0, 1, 12, 0, 35),
    );
  });

  it('has a field that ends six rays early', async () => {
    expect(countValues((await firstSweep(fault('short-variable.nc'))).fields.get('VRADH'))).toBe(30 * 20);
  });

  it('has its lowest sweep at 359.8 degrees', async () => {
    const { geometry } = await firstSweep(
      await write('cfradial', fault('negative-elevation.nc'), { sweeps: 'lowest' }),
    );
    expect(geometry.fixedAngleDeg).toBeCloseTo(-0.2, 4);
  });

  describeWithPython('against netCDF4', () => {
    it('has a flag value for gates below the noise', async () => {
      const [sweep] = (await readAny(await write('cfradial', fault(PAG), { sweeps: [4] }))).sweeps;
      const { values, noEcho } = sweep.fields.get('DBTH');
      const count = python(
        "give(int((netCDF4.Dataset(args[0])['TH'][4 * 720 : 5 * 720] == -10.5).sum()))",
        fault(PAG),
      );
      expect(count).toBeGreaterThan(1000);
      expect([values.includes(-10.5), noEcho.filter(Boolean).length]).toEqual([false, count]);
    });
  });
});

describeWithFolders('faults')('what was lost on the way out', () => {
  describeWithPython('as Python reads it', () => {
    it.each(['faults/top-down.h5', 'faults/a1gate.h5', 'rainbow/sample_rainbow_5_59.vol'])(
      '%s is written in time order, each gate at its angles',
      async (name) => {
        const { sweeps } = await readAny(dataPath(name));
        const [field] = sweeps[0].fields.keys();
        const script = `
n = netCDF4.Dataset(args[0])
values = n[args[1]][:].astype('f8').filled(0)
rays = np.split(values, n['ray_start_index'][1:]) if values.ndim == 1 else values
sums = [ray @ np.arange(len(ray)) for ray in rays]
give([bool((np.diff(n['time'][:]) >= 0).all()), np.c_[n['azimuth'][:], n['elevation'][:], sums].tolist()])`;
        const [increases, rays] = python(script, await write('cfradial', dataPath(name)), field);
        // A sum weighted by the gate's number stands for the ray's gates and their places.
        const wanted = sweeps.flatMap(({ geometry: { azimuthDeg, elevationDeg, gateCount }, fields }) =>
          Array.from(azimuthDeg, (deg, ray) => {
            const gates = fields.get(field).values.subarray(ray * gateCount, (ray + 1) * gateCount);
            return [deg, elevationDeg[ray], gates.reduce((sum, value, gate) => sum + (value || 0) * gate, 0)];
          }),
        );
        const asText = (rows) => rows.map((row) => row.map((number) => number.toFixed(2)).join()).sort();
        expect([increases, asText(rays)]).toEqual([true, asText(wanted)]);
      },
    );

    it('a first gate at 2,125 m is rstart 2 in ODIM 2.2 and 2.3', async () => {
      const paths = await Promise.all(
        [2.2, 2.3, 2.4].map((version) =>
          write('odim', fault('first-gate-2125m.nc'), { set: { 'writers.odim.version': version } }),
        ),
      );
      expect(odimContents(...paths).map((found) => found['dataset1/where/rstart'])).toEqual([2, 2, 2000]);
    });

    it('no text is tagged UTF-8', async () => {
      const script = `
f = h5py.File(args[0]); groups = [f]; f.visititems(lambda name, item: groups.append(item))
types = [group.attrs.get_id(name).get_type() for group in groups for name in group.attrs]
give([list({t.get_cset() for t in types if isinstance(t, h5py.h5t.TypeStringID)}), f['what'].attrs['source'] == h5py.File(args[1])['what'].attrs['source']])`;
      expect(
        python(script, await write('odim', fault('accented-source.h5')), fault('accented-source.h5')),
      ).toEqual([[0], true]);
    });

    it.each(['dual-prf.h5', 'dual-prf.nc'])('%s keeps both PRFs in both formats', async (name) => {
      const [[odim], [cfradial]] = [
        odimContents(await write('odim', fault(name))),
        netcdfContents(await write('cfradial', fault(name))),
      ];
      expect([odim['dataset1/how/highprf'], odim['dataset1/how/lowprf'], cfradial.prt_mode]).toEqual([
        1000,
        750,
        'dual',
      ]);
      expect(cfradial.prt_ratio[0]).toBeCloseTo(name.endsWith('.nc') ? 4 / 3 : 3 / 4, 6);
    });

    it('each ray keeps its Nyquist velocity, through ODIM too', async () => {
      const input = fault('nyquist-by-ray.nc');
      const [before, ...after] = netcdfContents(
        input,
        await write('cfradial', input),
        await write('cfradial', await write('odim', input)),
      );
      expect(new Set(before.nyquist_velocity)).toEqual(new Set([22.5, 26, 32]));
      for (const found of after) expect(found.nyquist_velocity).toEqual(before.nyquist_velocity);
    });

    it.each(['moving-platform.nc', AIRBORNE])(
      '%s keeps its track and attitude, through CfRadial 2 too',
      async (name) => {
        const [before, ...after] = netcdfContents(
          fault(name),
          await write('cfradial', fault(name)),
          await write('cfradial', await write('cfradial2', fault(name))),
        );
        const keys = [
          ':platform_is_mobile',
          'latitude',
          'longitude',
          'altitude',
          'heading',
          'roll',
          'rotation',
        ];
        expect(before[':platform_is_mobile']).toBe('true');
        for (const found of after)
          expect(keys.map((key) => found[key])).toEqual(keys.map((key) => before[key]));
      },
    );

    it('rays in transition keep their flag and their values, and get no class', async () => {
      const input = fault('antenna-transition.nc');
      const [before, after] = netcdfContents(input, await write('cfradial', input, { pipeline: 'paper' }));
      expect([after.antenna_transition, after.DBZH]).toEqual([before.antenna_transition, before.DBZH]);
      expect(after.ECHO_CLASS.map((code) => Number(code === 'NaN'))).toEqual(before.antenna_transition);
    });

    it('a ray without a time does not date the sweep to 1970', async () => {
      const [found] = odimContents(await write('odim', fault('missing-ray-time.nc')));
      expect([found['dataset1/what/startdate'], found['dataset1/what/starttime']]).toEqual([
        '20220601',
        '120000',
      ]);
    });

    it("time_coverage_start is the first ray's, and the nominal time reads back", async () => {
      const path = await write('cfradial', dataPath('odim/T_PAZE63_C_LFPW_20230420065446.h5'));
      expect(netcdfContents(path)[0].time_coverage_start).toBe('2023-04-20T06:53:44Z');
      expect((await readAny(path)).info.startTimeMs).toBe(Date.UTC(2023, 3, 20, 6, 54, 46));
    });
  });
});
