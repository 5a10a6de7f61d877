import { readFileSync, statSync, truncateSync } from 'node:fs';
import { plugins } from '@echosift/cfradial';
import { describe, expect, it } from 'vitest';
import { convertTo, readAny } from '../support/convert.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { describeWithPython } from '../support/python.ts';
import { cfradialFile } from './hdf5.fixture.ts';

const NONE = Number.NaN;
const reader = (name: string) => plugins.find((plugin) => plugin.name === name);
const valuesOf = ({ sweeps }, name: string) => sweeps.map(({ fields }) => [...fields.get(name).values]);

describeWithPython('CfRadial', () => {
  describe.each(['NETCDF3_CLASSIC', 'NETCDF4'])('in %s', (format) => {
    const read = (change: string, options?) => readAny(cfradialFile(change, format), options);

    it('unpacks each sweep, and turns azimuths into the compass', async () => {
      const scan = await read('');
      expect(valuesOf(scan, 'DBZH')).toEqual([
        [NONE, 10, 10.5, 11, 11.5, 12],
        [12.5, 13, 13.5, 14, 14.5, 15],
      ]);
      expect(scan.sweeps[1].geometry).toMatchObject({
        mode: 'ppi',
        azimuthDeg: Float32Array.of(350, 10),
        firstGateM: 50,
        gateSpacingM: 100,
      });
    });

    it('reads a ragged field, whose sweeps differ in spacing and whose rays differ in length', async () => {
      const scan = await read(`
n.createDimension('n_points', 7); add('ZDR', 'i1', ('n_points',), range(7))
add('ray_n_gates', 'i4', ('time',), [1, 1, 3, 2]); add('ray_start_index', 'i4', ('time',), [0, 1, 2, 5])
add('ray_gate_spacing', 'f4', ('time',), [0.1, 0.1, 0.25, 0.25], units='km')`);
      expect(valuesOf(scan, 'ZDR')).toEqual([
        [0, 1],
        [2, 3, 4, 5, 6, NONE],
      ]);
      expect(scan.sweeps[1].geometry.gateSpacingM).toBe(250);
    });

    it('reads unsigned bytes with both kinds of missing value, named by their CF name', async () => {
      const scan = await read(
        `add('x', 'i1', ('time', 'range'), [[0, -1, -56]] * 4, -1, _Unsigned='true', _Undetect=0, standard_name='log_differential_reflectivity_hv')`,
      );
      const { values, noEcho } = scan.sweeps[0].fields.get('ZDR');
      expect([[...values.subarray(0, 3)], [...noEcho.subarray(0, 3)]]).toEqual([
        [NONE, NONE, 200],
        [1, 0, 0],
      ]);
    });

    it('applies the valid range and says so, unless told not to', async () => {
      const change = "n['DBZ'].valid_max = np.int16(2)";
      const scan = await read(change);
      expect(valuesOf(scan, 'DBZH')[0]).toEqual([NONE, 10, 10.5, 11, NONE, NONE]);
      expect(scan.messages[0].text).toContain('valid-range=ignore');
      expect(valuesOf(await read(change, { set: { 'read.valid-range': 'ignore' } }), 'DBZH')[0][5]).toBe(12);
    });

    it('does not take values outside the valid range for damage', async () => {
      const path = cfradialFile("n['DBZ'].valid_max = np.int16(2)", format);
      const { info } = await readAny(await convertTo('cfradial', path));
      expect(info.attributes?.echosift_damage).toBeUndefined();
    });

    it('leaves out a ray that points nowhere', async () => {
      const scan = await read("n['azimuth'][0] = np.nan");
      expect([valuesOf(scan, 'DBZH')[0], scan.messages[0].text]).toEqual([
        [11, 11.5, 12],
        expect.stringContaining('no azimuth'),
      ]);
    });

    it('says how many rays belong to no sweep', async () => {
      const scan = await read("n['sweep_end_ray_index'][0] = 0");
      expect(scan.sweeps.map(({ geometry }) => geometry.rayCount)).toEqual([1, 2]);
      expect(scan.messages[0].text).toBe('rays that belong to no sweep are left out: 1');
    });

    it('warns of rays outside the sweeps only if they are not flagged as in transition', async () => {
      const cut = (flags) =>
        read(`n['sweep_end_ray_index'][0] = 0; add('antenna_transition', 'i1', ('time',), ${flags})`);
      expect((await cut('[0, 1, 0, 0]')).messages.map(({ level }) => level)).toEqual(['note']);
      expect((await cut('[0, 0, 0, 0]')).messages.map(({ level }) => level)).toEqual(['warning']);
    });

    it('takes a sweep at the zenith for a vertical one when the file states no mode', async () => {
      const scan = await read("n['elevation'][:] = [89.9, 90.1, 60, 60]");
      expect(scan.sweeps.map(({ geometry }) => geometry.mode)).toEqual(['pointing', 'ppi']);
    });

    it.each([
      [90, [4]],
      [45, [1, 1, 1, 1]],
    ])('reads sweeps of one ray at %s degrees as sweeps of %j rays', async (elevationDeg, rayCounts) => {
      const scan = await read(`
n.createDimension('ray_sweep', 4); n['elevation'][:] = ${elevationDeg}
for name in ('sweep_start_ray_index', 'sweep_end_ray_index', 'fixed_angle'): n.renameVariable(name, 'old_' + name)
for name in ('sweep_start_ray_index', 'sweep_end_ray_index'): add(name, 'i4', ('ray_sweep',), range(4))`);
      expect(scan.sweeps.map(({ geometry }) => geometry.rayCount)).toEqual(rayCounts);
      expect(valuesOf(scan, 'DBZH').flat().slice(1, 12)).toEqual([
        10, 10.5, 11, 11.5, 12, 12.5, 13, 13.5, 14, 14.5, 15,
      ]);
    });

    it('refuses gates that are not evenly spaced', async () => {
      await expect(read("n['range'][2] = 900")).rejects.toThrow('not evenly spaced');
    });

    it('survives mutations', async () => {
      await expectToSurviveMutations(reader('read/cfradial'), readFileSync(cfradialFile('', format)));
    });
  });

  it('gives the whole sweeps of a classic file that is cut', async () => {
    const path = cfradialFile('', 'NETCDF3_CLASSIC');
    truncateSync(path, statSync(path).size - 4);
    const { sweeps, messages } = await readAny(path);
    expect([sweeps.length, messages[0].text]).toEqual([1, expect.stringContaining('is cut')]);
  });

  it('version 2 survives mutations', async () => {
    await expectToSurviveMutations(
      reader('read/cfradial2'),
      readFileSync(await convertTo('cfradial2', cfradialFile())),
    );
  });
});
