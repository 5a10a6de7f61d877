import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { lazyField } from '@echosift/core';
import { loadPipeline } from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import { beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { convertTo } from '../support/convert.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { describeWithPython, python } from '../support/python.ts';

const codes = Uint8Array.of(0, 255, 114, 168, 114, 114, 114, 114);
const DBZH = lazyField({ unit: 'dBZ' }, () => ({
  codes,
  gain: 0.5,
  offset: -32,
  noEchoCode: 0,
  notMeasuredCode: 255,
}));
const SWEEP = buildSweep({
  rayCount: 2,
  gateCount: 4,
  startDeg: 20,
  stepDeg: -10,
  fields: { DBZH, ZDR: 2.5, RHOHV: 0.98, PHIDP: 10 },
});
const FIRST_RAY_DBZ = [null, null, 25, 52];
let paths: string[];

beforeAll(async () => {
  const pipeline = await loadPipeline('paper', {
    formats: ['cfradial', 'cfradial2', 'odim'],
    set: { 'kdp.window': '1 km' },
  });
  paths = await pipeline.write(SWEEP, { to: join(scratchFolder(), 'scan') });
});

describeWith('ncdump', spawnSync('ncdump').error === undefined)('ncdump', () => {
  it.each([0, 1])('prints output %d whole', (output) => {
    const dump = execFileSync('ncdump', [paths[output]], { encoding: 'utf8' });
    expect(dump).toContain('byte ECHO_CLASS(time, range)');
    expect(dump).toContain('ECHO_CLASS:flag_meanings = "weather ground_clutter"');
    expect(dump).toMatch(/ECHO_CLASS =\s+_, _, 1, 2,/);
  });
});

describeWithPython('Python', () => {
  it('netCDF4 reads the values of both CfRadials, and no number for either kind of missing value', () => {
    const script = `give([netCDF4.Dataset(args[0])['DBZH'][0].tolist(), netCDF4.Dataset(args[1])['sweep_0/DBZH'][0].tolist()])`;
    expect(python(script, ...paths)).toEqual([FIRST_RAY_DBZ, FIRST_RAY_DBZ]);
  });

  it('netCDF4 finds the pipeline, its rule set and the version', () => {
    const attributes = python(
      `n = netCDF4.Dataset(args[0]); give({a: str(n.getncattr(a)) for a in n.ncattrs()})`,
      ...paths,
    );
    expect(attributes).toMatchObject({
      version: '1.4',
      echosift_version: expect.stringMatching(/^echosift \d/),
    });
    expect(parse(attributes.echosift_pipeline).steps.kdp.with.window).toBe('1 km');
    expect(parse(attributes.echosift_rules).steps.classify.classes.weather.rules.z.trapezoid).toEqual([
      10, 15, 45, 70,
    ]);
  });

  it('netCDF4 reads a long record, and can add to the file', async () => {
    const comment = 'é'.repeat(70_000);
    const path = await convertTo('cfradial', {
      info: { format: 'test', startTimeMs: 0, attributes: { comment } },
      sweeps: [SWEEP],
    });
    const script = `
with netCDF4.Dataset(args[0], 'a') as n:
    n.createVariable('MINE', 'f4', ('time', 'range'))[:] = 7
    n.note = 'added'
n = netCDF4.Dataset(args[0])
give([n.comment, n.note, float(n['MINE'][1, 3]), n['DBZH'][0].tolist()])`;
    expect(python(script, path)).toEqual([comment, 'added', 7, FIRST_RAY_DBZ]);
  });

  it('netCDF4 reads a ragged volume, through an index of chunks several levels deep', async () => {
    const sweeps = [1, 5000].map((gateCount) =>
      buildSweep({ rayCount: 1, gateCount, fields: { ZDR: (_ray, gate) => gate } }),
    );
    const path = await convertTo('cfradial', { info: { format: 'test', startTimeMs: 0 }, sweeps });
    const script = `n = netCDF4.Dataset(args[0]); give([n['ray_n_gates'][:].tolist(), n['ZDR'][:].tolist()])`;
    expect(python(script, path)).toEqual([
      [1, 5000],
      [0, ...Array(5000).keys()],
    ]);
  });

  it('h5py reads ODIM with row 0 nearest to north, its two special codes, and the classes as a quality field', () => {
    const script = `
f = h5py.File(args[2]); d = f['dataset1']; what = d['data1/what'].attrs
give([f.attrs['Conventions'].decode(), d['data1/data'][:].tolist(), [what[key] for key in ('gain', 'offset', 'undetect', 'nodata')],
      int(d['where'].attrs['a1gate']), d['quality1/how'].attrs['task'].decode(), d['quality1/data'][1].tolist()])`;
    expect(python(script, ...paths)).toEqual([
      'ODIM_H5/V2_4',
      [
        [114, 114, 114, 114],
        [0, 255, 114, 168],
      ],
      [0.5, -32, 0, 255],
      1,
      'echosift.ECHO_CLASS',
      [254, 255, 1, 2],
    ]);
  });
});
