import { packed, RADAR, START_MS, testPulses } from '@echosift/pulses/fixture';
import { describe, expect, it } from 'vitest';
import { RAW_LAYOUT, rawFile } from '../../plugins/custom-iq/src/custom-iq.fixture.ts';
import { iwrfFile, iwrfMetadata, iwrfPacket, iwrfPulse } from '../../plugins/iwrf/src/iwrf.fixture.ts';
import { RAW_FULL_SCALE, radarKitFile } from '../../plugins/radarkit/src/radarkit.fixture.ts';
import { rvpFile } from '../../plugins/rvp/src/rvp.fixture.ts';
import { expectToSurviveMutations } from '../support/mutation.ts';
import { expectSamples, iwrf, radarKit, raw, readDwells, rvp } from './readers.fixture.ts';

const pulses = testPulses(48);
const CALIBRATION = {
  noiseHDb: expect.closeTo(RADAR.noiseDb, 4),
  baseVDbz: expect.closeTo(RADAR.baseDbz, 4),
};
const without = (bytes, from, count) =>
  Buffer.concat([bytes.subarray(0, from), bytes.subarray(from + count)]);

describe.each([
  ['read/iwrf', iwrf, iwrfFile, {}],
  ['read/rvp', rvp, rvpFile, {}],
  ['read/radarkit', radarKit, radarKitFile, {}],
  ['read/iq-raw', raw, rawFile, { layout: RAW_LAYOUT }],
])('%s', (_name, reader, build, options) => {
  it('gives the geometry, times and PRT', async () => {
    const { sweeps, info, warnings } = await readDwells(reader, build(pulses), { ...options, pulses: 16 });
    expect(warnings).toEqual([]);
    expect(info.startTimeMs).toBe(START_MS);
    const [{ geometry, prtS, fields }] = sweeps;
    expect(geometry).toMatchObject({
      mode: 'ppi',
      gateCount: 5,
      gateSpacingM: 150,
      fixedAngleDeg: expect.closeTo(0.5),
    });
    expect([...geometry.azimuthDeg]).toEqual([10.5, 11.5, 12.5].map((deg) => expect.closeTo(deg)));
    expect([prtS, fields.size]).toEqual([expect.closeTo(0.001, 8), 0]);
  });

  it.each([5, 100])(
    'gives the whole rays of a file that lacks its last %i bytes, with a warning',
    async (count) => {
      const { dwells, warnings } = await readDwells(reader, build(pulses).subarray(0, -count), {
        ...options,
        pulses: 16,
      });
      expectSamples(dwells, pulses.slice(0, 32), 3e-4);
      expect(warnings[0]).toMatch(/is cut/);
    },
  );

  it('survives mutations', { timeout: 600_000 }, async () => {
    await expectToSurviveMutations(reader, build(testPulses(12, 3)), { ...options, pulses: 4 });
  });
});

