import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { lazyField, packingOf, relabelField, rescaleField } from './field.ts';

const NONE = Number.NaN;

it('unpacks codes of any type, and never makes a number of the two special ones', () => {
  const types = fc.constantFrom(Uint8Array, Int8Array, Uint16Array, Int16Array);
  const scale = fc.double({ min: -100, max: 100, noNaN: true });
  fc.assert(
    fc.property(
      types,
      fc.array(fc.integer(), { minLength: 3 }),
      scale,
      scale,
      (Type, numbers, gain, offset) => {
        const codes = Type.from(numbers);
        const [noEchoCode, notMeasuredCode] = codes;
        const field = lazyField({ unit: 'dB' }, () => ({ codes, gain, offset, noEchoCode, notMeasuredCode }));
        const isSpecial = (code: number) => code === noEchoCode || code === notMeasuredCode;
        expect(field.values).toEqual(
          Float32Array.from(codes, (code) => (isSpecial(code) ? NONE : code * gain + offset)),
        );
        expect([...field.noEcho]).toEqual([...codes].map((code) => Number(code === noEchoCode)));
      },
    ),
  );
});

it('loads once, and only when asked, however it is relabelled or rescaled', () => {
  const load = vi.fn(() => ({ codes: Uint8Array.of(0, 10), gain: 0.5, offset: -2, noEchoCode: 0 }));
  const field = rescaleField(relabelField(lazyField({ unit: '' }, load), { unit: 'dB' }), -2, 1);
  expect(load).not.toHaveBeenCalled();
  expect([...field.values]).toEqual([NONE, -5]);
  expect(packingOf(field)).toMatchObject({ gain: -1, offset: 5 });
  expect([field.unit, load.mock.calls.length]).toEqual(['dB', 1]);
});

it('does not let a copy with other values keep the old codes', () => {
  const field = lazyField({ unit: '' }, () => ({ codes: Uint8Array.of(1), gain: 1, offset: 0 }));
  expect(packingOf({ ...field, values: Float32Array.of(7) })).toBeUndefined();
});
