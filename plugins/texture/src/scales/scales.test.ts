import { buildSweep, runStep } from '@echosift/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { echoCover, scales } from './scales.ts';

const RAYS = 20;
const GATES = 24;
const value = fc.oneof(fc.constant(Number.NaN), fc.integer({ min: 0, max: 50 }));
const rows = fc.array(fc.array(value, { minLength: GATES, maxLength: GATES }), {
  minLength: RAYS,
  maxLength: RAYS,
});
const mean = (values: number[]) => values.reduce((sum, each) => sum + each, 0) / values.length;

/** The gates of a window on a sector of 1° rays and 500 m gates, whose cells have these many rays and gates. */
function listWindow(
  z: number[][],
  ray: number,
  gate: number,
  [cellRays, cellGates, reachRays, reachGates]: number[],
) {
  const isNear = (a: number, b: number, size: number, reach: number) =>
    Math.abs(Math.floor(a / size) - Math.floor(b / size)) <= reach;
  return z.flatMap((row, other) =>
    isNear(ray, other, cellRays, reachRays)
      ? row.filter((_, at) => isNear(gate, at, cellGates, reachGates))
      : [],
  );
}
const WINDOWS = { near: [1, 1, 1, 1], mid: [1, 2, 2, 1], wide: [3, 6, 2, 2] };

it('gives the mean and the cover of each window, at the gates with echo alone', async () => {
  await fc.assert(
    fc.asyncProperty(rows, async (z) => {
      const sweep = buildSweep({ stepDeg: 1, gateSpacingM: 500, fields: { DBZH: z } });
      const means = await runStep(scales, sweep, { in: { field: 'DBZH' }, with: { limits: [0, 50] } });
      const covers = await runStep(echoCover, sweep, { in: { echo: 'DBZH' } });
      const errors = Object.entries(WINDOWS).flatMap(([name, size]) =>
        z.flat().flatMap((own, index) => {
          const given = [means[name].values[index] / 50, covers[name].values[index]];
          if (Number.isNaN(own)) return given.map((each) => (Number.isNaN(each) ? 0 : 1));
          const window = listWindow(z, Math.floor(index / GATES), index % GATES, size);
          const echo = window.filter(Number.isFinite);
          return [given[0] - mean(echo) / 50, given[1] - echo.length / window.length].map(Math.abs);
        }),
      );
      expect(Math.max(...errors)).toBeLessThan(0.51 / 254);
    }),
    { numRuns: 8 },
  );
});

it('takes the steps of a phase the short way round, and across north on a full circle', async () => {
  const measure = async (of: string, PHIDP: (ray: number, gate: number) => number) => {
    const sweep = buildSweep({ rayCount: 36, fields: { PHIDP } });
    return (await runStep(scales, sweep, { in: { field: 'PHIDP' }, with: { of, limits: [0, 127] } })).gate
      .values;
  };
  expect(new Set(await measure('step-along', (_, gate) => (300 + 20 * gate) % 360))).toEqual(new Set([20]));
  const across = await measure('step-across', (ray) => (ray === 35 ? 350 : 0));
  expect([0, 1, 34, 35].map((ray) => across[ray * 32])).toEqual([5, 0, 5, 10]);
});

it('leaves out values where "echo" has none, and holds the rest within the limits', async () => {
  const sweep = buildSweep({ fields: { VRADH: [[-9, 2, 4]], DBZH: [[1, 1, Number.NaN]] } });
  const { near, departure } = await runStep(scales, sweep, {
    in: { field: 'VRADH', echo: 'DBZH' },
    with: { of: 'magnitude', limits: [0, 5] },
  });
  expect(near.values[1]).toBeCloseTo(3.5, 1);
  expect(near.values[2]).toBeNaN();
  expect(departure.values[1]).toBeCloseTo(-1.5, 1);
});
