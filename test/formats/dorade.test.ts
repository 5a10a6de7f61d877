import { packingOf } from '@echosift/core';
import { plugins } from '@echosift/dorade';
import { describe, expect, it } from 'vitest';
import { fixedAngles, readAsOneScan } from '../support/file-sets.ts';
import { gatesOf } from '../support/gates.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { onBytes, rayCounts, roundedDeg } from '../support/reading.ts';
import { BAD, doradeFile, tailFile } from './dorade.fixture.ts';

const [reader] = plugins;
const { read, recognises } = onBytes(reader);
const readSweep = async (bytes) => (await read(bytes)).sweeps[0];
const anglesOf = ({ geometry }) => [roundedDeg(geometry.azimuthDeg), roundedDeg(geometry.elevationDeg)];
const HRD = { isCompressed: true, codes: [0x8001, 70, 2, 0x8001, 30, 1] };

describe('read/dorade', () => {
  describe.each(['big', 'little'])('%s-endian', (order) => {
    it.each([
      ['16-bit codes', {}],
      ['HRD compression', HRD],
      ['8-bit codes', { format: 1, codes: [70, -128, -128, 30] }],
      ['32-bit codes', { format: 3 }],
      ['floats', { format: 4, codes: [30, BAD, BAD, 10] }],
      ['QDAT blocks', { dataId: 'QDAT' }],
      ['a CSFD block', { cells: 'CSFD' }],
      ['a CSPD block', { cells: 'CSPD' }],
    ])('reads %s', async (_, changes) => {
      const {
        sweeps: [sweep],
        warnings,
      } = await read(doradeFile({ order, ...changes }));
      expect(warnings).toEqual([]);
      expect(sweep.geometry).toMatchObject({ mode: 'ppi', rayCount: 3, firstGateM: 1000, gateSpacingM: 100 });
      expect(gatesOf(sweep, 'DBZH', 2)).toEqual([30, 'unmeasured', 'unmeasured', 10]);
    });
  });

  it('reads the radar and its settings, keeps the codes, and carries times past midnight', async () => {
    const {
      info,
      sweeps: [sweep],
    } = await read(doradeFile());
    expect(info).toMatchObject({
      radarName: 'TEST',
      site: { latitudeDeg: 34.5, longitudeDeg: -86.75, altitudeM: 250 },
    });
    expect(info.wavelengthM).toBeCloseTo(0.0535, 4);
    expect(sweep).toMatchObject({
      nyquistMps: 16,
      prtS: 0.001,
      instrument: { prtRatio: 0.8 },
      platform: undefined,
    });
    expect(packingOf(sweep.fields.get('DBZH'))).toMatchObject({ gain: 0.5, offset: -5 });
    expect([...sweep.geometry.timeMs].map((ms) => ms - Date.UTC(2008, 3, 12))).toEqual([-500, 1000, 2000]);
  });

  it.each(['CELV', 'CSFD', 'CSPD'])(
    'repeats the wider gates of an uneven %s at the finest spacing',
    async (cells) => {
      const sweep = await readSweep(
        doradeFile({
          cells,
          segments: [
            [1, 100],
            [3, 300],
          ],
          codes: [12, 14, 16, 18],
        }),
      );
      expect(sweep.geometry.gateSpacingM).toBe(100);
      expect(gatesOf(sweep, 'DBZH')).toEqual([1, 2, 2, 3, 3, 3, 4, 4]);
    },
  );

  it('adds the corrections to angles, ranges and the site', async () => {
    const {
      info,
      sweeps: [sweep],
    } = await read(doradeFile({ corrections: [-11, 0.2, 50, 0.25, -9999, 0.5] }));
    expect(anglesOf(sweep)).toEqual([
      [359, 0, 1],
      [0.7, 0.7, 0.7],
    ]);
    expect(sweep.geometry.firstGateM).toBe(1050);
    expect(info.site).toEqual({ latitudeDeg: 34.5, longitudeDeg: -86.5, altitudeM: 750 });
  });

  it('reads an RHI and flags its rays in transition', async () => {
    const rays = [0, 10, 20].map((elevation) => ({
      azimuth: 45,
      elevation,
      status: Number(elevation === 0),
    }));
    const { geometry } = await readSweep(doradeFile({ scanMode: 3, fixedAngleDeg: 45, rays }));
    expect(geometry).toMatchObject({ mode: 'rhi', fixedAngleDeg: 45, inTransition: Uint8Array.of(1, 0, 0) });
  });

  it('joins the sweep files of a volume, and reads several sweeps from one file', async () => {
    const files = [doradeFile(), doradeFile({ number: 2, fixedAngleDeg: 1.5 })];
    expect(fixedAngles(await readAsOneScan(files.toReversed()))).toEqual([0.5, 1.5]);
    expect(fixedAngles(await read(Buffer.concat(files)))).toEqual([0.5, 1.5]);
  });

  it('leaves out a ray that lost bytes, and reads on', async () => {
    const bytes = doradeFile();
    const at = bytes.indexOf('RDAT') + 18;
    const scan = await read(Buffer.concat([bytes.subarray(0, at), Buffer.alloc(2), bytes.subarray(at)]));
    expect(anglesOf(scan.sweeps[0])[0]).toEqual([11, 12]);
    expect(scan.warnings).toContainEqual(expect.stringContaining('2 of its 3 rays'));
  });

  it('warns of a file that is cut between two rays', async () => {
    const bytes = doradeFile();
    const scan = await read(bytes.subarray(0, bytes.lastIndexOf('RYIB')));
    expect([rayCounts(scan), scan.warnings]).toEqual([[2], [expect.stringContaining('2 of its 3 rays')]]);
  });

  it('does not count a cut index of rays as damage', async () => {
    const scan = await read(Buffer.concat([doradeFile(), Buffer.from('RKTB\0\0\x10\0cut')]));
    expect([rayCounts(scan), scan.warnings]).toEqual([[3], []]);
  });

  it('refuses by name what it cannot read, and does not claim text', async () => {
    const lidar = Buffer.from(doradeFile().toString('latin1').replace('RADD', 'LIDR'), 'latin1');
    await expect(read(lidar)).rejects.toThrow('a lidar');
    await expect(read(doradeFile({ format: 5 }))).rejects.toThrow('DBZ in the binary format 5');
    await expect(read(doradeFile({ ...HRD, codes: [3, 0x8002, 1, 2] }))).rejects.toThrow('beyond the 4');
    expect(await recognises('COMMENT: none')).toBe(false);
  });

  it.each([
    ['a ground radar', doradeFile({ ...HRD, cells: 'CSFD' })],
    ['a tail radar', tailFile([{ rotation: 90 }, { rotation: 91 }], { order: 'little', format: 3 })],
  ])('survives mutations of the file of %s', (_, bytes) => expectToSurviveMutations(reader, bytes));
});

