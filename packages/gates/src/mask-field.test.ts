import { lazyField, packingOf } from '@echosift/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maskField } from './mask-field.ts';
import { packedSweeps } from './packings.fixture.ts';

it('takes the values of the marked gates, packed or not, and leaves every other gate as it was', () => {
  fc.assert(
    fc.property(packedSweeps, fc.boolean(), fc.boolean(), ({ packing, values, hash }, asNoEcho, isPacked) => {
      const before = packing.codes.join();
      const noEcho = Uint8Array.from(packing.codes, (code) => Number(code === packing.noEchoCode));
      const field = lazyField({ unit: '' }, () =>
        isPacked ? packing : { values: Float32Array.from(values), noEcho },
      );
      const isRemoved = Uint8Array.from(values, (_, gate) => hash(7 * gate) >>> 31);
      const masked = maskField(field, { unit: '' }, isRemoved, asNoEcho);
      expect(masked.values.join()).toBe(
        values.map((value, gate) => (isRemoved[gate] ? Number.NaN : value)).join(),
      );
      expect((masked.noEcho ?? new Uint8Array(values.length)).join()).toBe(
        values
          .map((value, gate) => (asNoEcho && isRemoved[gate] && !Number.isNaN(value) ? 1 : noEcho[gate]))
          .join(),
      );
      expect(packingOf(masked) !== undefined).toBe(isPacked);
      expect(packing.codes.join()).toBe(before);
    }),
  );
});

it('widens bytes that use every code, and keeps their values', () => {
  const codes = new Uint8Array(256).map((_, code) => code);
  const field = lazyField({ unit: 'm/s' }, () => ({ codes, gain: 0.5, offset: -64, noEchoCode: 0 }));
  const isRemoved = codes.map((code) => 1 - (code % 2));
  const masked = maskField(field, { unit: 'm/s' }, isRemoved, false);
  expect(packingOf(masked)?.codes).toBeInstanceOf(Uint16Array);
  expect([...masked.values]).toEqual([...codes].map((code) => (code % 2 ? code / 2 - 64 : Number.NaN)));
  expect(masked.noEcho).toEqual(codes.map((code) => Number(code === 0)));
});
