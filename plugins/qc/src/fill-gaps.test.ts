import { expect, it } from 'vitest';
import { redraw } from './classes.fixture.ts';
import { fillGaps } from './fill-gaps.ts';

it.each([
  ['.#.#.', '.###.'],
  ['##..##', '######'],
  ['#..##', '#..##'],
  ['####....####', '####....####'],
  ['##. ##', '### ##'],
])('makes "%s" into "%s"', async (ray, filled) => {
  expect(await redraw(fillGaps, [ray])).toEqual([filled]);
});

it('does not reach from one ray into the next', async () => {
  expect(await redraw(fillGaps, ['.#.', '#..'])).toEqual(['.#.', '#..']);
});