describe('read/iwrf', () => {
  it.each(
    [1, 2, 3, 4, 5].flatMap((encoding) =>
      [true, false].map((little) => ({ encoding, little, burstGates: 2 })),
    ),
  )('decodes encoding $encoding, little-endian $little', async (file) => {
    const { dwells, sweeps, info } = await readDwells(iwrf, iwrfFile(pulses, file));
    expectSamples(dwells, pulses, [1, 5].includes(file.encoding) ? 1e-6 : 3e-4);
    expect(sweeps[0].iq.calibration).toMatchObject(CALIBRATION);
    expect(info).toMatchObject({
      startTimeMs: START_MS,
      site: { latitudeDeg: 30, longitudeDeg: 104, altitudeM: 500 },
    });
  });

  it('passes over unknown packets, and follows metadata that recurs, also inside a ray', async () => {
    const foreign = packed('Int32', [0x5aa50001, 12, 0]);
    const packets = pulses.flatMap((pulse, at) => [
      ...(at % 8
        ? []
        : [...iwrfMetadata({ noiseDb: at < 32 ? -70 : -60 }), iwrfPacket(0x99, 70, []), foreign]),
      iwrfPulse({ ...pulse, sweep: at >> 5 }),
    ]);
    const { dwells, sweeps, warnings } = await readDwells(iwrf, Buffer.concat(packets));
    expectSamples(dwells, pulses);
    expect([sweeps.map(({ iq }) => iq.calibration.noiseHDb), warnings]).toEqual([[-70, -60], []]);
  });

  it('leaves out a pulse that has lost bytes, and reads on', async () => {
    const bytes = iwrfFile(pulses);
    const { dwells, warnings } = await readDwells(iwrf, without(bytes, 1024 + 20 * 336 - 30, 7));
    expectSamples(dwells, [...pulses.slice(0, 16), ...pulses.slice(20, 36)]);
    expect(warnings[0]).toMatch(/no whole packet starts here; reading goes on/);
  });

  it('leaves out pulses without an angle, and says so', async () => {
    const { dwells, warnings } = await readDwells(
      iwrf,
      iwrfFile(testPulses(48, 5, (at) => (at < 16 ? { azimuthDeg: -9999 } : {}))),
    );
    expectSamples(dwells, pulses.slice(16));
    expect(warnings.join()).toMatch(/16 lack a valid angle/);
  });

  it('reads one channel', async () => {
    const { sweeps, dwells } = await readDwells(iwrf, iwrfFile(pulses, { channels: 1, modes: [1, 1, 1] }));
    expect([sweeps[0].iq.dualPolarisation, dwells[0].v, dwells[0].h.i[0]]).toEqual([false, undefined, 1]);
  });

  it.each([
    ['alternating polarisation', [3, 1, 1]],
    ['switched receivers', [6, 1, 1]],
    ['LDR mode', [7, 1, 1]],
    ['phase coding', [5, 3, 1]],
    ['staggered PRT', [5, 1, 2]],
  ])(
    'refuses %s when it is declared, and is unhandled or does not show in the pulses',
    async (mode, modes) => {
      await expect(readDwells(iwrf, iwrfFile(pulses, { modes }))).rejects.toThrow(`recorded with ${mode}`);
    },
  );

  it("takes a magnetron's random phase without a burst only when it is cohered", async () => {
    const file = (cohered) =>
      iwrfFile(
        testPulses(48, 5, (at) => ({ cohered, phaseDeg: 77 * at })),
        { modes: [5, 2, 1] },
      );
    expectSamples((await readDwells(iwrf, file(1))).dwells, pulses);
    await expect(readDwells(iwrf, file(0))).rejects.toThrow('random phase coding and no burst');
  });
});

describe('read/rvp', () => {
  it.each([{}, { prefix: 'rvpts', burstGates: 1, info: { fSyClkMHz: undefined, fAqClkMHz: 36 } }])(
    'decodes %j',
    async (file) => {
      const { dwells, sweeps, info } = await readDwells(rvp, rvpFile(pulses, file));
      expectSamples(dwells, pulses, 3e-4);
      expect(sweeps[0]).toMatchObject({
        geometry: { firstGateM: 150 },
        iq: { calibration: CALIBRATION },
        nyquistMps: expect.closeTo(8),
      });
      expect(info.radarName).toBe('TEST');
    },
  );

  it('reads an elevation below the horizon, and ends a ray at the flag for lost pulses', async () => {
    const flagged = testPulses(48, 5, (at) => ({
      elevationDeg: -0.2,
      header: { iFlags: at === 20 ? 3 : 1 },
    }));
    const { dwells, sweeps } = await readDwells(rvp, rvpFile(flagged));
    expectSamples(dwells, [...pulses.slice(0, 16), ...pulses.slice(20, 36)], 3e-4);
    expect(sweeps[0].geometry.fixedAngleDeg).toBeCloseTo(-0.2);
  });

  it('leaves out a pulse that has lost bytes, and reads on', async () => {
    const bytes = without(rvpFile(pulses), rvpFile(pulses.slice(0, 20)).length - 30, 20);
    const { dwells, warnings } = await readDwells(rvp, bytes);
    expectSamples(dwells, [...pulses.slice(0, 16), ...pulses.slice(20, 36)], 3e-4);
    expect(warnings[0]).toMatch(/a damaged pulse is left out/);
  });

  it.each([
    ['alternating polarisation', { iPolarization: 2 }],
    ['LDR mode', { iPolarization: 0 }],
    ['phase coding', { iPhaseModSeq: 3 }],
    ['wanted evenly spaced gates', { iRangeMask: '1367' }],
    ['wanted fSyClkMHz', { fSyClkMHz: 'nan' }],
  ])('refuses: %s', async (reason, info) => {
    await expect(readDwells(rvp, rvpFile(pulses, { info }))).rejects.toThrow(reason);
  });
});

