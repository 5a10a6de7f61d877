import { vaisalaValue } from '@echosift/pulses/fixture';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { vaisalaCode } from './encode.ts';

it("gives each of Vaisala's values its own code", () => {
  const codes = Array.from({ length: 65_536 }, (_, code) => code);
  expect(codes.filter((code) => vaisalaCode(vaisalaValue(code)) !== code)).toEqual([]);
});

it('rounds to within half a step', () => {
  fc.assert(
    fc.property(fc.float({ min: -24, max: 1, noNaN: true }), fc.constantFrom(1, -1), (exponent, sign) => {
      const value = sign * 2 ** exponent;
      expect(Math.abs(vaisalaValue(vaisalaCode(value)) - value)).toBeLessThanOrEqual(
        Math.max(2 ** -25, 2 ** (exponent - 12)),
      );
    }),
  );
});
