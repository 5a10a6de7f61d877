import { plugins } from '@echosift/metoffice';
import { describe, expect, it } from 'vitest';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts, roundedDeg } from '../support/reading.ts';
import { packed, record } from './binary.fixture.ts';

const [reader] = plugins;
const { read } = onBytes(reader);
const START_MS = Date.UTC(2020, 9, 3, 7, 28, 41);
const ECHO = [0xc000 | 620, 0x8000 | 3072, (144 << 8) | 32, 59_000, 0xf000 | 3072];

/** Four rays of two gates: one with an echo, and one of zeros. */
function rawFile({ dataType = 2213, echo = ECHO, scanType = 1, sweepCount = 1, compression = 0 } = {}) {
  const volume = record(256, [
    [0, 'text', 'ARFD'],
    [24, 'u16', 2020, 10, 3, 7, 28, 41],
    [48, 'u16', 3, 3675, 0, -30, -36, 51, 45, 0],
    [70, 'u16', 153],
    [88, 'u16', 53, 0, 100],
    [108, 'u16', scanType, sweepCount, 4, 2, 600, 500, 360, 0, 900, 1200, 0, 4800],
    [168, 'u16', dataType, 0, 2 * echo.length, 0, compression],
  ]);
  const rays = [0, 1, 2, 3].map((ray) => {
    const angles = scanType === 1 ? [4500 + 9000 * ray, 5] : [4500, 100 * ray];
    return packed('u16', [0, ...angles, 0, 0, ...echo, ...echo.map(() => 0)]);
  });
  const sweep = [record(64, [[2, 'u16', 4, 2, 0, 0, 60, 1800, 1800, 5]]), ...rays];
  return Buffer.concat([volume, ...Array(sweepCount).fill(sweep).flat()]);
}

const firstGates = (sweep) =>
  Object.fromEntries([...sweep.fields.keys()].map((name) => [name, gatesOf(sweep, name, 3)[0]]));

describe('read/metoffice', () => {
  it('reads the site and settings, and times the rays from the azimuth at which the antenna started', async () => {
    const { info, sweeps, warnings } = await read(rawFile());
    expect(warnings).toEqual([]);
    expect(info).toMatchObject({
      startTimeMs: START_MS,
      site: { latitudeDeg: 51.75, longitudeDeg: -0.51, altitudeM: 153 },
      wavelengthM: 0.053,
      attributes: { odim_source: 'WMO:03675' },
    });
    expect(sweeps[0]).toMatchObject({
      geometry: { mode: 'ppi', fixedAngleDeg: 0.5, firstGateM: 300, gateSpacingM: 600 },
      nyquistMps: 48,
      prtS: 1 / 1200,
      instrument: { prtRatio: 0.75, pulseWidthS: 5e-7 },
    });
    expect([...sweeps[0].geometry.timeMs].map((ms) => (ms - START_MS) / 1000)).toEqual([
      37.5, 52.5, 7.5, 22.5,
    ]);
  });

  const doppler = { DBZH: 30, VRADH: -24, WRADH: 6 };
  it.each([
    [2111, ECHO.slice(0, 1), { DBZH: 30, CI: 5 }],
    [2122, ECHO.slice(0, 2), { DBZH: 30, CI: 5, VRADH: -24, SQIH: 0.5 }],
    [2141, [ECHO[0], (32 << 10) | 256], { DBZH: 30, CI: 5, ABS_PHASE: 90, ABS_PHASE_SD: -20 }],
    [2179, [(16 << 10) | 620, 0], { DBZH: 30, CPA: 0.25 }],
    [2211, ECHO.with(3, 230 << 8), { ...doppler, ZDR: 1, RHOHV: 0.95, PHIDP: 90 }],
    [2212, [...ECHO.slice(0, 3), 1024], { ...doppler, LDR: -11.2, ABS_PHASE: -90 }],
    [2213, ECHO, { ...doppler, CI: 5, SQIH: 0.5, ZDR: 1, RHOHV: 0.98, PHIDP: 90 }],
    [2214, [...ECHO.slice(0, 3), 1024], { ...doppler, CI: 5, SQIH: 0.5, LDR: -11.2, ABS_PHASE: -90 }],
  ])('decodes the data type %i', async (dataType, echo, values) => {
    const [sweep] = (await read(rawFile({ dataType, echo }))).sweeps;
    expect(firstGates(sweep)).toEqual(values);
    expect(gatesOf(sweep, 'DBZH')).toEqual([30, 'none']);
  });

  it('takes a spectrum width of zeros throughout as not measured', async () => {
    const [sweep] = (await read(rawFile({ echo: ECHO.with(2, 144 << 8) }))).sweeps;
    expect(gatesOf(sweep, 'WRADH')).toEqual(['unmeasured', 'unmeasured']);
  });

  it('knows an RHI by its motion', async () => {
    const [{ geometry }] = (await read(rawFile({ scanType: 2 }))).sweeps;
    expect([geometry.mode, geometry.fixedAngleDeg, roundedDeg(geometry.elevationDeg)]).toEqual([
      'rhi',
      45,
      [0, 10, 20, 30],
    ]);
  });

  it('keeps the whole rays of a cut file', async () => {
    const scan = await read(rawFile({ sweepCount: 2 }).subarray(0, -5));
    expect(rayCounts(scan)).toEqual([4, 3]);
    expect(scan.warnings).toEqual([expect.stringContaining('3 of its 4 rays')]);
  });

  it.each([
    [rawFile({ dataType: 1113 }), 'data type 1113'],
    [rawFile({ compression: 1 }), 'compression 1'],
    [rawFile({ echo: [1] }), 'gates of 2 bytes'],
    [rawFile().swap32(), 'big-endian'],
  ])('refuses by name what it cannot read: %#', (bytes, cause) => expect(read(bytes)).rejects.toThrow(cause));

  it('survives mutations', () => expectToSurviveMutations(reader, rawFile({ sweepCount: 2 })));
});
