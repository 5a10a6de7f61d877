import { START_MS, testPulses, tone } from '@echosift/pulses/fixture';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { iwrfFile } from '../../plugins/iwrf/src/iwrf.fixture.ts';
import { expectSamples, iwrf, readDwells } from './readers.fixture.ts';

const read = (pulses, options = {}, file = {}) => readDwells(iwrf, iwrfFile(pulses, file), options);
const compass = (deg) => ((deg % 360) + 360) % 360;
const sizes = ({ dwells }) => dwells.map((dwell) => dwell.pulseCount);
const outline = ({ sweeps }) =>
  sweeps.map(({ geometry }) => [geometry.mode, +geometry.fixedAngleDeg.toFixed(1), geometry.rayCount]);

/** The antenna goes through legs of `[pulses, azimuth to, elevation to]`. */
function flight([azimuthDeg, elevationDeg], ...legs) {
  const angles = legs.flatMap(([count, azimuthTo, elevationTo]) => {
    const [turn, rise, from] = [
      azimuthTo - azimuthDeg,
      elevationTo - elevationDeg,
      [azimuthDeg, elevationDeg],
    ];
    [azimuthDeg, elevationDeg] = [azimuthTo, elevationTo];
    return Array.from({ length: count }, (_, pulse) => ({
      azimuthDeg: compass(from[0] + (turn * (pulse + 0.5)) / count),
      elevationDeg: from[1] + (rise * (pulse + 0.5)) / count,
    }));
  });
  return testPulses(angles.length, 1, (pulse) => angles[pulse]);
}

describe('pulses into rays', () => {
  it("takes the file's count, else 64, unless told otherwise, and mentions what is left", async () => {
    const pulses = testPulses(140);
    expect(sizes(await read(pulses))).toEqual(Array(8).fill(16));
    expect(sizes(await read(pulses, {}, { dwellPulses: -9999 }))).toEqual([64, 64]);
    const told = await read(pulses, { pulses: 45 });
    expectSamples(told.dwells, pulses.slice(0, 135));
    expect(told.notes).toEqual([expect.stringMatching(/of 140 pulses.*5 did not fill a ray/)]);
    expect(told.sweeps[0].geometry.timeMs[1]).toBeCloseTo(START_MS + 67, 2);
    await expect(read(pulses, { pulses: 200 })).rejects.toThrow(/no whole ray: wanted 200 pulses/);
  });

  it('centres rays by angle on their steps, from any start and in either direction', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 345, max: 365 }), fc.constantFrom(1, -1), async (start, sign) => {
        const { sweeps } = await read(flight([start, 1], [240, start + 20 * sign, 1]), { 'ray-width': 1 });
        expect(sweeps).toHaveLength(1);
        const expected = Array.from({ length: 20 }, (_, ray) =>
          expect.closeTo(compass(start + sign * (ray + 0.5)), 3),
        );
        expect([...sweeps[0].geometry.azimuthDeg]).toEqual(expected);
      }),
      { numRuns: 15 },
    ));

  it('averages angles across north', async () => {
    const { sweeps } = await read(flight([359.25, 1], [32, 361.25, 1]));
    expect([...sweeps[0].geometry.azimuthDeg]).toEqual([expect.closeTo(359.75, 3), expect.closeTo(0.75, 3)]);
  });

  it('steps an RHI by elevation, though its azimuth wavers on the edge of a step', async () => {
    const pulses = flight([90, 0], [200, 90, 10]).map((pulse, at) => ({
      ...pulse,
      azimuthDeg: 90 + 0.01 * (-1) ** at,
    }));
    expect(sizes(await read(pulses, { 'ray-width': 1 }))).toEqual(Array(10).fill(20));
  });

  it('keeps the middle pulses of each step when given both options', async () => {
    const pulses = testPulses(32);
    const { dwells } = await read(pulses, { 'ray-width': 1, pulses: 10 });
    expectSamples(dwells, [...pulses.slice(3, 13), ...pulses.slice(19, 29)]);
  });

  it.each([
    ['a gap in time', (pulse) => ({ timeMs: START_MS + pulse + 500 })],
    ['a step back in time', (pulse) => ({ timeMs: START_MS + pulse - 500 })],
    ['a lost pulse', (pulse) => ({ counter: pulse + 1 })],
    ['another PRT', () => ({ prtS: 0.0012 })],
    ['other gates', (pulse) => ({ h: tone(pulse, 0, 7), v: tone(pulse, 1, 7) })],
    ['a leap of the antenna', (pulse) => ({ azimuthDeg: 50 + pulse / 16 })],
    ['another elevation', () => ({ elevationDeg: 1.5 })],
  ])('never spans %s', async (_name, change) => {
    const pulses = testPulses(58, 5, (pulse) => (pulse >= 26 ? change(pulse) : {}));
    expectSamples((await read(pulses)).dwells, [...pulses.slice(0, 16), ...pulses.slice(26)]);
  });

  it('takes time stamps that jitter when the counter shows no loss', async () => {
    const pulses = testPulses(64, 1, (pulse) => ({ timeMs: START_MS + 10 * Math.floor(pulse / 10) }));
    expect(sizes(await read(pulses))).toEqual([16, 16, 16, 16]);
  });
});

