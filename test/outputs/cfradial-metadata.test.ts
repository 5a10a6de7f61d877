import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { cfradialFile } from '../formats/hdf5.fixture.ts';
import { readAny } from '../support/convert.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';
import { describeWithPython, python } from '../support/python.ts';
import { netcdfContents, write } from './metadata.fixture.ts';

/** The second sweep was scanned first, and each sweep's rays are stored backwards in time. */
const BACKWARDS = `
n['time'][:] = [3, 2, 1, 0]; n.createDimension('r_calib', 1); n.end_datetime = '2020-01-31T12:00:03Z'
add('heading', 'f4', ('time',), [30, 20, 10, 0], units='degrees'); add('ray_angle_res', 'f4', ('sweep',), [1, 2])
add('nyquist_velocity', 'f4', ('time',), [8, 9, 10, 11]); add('r_calib_noise_hc', 'f4', ('r_calib',), [-110])
n['DBZ'].setncatts(dict(valid_max=np.int16(100), sampling_ratio=1.0))
add('VEL', 'f4', ('time', 'range'), np.ones((4, 3)), valid_min=np.float32(0), ancillary_variables='DBZ')`;

const timed = (sweep, timesS: number[]) => ({
  ...sweep,
  geometry: { ...sweep.geometry, timeMs: Float64Array.from(timesS, (s) => 1000 * s) },
});

