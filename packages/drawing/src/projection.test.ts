import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gateFinder, gatePoint } from './projection.ts';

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
      expect(gateFinder(geometry)(...gatePoint(geometry, ray, gate))).toBe(ray * 300 + gate);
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
  expect(gateFinder(buildSweep({ startDeg: 0, stepDeg: 1 }).geometry)(-2, -2)).toBe(-1);
});