describe('read/radarkit', () => {
  it.each([5, 6, 7, 8])('decodes format %i, before and after the matched filter', async (version) => {
    const { dwells, sweeps, info } = await readDwells(radarKit, radarKitFile(pulses, { version }));
    expectSamples(dwells, pulses);
    expect(sweeps[0].iq.calibration).toMatchObject(CALIBRATION);
    expect(info).toMatchObject({
      radarName: 'Test',
      site: { latitudeDeg: 35.2 },
      wavelengthM: expect.closeTo(0.032, 6),
    });
    const unfiltered = await readDwells(radarKit, radarKitFile(pulses, { version, dataType: 1 }));
    expectSamples(unfiltered.dwells, pulses, 1e-4, RAW_FULL_SCALE);
    expect(unfiltered.sweeps[0].geometry.gateSpacingM).toBe(75);
  });

  it.each([
    ['format 4', { version: 4 }],
    ['frequency hopping', { waveformType: 5, groupCount: 4 }],
    ['staggered PRT', { prtsS: [0.001, 0.0015] }],
    ['uncompressed coded pulses', { dataType: 1, waveformType: 9 }],
  ])('refuses %s', async (reason, file) => {
    await expect(readDwells(radarKit, radarKitFile(pulses, file))).rejects.toThrow(reason);
  });
});

describe('read/iq-raw', () => {
  const read = (bytes, layout) =>
    readDwells(raw, bytes, { layout: { ...RAW_LAYOUT, ...layout }, pulses: 16 });
  const gates = [0, 1, 2, 3, 4];

  it.each([
    [
      { order: ['gate', 'channel', 'iq'] },
      ({ h, v }) => gates.flatMap((g) => [h[2 * g], h[2 * g + 1], v[2 * g], v[2 * g + 1]]),
    ],
    [
      { order: ['gate', 'iq', 'channel'], channels: ['v', 'h'] },
      ({ h, v }) => h.flatMap((value, at) => [v[at], value]),
    ],
    [
      { order: ['channel', 'iq', 'gate'], 'q-first': true },
      ({ h, v }) => [h, v].flatMap((x) => [1, 0].flatMap((part) => gates.map((g) => x[2 * g + part]))),
    ],
    [
      { channels: ['h', 'unused', 'v'], 'burst-gates': 1 },
      ({ h, v }) => [9, 9, ...h, ...Array(14).fill(9), ...v],
    ],
  ])('follows the interleaving %j', async (layout, arrange) => {
    const bytes = rawFile(pulses, { samples: (pulse) => packed('Float32', arrange(pulse)) });
    expectSamples((await read(bytes, layout)).dwells, pulses);
  });

  it.each([
    ['Int8', 100, 0],
    ['Uint8', 100, 128],
    ['Int16', 30_000, 0],
    ['Uint16', 30_000, 32_768],
    ['Int32', 1e6, 0],
    ['Float64', 1e6, 0],
  ])('reads big-endian %s', async (type, gain, zero) => {
    const samples = ({ h, v }) =>
      packed(
        type,
        [...h, ...v].map((value) => zero + gain * value),
        false,
      );
    const layout = { 'sample-type': type.toLowerCase(), 'byte-order': 'big', 'sample-scale': 1 / gain };
    expectSamples((await read(rawFile(pulses, { little: false, samples }), layout)).dwells, pulses, 1 / gain);
  });

  it('reads bare samples, with a steady scan across north', async () => {
    const bytes = packed(
      'Float32',
      pulses.flatMap(({ h, v }) => [...h, ...v]),
    );
    const layout = {
      'sample-type': 'float32',
      gates: 5,
      'first-gate': '75 m',
      'gate-spacing': '150 m',
      prt: '1 ms',
      elevation: 2,
      azimuth: { start: 1, rate: -100 },
      'start-time': '2024-05-01T12:00:00Z',
    };
    const { dwells, sweeps, info } = await readDwells(raw, bytes, { layout, pulses: 16 });
    expectSamples(dwells, pulses);
    expect([...sweeps[0].geometry.azimuthDeg]).toEqual(
      [0.25, 358.65, 357.05].map((deg) => expect.closeTo(deg)),
    );
    expect(info.startTimeMs).toBe(START_MS);
  });

  it('says when the size does not fit the layout, or a number lies outside its header', async () => {
    await expect(read(rawFile(pulses), { 'pulse-trailer': 8 })).rejects.toThrow(
      /size does not fit the layout: 84 bytes are left/,
    );
    await expect(read(rawFile(pulses), { 'pulse-header': 18 })).rejects.toThrow(
      /ends at byte 20, but the pulse-header has 18/,
    );
  });
});
