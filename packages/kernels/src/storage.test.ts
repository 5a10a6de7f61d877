import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withScratch } from './scratch.ts';
import { shuffleBytes, storeCodes, storeValues } from './storage.ts';

const lengths = fc.oneof(fc.nat(40), fc.constant(16_384 + 7));
const numbers = (length: number, seed: number) =>
  Array.from({ length }, (_, index) => (Math.imul(index + seed, 0x9e3779b1) >> 29) * 63);
const bitOver = (length: number) => ({ flags: new Int8Array(length).fill(1), mask: 4 });

it('stores codes as a plain loop would', () => {
  const types = fc.constantFrom(Uint8Array, Int8Array, Uint16Array, Int16Array);
  const special = fc.constantFrom(undefined, 0, -63);
  fc.assert(
    fc.property(types, lengths, fc.nat(), special, special, (Type, length, seed, ...specials) => {
      const codes = Type.from(numbers(length, seed));
      const [noEchoCode, notMeasuredCode] = specials.map((code) => code && Type.of(code)[0]);
      const shift = Type.of(-1)[0] > 0 ? 2 ** (8 * Type.BYTES_PER_ELEMENT - 1) : 0;
      const bit = bitOver(length);
      const stored = withScratch((scratch) =>
        storeCodes(
          scratch,
          { codes, gain: 1, offset: 0, noEchoCode, notMeasuredCode },
          shift,
          -7,
          bit,
        ).slice(),
      );
      expect(stored.join()).toBe(
        Array.from(codes, (code) =>
          code === noEchoCode || code === notMeasuredCode ? -7 : code - shift,
        ).join(),
      );
      expect(bit.flags.join()).toBe(Array.from(codes, (code) => (code === noEchoCode ? 5 : 1)).join());
    }),
  );
});

it('stores values as a plain loop would, flagging no echo only where there is no value', () => {
  fc.assert(
    fc.property(lengths, fc.nat(), (length, seed) => {
      const values = Float32Array.from(numbers(length, seed), Math.sqrt);
      const noEcho = Uint8Array.from(values, (_, gate) => gate % 2);
      const bit = bitOver(length);
      expect(withScratch((scratch) => storeValues(scratch, { values, noEcho }, -9999, bit).join())).toBe(
        values.map((value) => (Number.isNaN(value) ? -9999 : value)).join(),
      );
      expect(bit.flags.join()).toBe(
        Array.from(values, (value, gate) => (Number.isNaN(value) && noEcho[gate] ? 5 : 1)).join(),
      );
    }),
  );
});

it('shuffles bytes as a plain loop would', () => {
  fc.assert(
    fc.property(fc.constantFrom(Int16Array, Int32Array), lengths, (Type, length) => {
      const elements = Type.from({ length }, (_, index) => Math.imul(index, 0x9e3779b1));
      const bytes = new Uint8Array(elements.buffer);
      expect(withScratch((scratch) => shuffleBytes(scratch, elements).join())).toBe(
        bytes.map((_, at) => bytes[(at % length) * Type.BYTES_PER_ELEMENT + Math.floor(at / length)]).join(),
      );
    }),
  );
});
