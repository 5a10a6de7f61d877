import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createGateFinder, gatePoint } from './projection.ts';

it('finds every gate at its own centre, on a PPI, a sector and an RHI', () => {
  const recipes = fc.constantFrom(
    {},
    { fixedAngleDeg: 25 },
    { startDeg: 340, stepDeg: 1 },
    { startDeg: 20, stepDeg: -1 },
    { mode: 'rhi' },
    { mode: 'pointing' },
  );
  fc.assert(
    fc.property(recipes, fc.nat(39), fc.nat(299), (recipe, ray, gate) => {
      const { geometry } = buildSweep({ rayCount: 40, gateCount: 300, gateSpacingM: 1000, ...recipe });
      expect(createGateFinder(geometry)(...gatePoint(geometry, ray, gate))).toBe(ray * 300 + gate);
    }),
  );
});

it('puts azimuth 90 to the east, and a level beam 589 m up at 100 km', () => {
  const recipe = { rayCount: 1, gateCount: 1, firstGateM: 100_000 };
  expect(gatePoint(buildSweep({ ...recipe, startDeg: 90, fixedAngleDeg: 0 }).geometry, 0, 0)).toEqual([
    expect.closeTo(100, 1),
    expect.closeTo(0, 6),
  ]);
  expect(gatePoint(buildSweep({ ...recipe, mode: 'rhi', startDeg: 0 }).geometry, 0, 0)[1]).toBeCloseTo(
    100 ** 2 / (2 * 8495),
    3,
  );
});

it('finds no gate outside a sector', () => {
  expect(createGateFinder(buildSweep({ startDeg: 0, stepDeg: 1 }).geometry)(-2, -2)).toBe(-1);
});

function rhiOf(elevationsDeg: number[], azimuthsDeg = elevationsDeg.map(() => 0)) {
  const { geometry } = buildSweep({ mode: 'rhi', rayCount: elevationsDeg.length, fixedAngleDeg: 0 });
  return {
    ...geometry,
    elevationDeg: Float32Array.from(elevationsDeg),
    azimuthDeg: Float32Array.from(azimuthsDeg),
  };
}

const rayAtAngle = (geometry, angleDeg: number) =>
  Math.floor(
    createGateFinder(geometry)(
      5 * Math.cos((angleDeg * Math.PI) / 180),
      5 * Math.sin((angleDeg * Math.PI) / 180),
    ) / 32,
  );

it('leaves no gap between the uneven rays of an RHI', () => {
  const steps = fc.array(fc.constantFrom(0, 0.05, 0.2, 0.2, 1, 4), { minLength: 2, maxLength: 20 });
  const property = fc.property(steps, fc.double({ min: 0, max: 1, noNaN: true }), (stepsDeg, share) => {
    let sumDeg = 1;
    const elevationsDeg = [sumDeg, ...stepsDeg.map((stepDeg) => (sumDeg += stepDeg))];
    expect(rayAtAngle(rhiOf(elevationsDeg), 1.05 + share * (sumDeg - 1.05))).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, { seed: 14 });
});

it('leaves a wide gap in an RHI blank', () => {
  expect(rayAtAngle(rhiOf([0, 1, 2, 3, 40, 41, 42]), 20)).toBe(-1);
});

it('draws rays at the opposite azimuth on the far side of the zenith', () => {
  const geometry = rhiOf([30, 60, 90, 60, 30], [0, 0, 0, 180, 180]);
  expect([30, 60, 120, 150].map((angleDeg) => rayAtAngle(geometry, angleDeg))).toEqual([0, 1, 3, 4]);
});

it('draws a vertical scan as time against height, in time order and with its pauses', () => {
  const { geometry: built } = buildSweep({
    rayCount: 4,
    fixedAngleDeg: 85,
    gateSpacingM: 1000,
    firstGateM: 1000,
  });
  const geometry = { ...built, timeMs: Float64Array.of(2000, 60_000, 0, 1000) };
  expect(gatePoint(geometry, 0, 9)).toEqual([2.5, expect.closeTo(9.962, 3)]);
  expect([0.5, 1.5, 2.5, 30, 60.5].map((timeS) => createGateFinder(geometry)(timeS, 1))).toEqual([
    64, 96, 0, -1, 32,
  ]);
});
