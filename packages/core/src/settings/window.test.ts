import { expect, it } from 'vitest';
import { rayWindow, reachGates } from './window.ts';

it.each([
  ['2 km', 250, 4],
  ['2km', 100, 10],
  ['100 m', 500, 1],
  ['9 gates', 75, 4],
  ['1 Gate', 75, 0],
])('a window of %s at %d m reaches %d gates each way', (written, gateSpacingM, reach) => {
  expect(reachGates(rayWindow().parse(written), gateSpacingM)).toBe(reach);
});

it.each([
  ['8 gates', 'odd number'],
  ['1 gate', 'from 3'],
  ['-3 gates', 'odd number'],
  [9, 'needs a unit'],
  ['0 km', 'more than zero'],
])('refuses %s', (written, reason) => {
  expect(rayWindow(3).safeParse(written).error?.issues[0].message).toContain(reason);
});
