import { countGates, lazyField } from '@echosift/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { listValueGates } from './list-gates.ts';
import { packedSweeps } from './packings.fixture.ts';
import { alignRows, rowField, rowsOf } from './ray-rows.ts';

const NONE = Number.NaN;
const META = { unit: '' };

it('a packed field keeps every value on its way through rows', () => {
  fc.assert(
    fc.property(packedSweeps, ({ packing, values, rayCount, gateCount }) => {
      const rows = rowsOf(
        lazyField(META, () => packing),
        { rayCount, gateCount },
      );
      const field = rowField(META, rows);
      expect(countGates(field)).toBe(values.length);
      expect(field.values.join()).toBe(values.join());
      expect(listValueGates(rows).gates.join()).toBe(
        [...values.keys()].filter((gate) => !Number.isNaN(values[gate])).join(),
      );
    }),
  );
});

it('stores no gate beyond the last value of a ray, and aligns other fields with what it stores', () => {
  const codes = Uint8Array.of(0, 5, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0);
  const z = lazyField(META, () => ({ codes, gain: 1, offset: 0, noEchoCode: 0 }));
  const rows = rowsOf(z, { rayCount: 3, gateCount: 4 });
  expect([...rows.lengths]).toEqual([2, 0, 1]);
  expect([...rows.values]).toEqual([NONE, 5, 7]);
  expect([...alignRows({ ...META, values: Float32Array.from(codes.keys()) }, rows)]).toEqual([0, 1, 8]);

  const shorter = {
    values: Float32Array.of(3),
    starts: Int32Array.of(0, 1, 1),
    lengths: Int32Array.of(1, 0, 0),
  };
  const made = rowField(META, { ...shorter, gateCount: 4 }, z);
  expect([...alignRows(made, rows)]).toEqual([3, NONE, NONE]);
  expect([...(made.noEcho ?? [])]).toEqual([0, 0, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1]);
});

it('gives each ray a row of its own where they share one', () => {
  const shared = { values: Float32Array.of(1, 2), starts: Int32Array.of(0, 0), lengths: Int32Array.of(2, 2) };
  const rows = rowsOf(rowField(META, { ...shared, gateCount: 2 }), { rayCount: 2, gateCount: 2 });
  expect([...rows.values]).toEqual([1, 2, 1, 2]);
  expect([...rows.starts]).toEqual([0, 2]);
});