describe('rays into sweeps', () => {
  const fours = { pulses: 4 };

  it('starts a sweep with each revolution, and keeps a small overlap with the last', async () => {
    expect(outline(await read(flight([100, 1], [4 * 363, 100 - 726, 1]), fours))).toEqual([
      ['ppi', 1, 180],
      ['ppi', 1, 183],
    ]);
  });

  it('leaves out the climb from one elevation to the next', async () => {
    const scan = await read(flight([0, 0.5], [720, 360, 0.5], [24, 372, 4.5], [720, 732, 4.5]), fours);
    expect(outline(scan)).toEqual([
      ['ppi', 0.5, 180],
      ['ppi', 4.5, 180],
    ]);
    expect(scan.notes.join()).toMatch(/24 were sent while the antenna moved between sweeps/);
  });

  it('turns round at the ends of a sector and of an RHI', async () => {
    const sector = await read(flight([340, 2], [160, 380, 2], [160, 340, 2]), fours);
    expect(outline(sector)).toEqual([
      ['ppi', 2, expect.closeTo(40, -0.5)],
      ['ppi', 2, expect.closeTo(40, -0.5)],
    ]);
    const rhi = await read(flight([10, 0], [240, 10, 60], [16, 14, 60], [240, 14, 0]), fours);
    expect(outline(rhi)).toEqual([
      ['rhi', 10, 60],
      ['rhi', 14, 60],
    ]);
  });

  it('knows a still and a vertical antenna', async () => {
    expect(outline(await read(flight([10, 30], [160, 10, 30]), fours))).toEqual([['pointing', 30, 40]]);
    expect(outline(await read(flight([10, 90], [160, 50, 90]), fours))).toEqual([['pointing', 90, 40]]);
  });

  it("follows the file's sweep numbers and transition flags", async () => {
    const pulses = testPulses(88, 1, (pulse) => ({
      sweep: pulse < 40 ? 3 : 4,
      inTransition: +(pulse >= 32 && pulse < 40),
    }));
    expect(outline(await read(pulses))).toEqual([
      ['ppi', 0.5, 2],
      ['ppi', 0.5, 3],
    ]);
  });

  it('gives a surveillance PRT and a Doppler PRT each its own sweep and Nyquist velocity', async () => {
    const { sweeps } = await read(testPulses(160, 1, (pulse) => ({ prtS: pulse & 16 ? 0.0004 : 0.001 })));
    expect(sweeps.map(({ geometry, nyquistMps }) => [geometry.rayCount, +nyquistMps.toFixed(3)])).toEqual([
      [5, 8],
      [5, 20],
    ]);
  });
});

describe('modes that show in the pulses', () => {
  /** Noise, with an echo 50 dB above it in half the gates. */
  const echo = (belowDb) =>
    Array.from({ length: 120 }, (_, at) => 1e-4 + (at < 60 ? 10 ** (-1.5 - belowDb / 20) : 0));

  it.each([
    // Both channels hold co-polar echo, so H and V cannot have been sent in turn.
    ['alternating polarisation', (pulse) => ({ hvFlag: pulse % 2 })],
    ['alternating polarisation other than H, V, H, V', (pulse) => ({ hvFlag: (pulse >> 1) % 2 })],
    ['staggered PRT of more than two intervals', (pulse) => ({ prtS: [0.001, 0.0012, 0.0015][pulse % 3] })],
    ['phase coding', (pulse) => ({ phaseDeg: (22.5 * pulse ** 2) % 360 })],
    ['LDR mode', () => ({ h: echo(0), v: echo(25) })],
  ])('refuses %s', async (mode, vary) => {
    await expect(read(testPulses(64, 5, vary))).rejects.toThrow(`recorded with ${mode}`);
  });

  it('takes a large ZDR for what it is', async () => {
    expect((await read(testPulses(64, 5, () => ({ h: echo(0), v: echo(8) })))).dwells).toHaveLength(4);
  });
});
