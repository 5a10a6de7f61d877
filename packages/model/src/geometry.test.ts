import { expect, it } from 'vitest';
import { nearestRay, rayLayout } from './geometry.ts';

function sweep(anglesDeg: number[], mode = 'ppi') {
  const angles = Float32Array.from(anglesDeg);
  return { mode, rayCount: angles.length, azimuthDeg: angles, elevationDeg: angles };
}

it('orders a full circle from north, wherever it starts, and joins its ends', () => {
  const { order, wraps, stepDeg } = rayLayout(sweep([180, 240, 300, 0, 60, 120]));
  expect([[...order], wraps, stepDeg]).toEqual([[3, 4, 5, 0, 1, 2], true, 60]);
});

it('starts a sector across north at its edge, and does not join its ends', () => {
  const { order, wraps } = rayLayout(sweep([2, 1, 0, 359, 358]));
  expect([[...order], wraps]).toEqual([[4, 3, 2, 1, 0], false]);
});

it('measures the step of two rays across north the short way round', () => {
  const { order, wraps, stepDeg } = rayLayout(sweep([0.5, 359.5]));
  expect([[...order], wraps, stepDeg]).toEqual([[1, 0], false, 1]);
});

it('orders an RHI scanned from the top by rising elevation', () => {
  const { order, wraps } = rayLayout(sweep([90, 45, 0], 'rhi'));
  expect([[...order], wraps]).toEqual([[2, 1, 0], false]);
});

it('finds the nearest ray across north', () => {
  expect(nearestRay(sweep([10, 180, 359]), 2)).toBe(2);
});
