import { expect, it } from 'vitest';
import { createNeighbourFinder } from './find-neighbours.ts';

const SURVEILLANCE = { fieldNames: ['DBZH', 'RHOHV'], gateCount: 1800, nyquistMps: 8 };
const DOPPLER = { fieldNames: ['DBZH', 'VRADH'], gateCount: 1200, nyquistMps: 26 };
const BATCH = { fieldNames: ['DBZH', 'RHOHV', 'VRADH'], gateCount: 1200, nyquistMps: 26 };

/** Each row is an angle, a kind of sweep and, if it is not the row's place, a start time. */
function neighboursIn(rows) {
  const headers = rows.map(([fixedAngleDeg, { gateCount, mode = 'ppi', ...kind }, time], index) => {
    const timeMs = Float64Array.of(20_000 * (time ?? index));
    const geometry = {
      mode,
      fixedAngleDeg,
      rayCount: 1,
      gateCount,
      firstGateM: 0,
      gateSpacingM: 250,
      timeMs,
    };
    return { ...kind, index, geometry };
  });
  const find = createNeighbourFinder(headers);
  return (neighbour) => headers.map(({ index }) => find(index, neighbour).map((other) => other.index));
}

it('pairs a repeated low cut with its own twin, and gives the cut above the nearest visit first', () => {
  const find = neighboursIn([
    [0.48, SURVEILLANCE],
    [0.53, DOPPLER],
    [1.5, BATCH],
    [2.5, BATCH],
    [3.5, BATCH],
    [0.48, SURVEILLANCE],
    [0.48, DOPPLER],
  ]);
  expect(find('twin')).toEqual([[1], [0], [], [], [], [6], [5]]);
  expect(find('above')).toEqual([[2], [2], [3], [4], [], [2], [2]]);
  expect(find('below')[2]).toEqual([0, 1, 5, 6]);
});

it('pairs cuts that are repeated back to back, and those that a file has sorted', () => {
  const backToBack = [SURVEILLANCE, DOPPLER, SURVEILLANCE, DOPPLER].map((kind) => [0.5, kind]);
  expect(neighboursIn(backToBack)('twin')).toEqual([[1], [0], [3], [2]]);
  const sorted = neighboursIn([
    [0.5, SURVEILLANCE, 0],
    [0.5, SURVEILLANCE, 3],
    [0.5, DOPPLER, 1],
    [0.5, DOPPLER, 4],
    [1.5, BATCH, 2],
  ]);
  expect(sorted('twin')).toEqual([[2], [3], [0], [1], []]);
  expect(sorted('below')[4]).toEqual([1, 3, 0, 2]);
});

it('gives each of several Doppler sweeps the surveillance sweep', () => {
  const find = neighboursIn([
    [0.5, SURVEILLANCE],
    [0.5, DOPPLER],
    [0.5, { ...DOPPLER, nyquistMps: 22 }],
  ]);
  expect(find('twin')).toEqual([[1, 2], [0], [0]]);
});

it('tells the halves apart by their pulse rate when both have every field', () => {
  expect(
    neighboursIn([
      [0.5, { ...BATCH, nyquistMps: 8 }],
      [0.5, BATCH],
    ])('twin'),
  ).toEqual([[1], [0]]);
  expect(
    neighboursIn([
      [0.4, { ...BATCH, nyquistMps: 8 }],
      [0.3, BATCH],
    ])('twin'),
  ).toEqual([[], []]);
});

it('goes by elevation whatever the order, and leaves a vertical sweep out', () => {
  const find = neighboursIn([5.5, 2.5, 0.5, 8, 90].map((deg) => [deg, BATCH]));
  expect(find('above')).toEqual([[3], [0], [1], [], []]);
  expect(find('below')).toEqual([[1], [2], [], [0], []]);
});

it('prefers the half of a split cut that reaches furthest', () => {
  expect(
    neighboursIn([
      [0.5, BATCH],
      [1.5, DOPPLER],
      [1.5, SURVEILLANCE],
    ])('above')[0],
  ).toEqual([2, 1]);
});

it('gives an RHI a twin at its azimuth, and nothing above or below', () => {
  const rhi = (kind) => ({ ...kind, mode: 'rhi' });
  const find = neighboursIn([
    [10, rhi(SURVEILLANCE)],
    [10, rhi(DOPPLER)],
    [10, BATCH],
    [20, rhi(BATCH)],
  ]);
  expect(find('twin')).toEqual([[1], [0], [], []]);
  expect([...find('above'), ...find('below')].flat()).toEqual([]);
});
