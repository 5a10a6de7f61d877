import { expect, it } from 'vitest';
import { middleAzimuthDeg, parseTimeMs, wavelengthInMetres } from './stated.ts';

it.each([
  ['2021-09-22T15:00:06Z', '2021-09-22T15:00:06Z'],
  ['20210922 150006', '2021-09-22T15:00:06Z'],
  ['2021-09-22 15:00:06 0:00', '2021-09-22T15:00:06Z'],
  ['2021-09-22T15:00:06.25+09:00', '2021-09-22T06:00:06.250Z'],
  ['1970-1-1 0:00:00 -6:00', '1970-01-01T06:00:00Z'],
  ['2021-09-22', '2021-09-22T00:00:00Z'],
])('reads the time %s', (text, iso) => {
  expect(parseTimeMs(text)).toBe(Date.parse(iso));
});

it('gives no time for what is none', () => {
  expect(['soon', '2021-13-01', ''].map(parseTimeMs)).toEqual([undefined, undefined, undefined]);
});

it('tells a wavelength in metres from one in centimetres', () => {
  expect([0.05, 5, 0.86, 0, -9999].map(wavelengthInMetres)).toEqual([
    0.05,
    0.05,
    0.0086,
    undefined,
    undefined,
  ]);
});

it('finds the middle of a ray across north, in either direction', () => {
  expect([middleAzimuthDeg(359.5, 1.5), middleAzimuthDeg(0.5, 358.5)]).toEqual([0.5, 359.5]);
});
