import { expect, it } from 'vitest';
import { quantity } from './quantity.ts';

it.each([
  ['2km', 2000],
  ['2,5 km', 2500],
  [' 500 M ', 500],
  ['3.2 cm', 0.032],
  ['1e3 m', 1000],
])('reads the length "%s"', (written, metres) => {
  expect(quantity.length().parse(written)).toBeCloseTo(metres, 9);
});

it.each([
  ['2,500 km', 'write 2.500 or 2500'],
  [2, 'needs a unit'],
  ['2 dB', '"dB" is the wrong unit'],
  ['-1 km', 'more than zero'],
  ['1.2.3 km', 'wanted a value such as "2 km"'],
])('refuses the length "%s"', (written, reason) => {
  expect(quantity.length().safeParse(written).error?.issues[0].message).toContain(reason);
});
