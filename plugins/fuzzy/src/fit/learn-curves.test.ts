import fc from 'fast-check';
import { expect, it } from 'vitest';
import { learnCurves } from './learn-curves.ts';
import { solvePositiveDefinite } from './solve.ts';

const COUNT = 4000;

/** Evenly spread quantiles of a normal distribution, by Tukey's approximation, in a scrambled order. */
const normal = (mean: number, stride: number) =>
  Array.from({ length: COUNT }, (_, index) => {
    const share = (((index * stride) % COUNT) + 0.5) / COUNT;
    return mean + 4.91 * (share ** 0.14 - (1 - share) ** 0.14);
  });

it('finds the log odds of two normal classes: a line for the input that tells them apart, and nothing for another', () => {
  const isClutter = Uint8Array.from({ length: 2 * COUNT }, (_, gate) => Number(gate >= COUNT));
  const inputs = {
    telling: Float32Array.from([...normal(-0.5, 1), ...normal(0.5, 1)]),
    idle: Float32Array.from([...normal(0, 1547), ...normal(0, 1547)]),
    constant: new Float32Array(2 * COUNT),
  };
  const [telling, idle, ...others] = learnCurves([{ isClutter, inputs, weight: 1 }], Object.keys(inputs), 7);
  // Unit deviations one apart give log odds that rise by 1 for each unit.
  const slope = (telling.logOdds[5] - telling.logOdds[1]) / (telling.knots[5] - telling.knots[1]);
  expect(slope).toBeCloseTo(1, 1);
  expect(Math.max(...idle.logOdds) - Math.min(...idle.logOdds)).toBeLessThan(0.1);
  expect(others).toEqual([]);
});

it('gives odds of 3 to 1 where a sample of weight 3 contradicts one of weight 1', () => {
  const isClutter = Uint8Array.from({ length: 2 * COUNT }, (_, gate) => Number(gate >= COUNT));
  const heavy = { isClutter, weight: 3, inputs: { x: Float32Array.from(isClutter) } };
  const light = { isClutter, weight: 1, inputs: { x: Float32Array.from(isClutter, (label) => 1 - label) } };
  const [{ logOdds }] = learnCurves([heavy, light], ['x'], 2);
  expect(logOdds).toEqual([expect.closeTo(-Math.log(3), 1), expect.closeTo(Math.log(3), 1)]);
});

it('solves any positive definite system', () => {
  const numbers = (length: number) =>
    fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length });
  fc.assert(
    fc.property(fc.array(numbers(4), { minLength: 4, maxLength: 4 }), numbers(4), (rows, wanted) => {
      const dot = (a: number[], b: number[]) => a.reduce((sum, value, index) => sum + value * b[index], 0);
      const matrix = rows.map((a, row) => rows.map((b, column) => dot(a, b) + Number(row === column)));
      const found = solvePositiveDefinite(
        Float64Array.from(matrix.flat()),
        Float64Array.from(matrix, (row) => dot(row, wanted)),
      );
      expect([...found]).toEqual(wanted.map((value) => expect.closeTo(value, 8)));
    }),
  );
});
