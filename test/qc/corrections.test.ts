import { buildSweep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { offsetIn, runSteps, volumeOf } from './steps.ts';

const NONE = Number.NaN;
const RECIPE = { rayCount: 36, gateCount: 100, gateSpacingM: 1000 };
const WIRING = { z: 'read.DBZH', zdr: 'read.ZDR', phidp: 'read.FILTERED' };

describe('attenuation', () => {
  const pathDeg = (gate) => 2 * Math.min(Math.max(gate - 20, 0), 20);
  const rain = (alpha, beta, FILTERED = (_, gate) => pathDeg(gate), recipe = {}) => {
    const DBZH = (_, gate) => (gate < 20 ? 20 : 45) - alpha * pathDeg(gate);
    return buildSweep({
      ...RECIPE,
      ...recipe,
      fields: { DBZH, ZDR: (_, gate) => 1 - beta * pathDeg(gate), FILTERED },
    });
  };
  const correct = (sweep, wavelengthM?, options = {}) =>
    runSteps(
      volumeOf([sweep], { wavelengthM }),
      { loss: { use: 'qc/attenuation', in: WIRING, with: options } },
      { Z: 'loss.z', D: 'loss.zdr', PIA: 'loss.pia' },
    );

  it.each([
    [0.1, 0.04, 0.004, {}],
    [0.053, 0.08, 0.03, {}],
    [0.032, 0.28, 0.04, {}],
    [0.032, 0.35, 0.04, { alpha: '0.35 dB/deg' }],
    [undefined, 0.1, 0.02, { alpha: 0.1, beta: 0.02 }],
  ])('at %s m puts back %f and %f dB/deg', async (wavelengthM, alpha, beta, options) => {
    const { Z, D, PIA, said } = await correct(rain(alpha, beta), wavelengthM, options);
    for (const gate of [20, 30, 99]) {
      expect(Z.values[gate]).toBeCloseTo(45, 3);
      expect(D.values[gate]).toBeCloseTo(1, 3);
    }
    expect(PIA.values[99]).toBeCloseTo(40 * alpha, 3);
    expect(said.includes('the usual alpha')).toBe(!('alpha' in options));
  });

  it.each([
    ['a gap', (_, gate) => (gate > 50 ? NONE : pathDeg(gate)), 0.01],
    ['a bump of backscatter', (_, gate) => pathDeg(gate) + (gate === 45 ? 10 : 0), 0.06],
    ["the receiver's recovery", (_, gate) => pathDeg(gate) + 5 * Math.min(gate, 6), 0.01],
  ])('is not misled by %s', async (_name, phase, toleranceDb) => {
    const { Z } = await correct(rain(0.28, 0.04, phase), 0.032);
    expect(Math.abs(Z.values[99] - 45)).toBeLessThan(toleranceDb);
  });

  it('never lowers Z where the phase is negative', async () => {
    const { PIA } = await correct(
      rain(0.28, 0.04, (_, gate) => pathDeg(gate) - (gate < 5 ? 10 : 0)),
      0.032,
    );
    expect(PIA.values[2]).toBe(0);
  });

  it('counts no phase above the rain', async () => {
    // At 7.5 deg the beam passes 4 km at 30.2 km, after gate 29.
    const { PIA } = await correct(rain(0.28, 0.04, undefined, { fixedAngleDeg: 7.5 }), 0.032);
    expect(PIA.values[99]).toBeCloseTo(0.28 * pathDeg(29), 3);
  });

  it.each([
    [undefined, 'the band is not known'],
    [0.008, 'no coefficients for Ka band'],
  ])('changes nothing at a wavelength of %s', async (wavelengthM, reason) => {
    const { Z, DBZH, D, ZDR, said } = await correct(rain(0.28, 0.04), wavelengthM);
    expect([Z.values, D.values]).toEqual([DBZH.values, ZDR.values]);
    expect(said).toContain(reason);
  });
});

describe("ZDR's offset", () => {
  const estimate = (fields, wavelengthM = 0.053) =>
    runSteps(
      volumeOf([buildSweep({ ...RECIPE, fields: { DBZH: 25, RHOHV: 0.99, FILTERED: 0, ...fields } })], {
        wavelengthM,
      }),
      { offset: { use: 'qc/zdr-offset', in: { ...WIRING, rhohv: 'read.RHOHV' } } },
      { D: 'offset' },
    );
  const beyond = (near, far) => (_, gate) => (gate < 25 ? near : far);

  it.each([
    ['heavy rain', { DBZH: beyond(25, 40) }],
    ['insects', { RHOHV: beyond(0.99, 0.7) }],
    ['attenuated rain', { FILTERED: beyond(0, 30) }],
  ])('comes from light rain, and not from %s', async (_name, fields) => {
    // Rain of 25 dBZ has 0.365 dB at C band.
    const { D, said } = await estimate({ ZDR: beyond(0.365 - 1.5, 3), ...fields });
    expect(offsetIn(said)).toBe(-1.5);
    expect(D.values[0]).toBeCloseTo(0.365, 3);
    expect(D.values[99]).toBeCloseTo(4.5, 3);
  });

  it('estimates the phase of the path from Z when it has none', async () => {
    // Ten kilometres of 50 dBZ add about 47 degrees at C band.
    const DBZH = (_, gate) => (gate >= 25 && gate < 35 ? 50 : 25);
    const sweep = buildSweep({ ...RECIPE, fields: { DBZH, RHOHV: 0.99, ZDR: beyond(0.365 + 1, -2) } });
    expect(offsetIn((await runVolume([sweep])).said)).toBe(1);
  });

  it('takes no single gates of high rhoHV among insects for rain', async () => {
    const { said } = await estimate({ ZDR: 4, RHOHV: (_, gate) => (gate % 3 ? 0.99 : 0.6) });
    expect(said).toContain('ZDR keeps its offset');
  });

  const sweepAt = (fixedAngleDeg, DBZH, ZDR, recipe = {}) =>
    buildSweep({ ...RECIPE, fixedAngleDeg, fields: { DBZH, ZDR, RHOHV: 0.99 }, ...recipe });
  const runVolume = (sweeps, selection?) =>
    runSteps(
      volumeOf(sweeps, { wavelengthM: 0.053 }),
      { offset: { use: 'qc/zdr-offset', in: { z: 'read.DBZH', zdr: 'read.ZDR', rhohv: 'read.RHOHV' } } },
      { D: 'offset' },
      {},
      { sweeps: selection },
    );
  const firstZdrsDb = ({ sweeps }) =>
    sweeps.map(({ fields }) => Number(fields.get('D').values[0].toFixed(3)));

  it('is one for a volume, also on a sweep with no light rain that is run alone', async () => {
    const sweeps = [sweepAt(10, 10, 2), sweepAt(0.5, 25, 0.365 + 0.8)];
    expect(firstZdrsDb(await runVolume(sweeps))).toEqual([1.2, 0.365]);
    expect(firstZdrsDb(await runVolume(sweeps, [0]))).toEqual([1.2]);
  });

  it('does not come from light rain at a steep elevation, where drops look rounder', async () => {
    const sweepsAt = (elevationDeg) => [sweepAt(elevationDeg, 25, 1, { gateSpacingM: 50 })];
    expect((await runVolume(sweepsAt(14))).said).toContain('of light rain on');
    expect((await runVolume(sweepsAt(16))).said).toContain('ZDR keeps its offset');
  });

  it('comes from a vertical sweep rather than from light rain, but not from an RHI', async () => {
    const rain = sweepAt(0.5, 25, 1);
    const turningDb = (ray) => -0.4 + 0.3 * Math.sin((ray * Math.PI) / 9);
    const found = await runVolume([rain, sweepAt(90, 15, turningDb, { gateSpacingM: 50 })]);
    expect(found.said).toMatch(/ZDR offset -0.40 dB, from \d+ gates seen from below/);
    expect(found.D.values[0]).toBeCloseTo(1.4, 3);
    const rhi = sweepAt(0, 15, -0.4, {
      mode: 'rhi',
      startDeg: 88.2,
      stepDeg: 0.1,
    });
    expect((await runVolume([rain, rhi])).said).toContain('of light rain');
  });

  it.each([
    [{ DBZH: 10 }, 0.053, 'fewer than 500 gates of light rain'],
    [{}, 0.008, 'not known at Ka band'],
  ])('is left alone, with the reason: %o at %f m', async (fields, wavelengthM, reason) => {
    const { D, ZDR, said } = await estimate({ ZDR: 2, ...fields }, wavelengthM);
    expect(D.values).toEqual(ZDR.values);
    expect(said).toContain(reason);
  });
});
