import { join } from 'node:path';
import { plugins } from '@echosift/edge';
import { describe, expect, it } from 'vitest';
import { readAny } from '../support/convert.ts';
import { fixedAngles, readAsOneScan } from '../support/file-sets.ts';
import { scratchFolder } from '../support/folders.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { describeWithPython, python } from '../support/python.ts';
import { onBytes, roundedDeg } from '../support/reading.ts';
import { netcdf3 } from './netcdf3.fixture.ts';

const [reader] = plugins;
const { read } = onBytes(reader);
const byRay = (...values: number[]) => ({ over: ['Azimuth'], values });

function edgeFile(TypeName = 'Corrected_Intensity', attributes = {}, variables = {}) {
  return netcdf3(
    { Azimuth: 2, Gate: 3, pixel: 2 },
    {
      TypeName,
      DataType: 'RadialSet',
      Latitude: 14,
      Longitude: 121,
      Height: 752,
      Time: 1343829646,
      FractionalTime: 0.5,
      Elevation: 0.5,
      MissingData: -99900,
      RangeFolded: -99901,
      'NyquistVelocity-value': '27.50',
      'radarName-value': 'TAG',
      'PRF-value': 1000,
      ...attributes,
    },
    {
      Azimuth: byRay(319, 320),
      GateWidth: byRay(500, 500),
      [TypeName]: { over: ['Azimuth', 'Gate'], values: [1, 2, 3, -99900, -99901, 30] },
      ...variables,
    },
  );
}

function sparseFile(lengths?: number[]) {
  const byRun = (values, type = 'u16') => values && { type, over: ['pixel'], values };
  return edgeFile(
    'Reflectivity',
    { DataType: 'SparseRadialSet' },
    {
      Reflectivity: byRun([20, -99901], 'f32'),
      pixel_x: byRun([0, 1]),
      pixel_y: byRun([1, 2]),
      pixel_count: byRun(lengths, 'u32'),
    },
  );
}

const bothRays = ({ sweeps }) => [0, 1].flatMap((ray) => gatesOf(sweeps[0], 'DBZH', ray));

describe('read/edge', () => {
  it('reads the header, and keeps no echo apart from range-folded gates', async () => {
    const scan = await read(edgeFile());
    expect(scan.info).toMatchObject({
      radarName: 'TAG',
      startTimeMs: 1343829646500,
      site: { altitudeM: 752 },
    });
    expect(scan.sweeps[0]).toMatchObject({
      geometry: { mode: 'ppi', fixedAngleDeg: 0.5, firstGateM: 250, gateSpacingM: 500 },
      nyquistMps: 27.5,
      prtS: 0.001,
    });
    expect(bothRays(scan)).toEqual([1, 2, 3, 'none', 'unmeasured', 30]);
  });

  it('expands sparse runs, also from one ray into the next', async () => {
    expect(bothRays(await read(sparseFile([3, 1])))).toEqual(['none', 20, 20, 20, 'none', 'unmeasured']);
    expect(bothRays(await read(sparseFile()))).toEqual(['none', 20, 'none', 'none', 'none', 'unmeasured']);
  });

  it('reads an RHI, its range to the first gate and a Nyquist velocity for each ray', async () => {
    const attributes = {
      DataType: 'RHIRadialSet',
      Azimuth: 45,
      Elevation: undefined,
      RangeToFirstGate: 1000,
    };
    const variables = { Azimuth: undefined, Elevation: byRay(1, 2), NyquistVelocity: byRay(12, 16) };
    const [{ geometry, instrument }] = (await read(edgeFile('Width', attributes, variables))).sweeps;
    expect(geometry).toMatchObject({ mode: 'rhi', fixedAngleDeg: 45, firstGateM: 1250 });
    expect([roundedDeg(geometry.azimuthDeg), roundedDeg(geometry.elevationDeg)]).toEqual([
      [45, 45],
      [1, 2],
    ]);
    expect([...instrument.nyquistByRayMps]).toEqual([12, 16]);
  });

  it("reads RaXPol's variant, with both angles by ray and phase in radians", async () => {
    const attributes = { ScanType: 'PPI', GateSize: 30, RangeToFirstGate: 60 };
    const PhiDP = {
      over: ['Azimuth', 'Gate'],
      values: Array(6).fill(Math.PI / 2),
      attributes: { Units: 'Radians' },
    };
    const variables = { Elevation: byRay(0.4, 0.6), GateWidth: byRay(30, 30), PhiDP };
    const [sweep] = (await readAsOneScan([edgeFile('PhiDP', attributes, variables)])).sweeps;
    expect(sweep.geometry).toMatchObject({ mode: 'ppi', fixedAngleDeg: 0.5, firstGateM: 60 });
    expect(roundedDeg(sweep.geometry.elevationDeg)).toEqual([0.4, 0.6]);
    expect(gatesOf(sweep, 'PHIDP')).toEqual([90, 90, 90]);
  });

  it('joins the moments and sweeps of one time, and names the two intensities by each other', async () => {
    const upper = edgeFile('Intensity', { Elevation: 1.5 });
    const scan = await readAsOneScan([upper, edgeFile('Intensity'), edgeFile(), edgeFile('Radial_Velocity')]);
    expect(fixedAngles(scan)).toEqual([0.5, 1.5]);
    expect(scan.sweeps.map(({ fields }) => [...fields.keys()])).toEqual([
      ['DBTH', 'DBZH', 'VRADH'],
      ['DBZH'],
    ]);
  });

  it.each([
    [edgeFile('Width', {}, { GateWidth: byRay(250, 500) }), 'gates of 250 m and of 500 m'],
    [edgeFile('Width', {}, { Width: undefined }), 'TypeName names, "Width"'],
    [sparseFile([3, 2]), 'run of 2 gates from ray 1, gate 2'],
    [edgeFile().subarray(0, -4), 'cut'],
  ])('refuses what it cannot place: %#', (bytes, cause) => expect(read(bytes)).rejects.toThrow(cause));

  it.each([
    ['dense', edgeFile()],
    ['sparse', sparseFile([3, 1])],
  ])('survives mutations of a %s file', (_, bytes) => expectToSurviveMutations(reader, bytes));
});

describeWithPython('read/edge on files of the NetCDF library', () => {
  it.each(['NETCDF3_CLASSIC', 'NETCDF4'])('finds the gate count of a sparse %s file', async (format) => {
    const path = join(scratchFolder(), 'sparse');
    python(
      `with netCDF4.Dataset(args[0], 'w', format=args[1]) as n:
  n.setncatts(dict(TypeName='Reflectivity', DataType='SparseRadialSet', Time=1343829646, Elevation=0.5))
  for name, length in dict(Azimuth=2, Gate=3, pixel=1).items(): n.createDimension(name, length)
  for name in ['Azimuth', 'GateWidth']: n.createVariable(name, 'f4', ['Azimuth'])[:] = 250
  for name, value in dict(Reflectivity=20, pixel_x=0, pixel_y=2, pixel_count=2).items():
    n.createVariable(name, 'i2', ['pixel'])[:] = value`,
      path,
      format,
    );
    expect(bothRays(await readAny(path))).toEqual(['none', 'none', 20, 20, 'none', 'none']);
  });
});
