import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addDistributions, countValues } from './distribution.ts';
import { buildHistograms } from './histogram.ts';

const of = (values: number[]) => countValues(Float32Array.from(values));

it('puts each value in the bin that starts at or below it', () => {
  const { edges, weather, clutter } = buildHistograms(
    { weather: of([-10, 0, 0.5, 20]), clutter: of([]) },
    [-30, 30],
  );
  const filled = edges.flatMap((edge, bin) => (weather.shares[bin] ? [[edge, weather.shares[bin]]] : []));
  expect(filled).toEqual([
    [-10, 0.25],
    [0, 0.5],
    [20, 0.25],
  ]);
  expect(clutter.gates).toBe(0);
});

it('loses no gate, however the values are split into scans', () => {
  const values = fc.array(
    fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(values, values, (a, b) => {
      const { weather, clutter } = buildHistograms({
        weather: addDistributions(of(a), of(b)),
        clutter: of([...b, ...a]),
      });
      expect(weather).toEqual(clutter);
      expect(weather.shares.reduce((sum, share) => sum + share, weather.below + weather.above)).toBeCloseTo(
        1,
        9,
      );
    }),
    { numRuns: 30 },
  );
});
