import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nearestRay } from './geometry.ts';
import { rayLayout } from './ray-layout.ts';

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

const count = (length: number, from = 0, step = 1) =>
  Array.from({ length }, (_, index) => from + index * step);
const runsOf = (geometry) => rayLayout(geometry).runs.map(({ order }) => [...order]);

it.each([0, 0.01])('takes each angle measured twice, %s degrees apart, for a full circle', (jitterDeg) => {
  const { wraps, stepDeg } = rayLayout(sweep(count(360).flatMap((deg) => [deg, deg + jitterDeg])));
  expect(wraps).toBe(true);
  expect(stepDeg).toBeCloseTo(1, 1);
});

it('splits the rays at every gap, but not at north or where one ray is missing', () => {
  const azimuthsDeg = [0, 1, 2, 3, 20, 21, 23, 24, 25, 358, 359];
  expect(runsOf(sweep(azimuthsDeg))).toEqual([
    [9, 10, 0, 1, 2, 3],
    [4, 5, 6, 7, 8],
  ]);
});

it('finds no gap in an RHI whose steps grow with elevation', () => {
  expect(runsOf(sweep([...count(50, 0, 0.2), ...count(20, 10, 1)], 'rhi'))).toEqual([count(70)]);
});

it('leaves rays in transition out of the runs, and keeps them in the order', () => {
  const geometry = { ...sweep([11.5, 10, 11, 12]), inTransition: Uint8Array.of(1, 0, 0, 0) };
  expect([runsOf(geometry), [...rayLayout(geometry).order]]).toEqual([[[1, 2, 3]], [1, 2, 0, 3]]);
});

it('puts every ray in exactly one run, whatever the angles', () => {
  const angles = fc.array(
    fc.integer({ min: 0, max: 719 }).map((half) => half / 2),
    { maxLength: 60 },
  );
  const property = fc.property(angles, fc.constantFrom('ppi', 'rhi', 'pointing'), (anglesDeg, mode) => {
    const geometry = sweep(anglesDeg, mode);
    expect(runsOf(geometry).flat()).toEqual([...rayLayout(geometry).order]);
    expect(
      runsOf(geometry)
        .flat()
        .sort((a, b) => a - b),
    ).toEqual(count(anglesDeg.length));
  });
  fc.assert(property, { seed: 14 });
});
