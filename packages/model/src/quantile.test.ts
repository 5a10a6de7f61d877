import { expect, it } from 'vitest';
import { quantile } from './quantile.ts';

it('takes the nearest rank, from the least value at 0 to the greatest at 1', () => {
  const at = (share: number) => quantile(Float32Array.of(100, 9, 30, -2, 20), share);
  expect([0, 0.1, 0.15, 0.5, 1].map(at)).toEqual([-2, -2, 9, 20, 100]);
  expect(quantile(new Float32Array(), 0.5)).toBeNaN();
});