describe('read/dorade on an aircraft', () => {
  it.each([
    ['off the right wing', { heading: 30, rotation: 90 }, 120, 0],
    ['off the left wing and aft', { heading: 30, rotation: 270, tilt: -20 }, 280, 0],
    ['lowered by a roll to the right', { rotation: 90, roll: 10 }, 90, -10],
    ['leaning back as the nose rises', { rotation: 0, pitch: 10 }, 180, 80],
    ["as LROSE's Radx turns it", { heading: 200, roll: -7, pitch: 3, rotation: 130, tilt: 18 }, 267.2, -30.1],
  ])('points a tail radar %s', async (_, attitude, azimuthDeg, elevationDeg) => {
    expect(anglesOf(await readSweep(tailFile([attitude])))).toEqual([[azimuthDeg], [elevationDeg]]);
  });

  it('gives the corrected track and attitude, and starts the scan where the aircraft is', async () => {
    const corrections = [...Array(10).fill(0), 2, 0, 0, 0, -5, 0];
    const {
      info,
      sweeps: [sweep],
    } = await read(tailFile([{ rotation: 95 }, { rotation: 105 }], { corrections }));
    expect(anglesOf(sweep)).toEqual([
      [92, 92],
      [0, -10],
    ]);
    expect(sweep.geometry).toMatchObject({ mode: 'rhi', fixedAngleDeg: -20 });
    expect(info.site).toEqual({ latitudeDeg: 25, longitudeDeg: -80, altitudeM: 3000 });
    expect(sweep.platform).toMatchObject({
      type: 'aircraft_tail',
      primaryAxis: 'axis_y_prime',
      longitudeDeg: Float64Array.of(-80, -79),
      rotationDeg: Float64Array.of(90, 100),
    });
  });

  it("turns a belly radar's own angles by the aircraft's attitude", async () => {
    const rays = [0, 90].map((azimuth) => ({ azimuth, elevation: 0, attitude: { heading: 100, pitch: 4 } }));
    expect(anglesOf(await readSweep(doradeFile({ radarType: 4, rays })))).toEqual([
      [100, 190],
      [4, 0],
    ]);
  });

  it('warns when no ray has an attitude', async () => {
    const { sweeps, warnings } = await read(doradeFile({ radarType: 3 }));
    expect(anglesOf(sweeps[0])[0]).toEqual([10, 11, 12]);
    expect(warnings).toEqual([expect.stringContaining("no ray has the aircraft's attitude")]);
  });
});
