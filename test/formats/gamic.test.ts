import { readFileSync } from 'node:fs';
import { gamicReader } from '@echosift/gamic';
import { expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { describeWithPython } from '../support/python.ts';
import { gamicFile } from './hdf5.fixture.ts';

describeWithPython('GAMIC', () => {
  it('spans the dynamic range with the codes from 1, and takes 0 for no echo', async () => {
    const [{ fields, geometry, nyquistMps }] = (await readAny(gamicFile())).sweeps;
    expect([...fields.get('DBTH').values]).toEqual([Number.NaN, -32, 95, 31.5, 31.5, 31.5]);
    expect(fields.get('DBTH').noEcho[0]).toBe(1);
    expect([[...geometry.azimuthDeg], geometry.firstGateM, geometry.gateSpacingM]).toEqual([[0, 1], 50, 100]);
    expect(nyquistMps).toBeCloseTo(24, 9);
  });

  it('reads an RHI of floats', async () => {
    const change = `s['what'].attrs['scan_type'] = 'RHI'; s['how'].attrs['azimuth'] = 120.0
s.create_dataset('moment_1', data=np.full((2, 3), 1.25, 'f4')).attrs.update(moment='ZDR', dyn_range_min=-8.0, dyn_range_max=8.0)`;
    const [{ fields, geometry }] = (await readAny(gamicFile(change))).sweeps;
    expect([geometry.mode, geometry.fixedAngleDeg, fields.get('ZDR').values[0]]).toEqual(['rhi', 120, 1.25]);
  });

  it('leaves out a moment that has no scale, and says so', async () => {
    const { sweeps, messages } = await readAny(gamicFile("s['moment_1'] = np.ones((2, 3), 'u1')"));
    expect([[...sweeps[0].fields.keys()], messages[0].text]).toEqual([
      ['DBTH'],
      expect.stringContaining('/scan0/moment_1'),
    ]);
  });

  it('survives mutations', async () => {
    await expectToSurviveMutations(gamicReader, readFileSync(gamicFile()));
  });
});
