import { lazyField, packingOf } from '@echosift/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resampleField } from './resample.ts';

const NONE = Number.NaN;

function geometryOf(anglesDeg: number[], gateCount = 1, firstGateM = 0, gateSpacingM = 100, mode = 'ppi') {
  const [moving, still] = [Float32Array.from(anglesDeg), new Float32Array(anglesDeg.length)];
  const [azimuthDeg, elevationDeg] = mode === 'rhi' ? [still, moving] : [moving, still];
  return { mode, rayCount: anglesDeg.length, gateCount, firstGateM, gateSpacingM, azimuthDeg, elevationDeg };
}
const resampled = (values, source, target) => [
  ...resampleField({ unit: '', values: Float32Array.from(values) }, source, target).values,
];

it('takes the nearest ray on any two circles, wherever they start', () => {
  const circle = fc
    .tuple(fc.constantFrom(36, 72, 90), fc.double({ min: 0, max: 359, noNaN: true }))
    .map(([count, startDeg]) =>
      Array.from({ length: count }, (_, ray) => (startDeg + (360 * ray) / count) % 360),
    );
  fc.assert(
    fc.property(circle, circle, (from, to) => {
      resampled(from, geometryOf(from), geometryOf(to)).forEach((foundDeg, ray) => {
        const apartDeg = Math.abs(foundDeg - to[ray]);
        expect(Math.min(apartDeg, 360 - apartDeg)).toBeLessThan(180 / from.length + 0.001);
      });
    }),
    { numRuns: 30 },
  );
});

it('covers neither a lost ray nor what lies beyond a sector across north', () => {
  const sector = geometryOf([358, 359, 1, 2, 3]);
  const wider = geometryOf([357, 358, 359, 0, 1, 2, 3, 4]);
  expect(resampled([1, 2, 3, 4, 5], sector, wider)).toEqual([NONE, 1, 2, NONE, 3, 4, 5, NONE]);
});

it('matches the rays of an RHI by elevation', () => {
  const rhi = (anglesDeg) => geometryOf(anglesDeg, 1, 0, 100, 'rhi');
  expect(resampled([1, 2, 3], rhi([2, 1, 0]), rhi([0.1, 1.1, 2.1]))).toEqual([3, 2, 1]);
});

it('takes the nearest gate by range, within the range of the source', () => {
  // The source's gates span 500 to 1500 m and 1500 to 2500 m. The target's centres are 250, 750 ... 2750 m.
  const values = resampled([7, 8], geometryOf([0], 2, 1000, 1000), geometryOf([0], 6, 250, 500));
  expect(values).toEqual([NONE, 7, 7, 8, 8, NONE]);
});

it.each([
  ['values', { values: Float32Array.of(5, NONE), noEcho: Uint8Array.of(0, 1) }],
  ['codes', { codes: Int16Array.of(-5, 0), gain: -1, offset: 0, noEchoCode: 0 }],
])('keeps no echo apart from not measured, and the labels, in %s', (kind, stored) => {
  const labels = { unit: 'deg', periodDeg: 180, classes: [{ code: 5, name: 'five' }] };
  const field = resampleField(
    lazyField(labels, () => stored),
    geometryOf([0], 2),
    geometryOf([0], 3),
  );
  expect([[...field.values], [...field.noEcho]]).toEqual([
    [5, NONE, NONE],
    [0, 1, 0],
  ]);
  expect(field).toMatchObject(labels);
  expect(packingOf(field) !== undefined).toBe(kind === 'codes');
});