it('sweeps of any size, in any order, come back in time order with their own gates', async () => {
  const sizes = fc.array(
    fc.record({
      rayCount: fc.integer({ min: 1, max: 5 }),
      gateCount: fc.integer({ min: 1, max: 9 }),
      startS: fc.nat(9),
      hasZdr: fc.boolean(),
    }),
    { minLength: 2, maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(sizes, async (recipes) => {
      const sweeps = recipes.map(({ startS, hasZdr, ...size }, index) => {
        const timesS = Array.from(
          { length: size.rayCount },
          (_, ray) => 100 * startS + 10 * index + size.rayCount - ray,
        );
        const values = (ray, gate) => timesS[ray] + gate / 10;
        return timed(
          buildSweep({ ...size, fields: { SNRH: values, ...(hasZdr && { ZDR: values }) } }),
          timesS,
        );
      });
      const found = (
        await readAny(await write('cfradial', { info: { format: 'test', startTimeMs: 0 }, sweeps }))
      ).sweeps;
      const timesMs = found.flatMap(({ geometry }) => [...geometry.timeMs]);
      expect(timesMs).toEqual(sweeps.flatMap(({ geometry }) => [...geometry.timeMs]).sort((a, b) => a - b));
      for (const sweep of found) {
        const { timeMs, gateCount } = sweep.geometry;
        const source = sweeps.find(({ geometry }) => geometry.timeMs.includes(timeMs[0]));
        expect([...sweep.fields.keys()].sort()).toEqual([...source.fields.keys()]);
        const wanted = [...timeMs].flatMap((ms) =>
          Array.from({ length: gateCount }, (_, gate) => Math.fround(ms / 1000 + gate / 10)),
        );
        for (const { values } of sweep.fields.values()) expect([...values]).toEqual(wanted);
      }
    }),
    { numRuns: 25 },
  );
});

describeWithPython('CfRadial metadata', () => {
  let input: string;
  beforeAll(() => {
    input = cfradialFile(BACKWARDS);
  });

  it('moves with its rays and sweeps into time order, unless the order of the input is asked for', async () => {
    const [sorted, unsorted] = netcdfContents(
      await write('cfradial', input),
      await write('cfradial', input, { set: { 'writers.cfradial.order': 'input' } }),
    );
    expect(sorted).toMatchObject({
      time: [0, 1, 2, 3],
      heading: [0, 10, 20, 30],
      nyquist_velocity: [11, 10, 9, 8],
      DBZH: [14, 12.5, 11, 'NaN'],
    });
    expect(sorted).toMatchObject({
      fixed_angle: [2, 1],
      ray_angle_res: [2, 1],
      ':ray_times_increase': 'true',
      'VRADH:ancillary_variables': 'DBZH',
    });
    expect(unsorted).toMatchObject({
      time: [3, 2, 1, 0],
      fixed_angle: [1, 2],
      ':ray_times_increase': 'false',
    });
  });

  it('says so when sweeps overlap in time', async () => {
    const [found] = netcdfContents(await write('cfradial', cfradialFile("n['time'][:] = [0, 2, 1, 3]")));
    expect(found).toMatchObject({ time: [0, 2, 1, 3], ':ray_times_increase': 'false' });
  });

  it('is cut down with the sweeps', async () => {
    const [found] = netcdfContents(await write('cfradial', input, { sweeps: [1] }));
    expect(found).toMatchObject({
      heading: [0, 10],
      ray_angle_res: 2,
      time_coverage_end: '2020-01-31T12:00:01Z',
      ':end_datetime': '2020-01-31T12:00:01Z',
    });
  });

  it("goes to the groups of CfRadial 2, with FM301's required variables, and comes back", async () => {
    const grouped = await write('cfradial2', input);
    const [second, first] = netcdfContents(grouped, await write('cfradial', grouped));
    expect(second).toMatchObject({
      'radar_calibration/noise_hc': -110,
      'sweep_0/georeference/heading': [0, 10],
      'sweep_1/ray_angle_res': 1,
    });
    expect(second).toMatchObject({
      'sweep_0/follow_mode': 'none',
      'sweep_0/prt_mode': 'fixed',
      'sweep_0/fixed_angle': 2,
      'sweep_0/frequency:units': 's-1',
    });
    expect(first).toMatchObject({
      r_calib_noise_hc: -110,
      heading: [0, 10, 20, 30],
      'DBZH:sampling_ratio': 1,
      'DBZH:valid_max': 100,
    });
  });

  it("loses a valid range that a profile's correction makes untrue", async () => {
    const radar = join(scratchFolder(), 'radar.yaml');
    writeFileSync(radar, 'version: 1\nvelocity: { sign: -1 }\n');
    const [found] = netcdfContents(await write('cfradial', input, { radar }));
    expect([found.VRADH, found['VRADH:valid_min'], found['DBZH:valid_max']]).toEqual([
      [-1, -1, -1, -1],
      undefined,
      100,
    ]);
  });

  it("lets netCDF4's append mode rename a dimension's variable, and add one called sweep", async () => {
    const script = `
with netCDF4.Dataset(args[0], 'a') as n:
    n.renameVariable('DBZH', 'Z'); n.renameVariable('range', 'distance'); n.renameDimension('string_length', 'letters')
with netCDF4.Dataset(args[0], 'a') as n: n.createVariable('sweep', 'i4', ('sweep',))[:] = [5, 6]
with netCDF4.Dataset(args[1], 'a') as n: n.createVariable('sweep', 'i4', ('sweep',))[:] = [7, 8]
n = netCDF4.Dataset(args[0])
give([n['sweep'][:].tolist(), n['distance'][:].tolist(), n['Z'].dimensions, netCDF4.Dataset(args[1])['sweep'][:].tolist()])`;
    expect(python(script, await write('cfradial', input), await write('cfradial2', input))).toEqual([
      [5, 6],
      [50, 150, 250],
      ['time', 'range'],
      [7, 8],
    ]);
  });

  it('takes a flag for noise as no echo, and not as a class', async () => {
    const path = cfradialFile(
      "n['DBZ'].setncatts(dict(units='dBZ', flag_values=np.int16([0, 1]), flag_meanings='below_noise range_folded'))",
    );
    for (const file of [path, await write('cfradial', path)]) {
      const [sweep] = (await readAny(file)).sweeps;
      expect([gatesOf(sweep, 'DBZH'), gatesOf(sweep, 'DBZH', 1)]).toEqual([
        ['unmeasured', 'none', 'unmeasured'],
        [11, 11.5, 12],
      ]);
    }
  });
});
