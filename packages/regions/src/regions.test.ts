import { Faults, settingOf } from '@echosift/core';
import { parseYaml } from '@echosift/core/engine';
import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatRegionsFile } from './format.ts';
import {
  findRegionGates,
  findRegionRows,
  parseRegions,
  parseRegionsFile,
  rasteriseRegions,
} from './index.ts';

// Ray n points at 10 n degrees, and gate n lies at n + 1 km.
const grid = { rayCount: 36, gateCount: 20, startDeg: 0, stepDeg: 10, firstGateM: 1000, gateSpacingM: 1000 };
const { geometry } = buildSweep(grid);

function read(text) {
  const faults = new Faults();
  return (
    parseRegionsFile(parseYaml(text, { file: 'r.yaml' }, faults) ?? faults.fail(), faults) ?? faults.fail()
  );
}
const regionsOf = (...written) => parseRegions(settingOf(written, { file: 'test' }), new Faults()) ?? [];
const placesOf = (limits, on = geometry) =>
  findRegionGates(regionsOf({ class: 'noise', ...limits })[0], on).map((index) => [
    Math.floor(index / 20),
    index % 20,
  ]);

describe('the gates of a region', () => {
  it.each([
    [
      [20, 40],
      [2, 3, 4],
    ],
    [
      [340, 10],
      [0, 1, 34, 35],
    ],
    [
      [-20, 10],
      [0, 1, 34, 35],
    ],
    [
      [350, 360],
      [0, 35],
    ],
    [[21, 29], []],
    [[0, 360], [...Array(36).keys()]],
  ])('run clockwise over azimuths %j, ends included', (azimuth, rays) => {
    expect(placesOf({ azimuth, range: ['1 km', '1 km'] }).map(([ray]) => ray)).toEqual(rays);
  });

  it('include both ends of the range, and an azimuth that single precision cannot hold', () => {
    const uneven = buildSweep({ ...grid, startDeg: 70.2 }).geometry;
    expect(placesOf({ azimuth: [70.2, 70.2], range: ['3 km', '5000 m'] }, uneven)).toEqual([
      [0, 2],
      [0, 3],
      [0, 4],
    ]);
  });

  it('are chosen by elevation in an RHI', () => {
    const rhi = buildSweep({ ...grid, mode: 'rhi', rayCount: 10 }).geometry;
    expect(placesOf({ elevation: [15, 30], range: ['2 km', '2 km'] }, rhi)).toEqual([
      [2, 1],
      [3, 1],
    ]);
  });

  it('lie east and north as a polygon says, also on its edge and outside its notch', () => {
    const notched = [
      [2.5, 0],
      [8.5, 0],
      [8.5, 0.1],
      [2.5, 0.1],
    ];
    expect(placesOf({ polygon: notched })).toEqual([2, 3, 4, 5, 6, 7].map((gate) => [9, gate]));
    const bracket = [
      [-0.1, 1.5],
      [0.2, 1.5],
      [0.2, 5.5],
      [-0.1, 5.5],
      [-0.1, 4.5],
      [0.1, 4.5],
      [0.1, 2.5],
      [-0.1, 2.5],
    ];
    expect(placesOf({ polygon: bracket })).toEqual([
      [0, 1],
      [0, 4],
    ]);
  });

  it('are placed by ground distance, which is half the range at 60 degrees', () => {
    const steep = { ...geometry, fixedAngleDeg: 60 };
    expect(
      placesOf(
        {
          polygon: [
            [-0.1, 4.9],
            [0.1, 4.9],
            [0, 5.1],
          ],
        },
        steep,
      ),
    ).toEqual([[0, 9]]);
  });
});

it('joins regions of one name into a row, and lets a later region cut a hole in it', () => {
  const regions = regionsOf(
    { class: 'weather', name: 'rain', azimuth: [0, 0], range: ['1 km', '3 km'] },
    { class: 'weather', name: 'rain', azimuth: [0, 0], range: ['3 km', '5 km'] },
    { class: 'ground_clutter', sweeps: [1], azimuth: [0, 0], range: ['2 km', '2 km'] },
  );
  const rows = (sweep) => findRegionRows(regions, sweep, geometry).map(({ name, gates }) => [name, ...gates]);
  expect(rows(0)).toEqual([['rain', 0, 1, 2, 3, 4]]);
  expect(rows(1)).toEqual([
    ['rain', 0, 2, 3, 4],
    ['ground_clutter', 1],
  ]);
  expect([...rasteriseRegions(regions, 1, geometry).slice(0, 6)]).toEqual([1, 2, 1, 1, 1, Number.NaN]);
});

it.each([
  ['{ class: see_clutter }', /r.yaml:4:\d+: class: "see_clutter" is not allowed.*sea_clutter/],
  ['{ class: noise, range: [14, 48] }', /r.yaml:4:\d+: range: 14 needs a unit/],
  ['{ class: noise, range: [9 km, 2 km] }', /r.yaml:4:\d+: range: write the nearer range first/],
  ['{ class: noise, azimuth: [10] }', /r.yaml:4:\d+: azimuth: wanted two values/],
  ['{ class: noise, azimut: [1, 2] }', /r.yaml:4:\d+: unknown key "azimut".*"azimuth"/],
  ['{ class: noise, polygon: [[0, 0], [1, 1]] }', /r.yaml:4:\d+: polygon: needs at least 3 corners/],
  ['{ class: noise, name: rain }', /r.yaml:4:\d+: an earlier region called "rain" is weather/],
])('names the line of the fault in %s', (line, message) => {
  expect(() => read(`version: 1\nregions:\n  - { class: weather, name: rain }\n  - ${line}\n`)).toThrow(
    message,
  );
});

it('reads back what it writes, whatever the names hold', () => {
  const tenths = fc.integer({ min: 0, max: 3600 }).map((count) => count / 10);
  const name = fc.string({ minLength: 1 }).filter((text) => text === text.trim());
  const region = fc.record({
    class: fc.constant('biological' as const),
    name,
    azimuthDeg: fc.tuple(tenths, tenths),
    rangeM: fc.constant([250, 48_000] as const),
    polygonKm: fc.array(fc.tuple(tenths, tenths), { minLength: 3 }),
  });
  fc.assert(
    fc.property(name, fc.array(region, { maxLength: 3 }), (scan, regions) => {
      expect(read(formatRegionsFile({ scan, regions }))).toEqual({ scan, regions });
    }),
    { seed: 1, numRuns: 40 },
  );
});
