import { plugins } from '@echosift/imd';
import { describe, expect, it } from 'vitest';
import { fixedAngles, readAsOneScan } from '../support/file-sets.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, roundedDeg } from '../support/reading.ts';
import { netcdf3 } from './netcdf3.fixture.ts';

const [reader] = plugins;
const { read } = onBytes(reader);
const START_S = Date.UTC(2021, 4, 16, 2, 41) / 1000;

function imdFile({ number = 0, scanType = 4, azimuthsDeg = [0, 120, 240], elevationsDeg = [1, 1, 1] } = {}) {
  const startS = START_S + 40 * number;
  const header = {
    esStartTime: startS,
    elevationNumber: number,
    elevationAngle: 1 + number,
    scanType,
    siteLat: 15.5,
    siteLon: 73.75,
    siteAlt: 82,
    firstGateRange: 1000,
    gateSize: 250,
    nyquist: 48,
    highPRF: 600,
    lowPRF: 450,
    waveLength: 10,
    pulseWidth: 1,
  };
  const moment = (scale_factor, add_offset) => ({
    type: 'u8',
    over: ['radial', 'bin'],
    values: [-128, 0, -128, 10, -128, 20],
    attributes: { scale_factor, add_offset, below_threshold: -128, _FillValue: -128 },
  });
  return netcdf3(
    { radial: 3, bin: 2, sweep: 2 },
    {},
    {
      ...Object.fromEntries(
        Object.entries(header).map(([name, value]) => [name, { type: 'f64', values: [value] }]),
      ),
      elevationList: { over: ['sweep'], values: [1, 2] },
      radialAzim: { over: ['radial'], values: azimuthsDeg },
      radialElev: { over: ['radial'], values: elevationsDeg },
      radialTime: { type: 'f64', over: ['radial'], values: [startS + 20, startS, startS + 10] },
      T: moment(0.5, 33),
      Z: moment(0.5, 32),
      V: moment(0.25, 0),
      ZDR: moment(0.0625, 0),
    },
  );
}

describe('read/imd', () => {
  it('reads the header, the rays and the moments', async () => {
    const {
      info,
      sweeps: [sweep],
      warnings,
    } = await read(imdFile());
    expect(warnings).toEqual([]);
    expect(info).toMatchObject({
      startTimeMs: 1000 * START_S,
      site: { latitudeDeg: 15.5 },
      wavelengthM: 0.1,
    });
    expect(sweep).toMatchObject({
      geometry: { mode: 'ppi', firstGateM: 1000, gateSpacingM: 250 },
      nyquistMps: 48,
      prtS: 1 / 600,
      instrument: { prtMode: 'dual', prtRatio: 0.75, pulseWidthS: 1e-6 },
    });
    expect(sweep.geometry.timeMs[0]).toBe(1000 * (START_S + 20));
    for (const [name, value] of Object.entries({ DBTH: 38, DBZH: 37, VRADH: 2.5, ZDR: 0.625 }))
      expect(gatesOf(sweep, name, 1)).toEqual(['none', value]);
  });

  it.each([2, 7, 0])('reads an RHI of scan type %i', async (scanType) => {
    const { sweeps } = await read(
      imdFile({ scanType, azimuthsDeg: [45, 45, 45], elevationsDeg: [0, 10, 20] }),
    );
    expect(sweeps[0].geometry).toMatchObject({ mode: 'rhi', fixedAngleDeg: 45 });
  });

  it('leaves out a ray that was never written, and keeps the others in their places', async () => {
    const {
      sweeps: [sweep],
      warnings,
    } = await read(imdFile({ azimuthsDeg: [0, 9.97e36, 240] }));
    expect(roundedDeg(sweep.geometry.azimuthDeg)).toEqual([0, 240]);
    expect(gatesOf(sweep, 'DBZH', 1)).toEqual(['none', 42]);
    expect(warnings).toEqual([expect.stringContaining('no angles')]);
  });

  it('joins the sweeps of a volume', async () => {
    expect(fixedAngles(await readAsOneScan([imdFile({ number: 1 }), imdFile()]))).toEqual([1, 2]);
  });

  it('keeps the whole moments of a cut file', async () => {
    const { sweeps, warnings } = await read(imdFile().subarray(0, -4));
    expect([...sweeps[0].fields.keys()]).toEqual(['DBTH', 'DBZH', 'VRADH']);
    expect(warnings).toEqual([expect.stringMatching(/ZDR .* cut/)]);
  });

  it('survives mutations', () => expectToSurviveMutations(reader, imdFile()));
});
