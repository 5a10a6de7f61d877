import { lazyField } from '@echosift/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countBytes, markClasses, markValues } from './index.ts';
import { packedSweeps } from './packings.fixture.ts';

it('adds a mark at each gate with a value', () => {
  fc.assert(
    fc.property(packedSweeps, ({ packing, values }) => {
      const marks = Uint8Array.from(values, (_, gate) => Number(gate % 5 === 0));
      markValues(
        lazyField({ unit: '' }, () => packing),
        marks,
      );
      expect(marks.join()).toBe(
        values.map((value, gate) => Number(gate % 5 === 0 || !Number.isNaN(value))).join(),
      );
    }),
  );
});

it('marks the gates of some classes', () => {
  const isMarkedCode = new Uint8Array(256).fill(1, 2, 3).fill(1, 255);
  const classes = { unit: '1', values: Float32Array.of(1, 2, Number.NaN, 3, 2) };
  expect([...markClasses(classes, isMarkedCode)]).toEqual([0, 1, 1, 0, 1]);
});

it('counts bytes, in runs and apart', () => {
  fc.assert(
    fc.property(packedSweeps, ({ packing }) => {
      const bytes = Uint8Array.from(packing.codes);
      const expected = new Int32Array(256);
      for (const byte of bytes) expected[byte]++;
      expect(countBytes(bytes)).toEqual(expected);
    }),
  );
});
