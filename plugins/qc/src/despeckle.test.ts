import { expect, it } from 'vitest';
import { redraw } from './classes.fixture.ts';
import { despeckle } from './despeckle.ts';

const SECTOR = { stepDeg: 1 };

it('gives specks of either class the class around them, and leaves one that stands alone', async () => {
  const rays = ['....####  ', '.#..#.## #', '....####  '];
  expect(await redraw(despeckle, rays, {}, SECTOR)).toEqual(['....####  ', '....#### #', '....####  ']);
  expect((await redraw(despeckle, rays, { of: 'removed' }, SECTOR))[1]).toBe('....#.## #');
  expect((await redraw(despeckle, rays, { of: 'kept' }, SECTOR))[1]).toBe('.#..#### #');
});

it('joins patches across north on a full circle only', async () => {
  const rays = ['.##.', '....', '....', '.##.'];
  expect(await redraw(despeckle, rays)).toEqual(rays);
  expect(await redraw(despeckle, rays, {}, SECTOR)).toEqual(Array(4).fill('....'));
});

it('can judge each ray alone', async () => {
  const rays = Array(4).fill('..#..##..');
  expect(await redraw(despeckle, rays, { gates: 1 })).toEqual(rays);
  expect(await redraw(despeckle, rays, { gates: 1, along: 'ray' })).toEqual(Array(4).fill('.....##..'));
});
