import { expect, it } from 'vitest';
import { replaceFlagged } from './fuzzy.ts';

it.each([1, 17, 40_001])('replaces only the flagged code, among %i', (length) => {
  const codes = Uint8Array.from({ length }, (_, gate) => [255, 1, 254, 255, 2][gate % 5]);
  const flags = Uint8Array.from({ length }, (_, gate) => (gate + 1) % 3);
  const expected = codes.map((code, gate) => (flags[gate] && code === 255 ? 254 : code));
  replaceFlagged(codes, flags, 255, 254);
  expect(codes).toEqual(expected);
});
