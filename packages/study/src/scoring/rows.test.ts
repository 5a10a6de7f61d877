import { REGION_CLASSES } from '@echosift/regions';
import { buildSweep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { regridLabels } from '../scans/regrid-labels.ts';
import { countByLabel, deriveTruth, findScoredGates, scoreByLabel, summariseRows } from './index.ts';

const NONE = Number.NaN;
const field = (values, classes = REGION_CLASSES) => ({
  values: Float32Array.from(values),
  unit: '1',
  classes,
});
const row = (name, gates, removedGates, namedGates = 0) => ({
  class: name,
  isWeather: name === 'weather',
  gates,
  removedGates,
  namedGates,
});

it('counts a gate as removed by the cleaned reflectivity, and as named by the name of its class', () => {
  const labels = field([1, 1, 6, 6, 6, NONE]);
  const sweep = buildSweep({ rayCount: 1, gateCount: 6, fields: { DBZH: 20 } });
  const ownCodes = [
    { code: 6, name: 'weather' },
    { code: 9, name: 'noise', removed: true },
  ];
  const arm = {
    classes: field([6, 6, 9, 6, 6, 9], ownCodes),
    cleaned: field([NONE, 20, NONE, NONE, 20, NONE]),
  };
  expect(countByLabel(findScoredGates(deriveTruth(labels, sweep), sweep), labels, arm)).toEqual([
    row('weather', 2, 1, 2),
    row('noise', 3, 2, 1),
  ]);
});

it('gives each row one vote, and expects no name for not_weather', () => {
  const rows = [
    row('noise', 100, 100, 50),
    row('weather', 50, 25),
    row('weather', 5000, 0),
    row('not_weather', 400, 200, 400),
  ];
  expect(summariseRows(rows)).toEqual({
    weatherRows: 2,
    nonWeatherRows: 2,
    weatherLost: 0.25,
    worstRow: 0.5,
    nonWeatherRemoved: 0.75,
    named: 0.5,
  });
  expect(scoreByLabel(rows)[0]).toEqual({
    class: 'weather',
    rows: 2,
    gates: 5050,
    removed: 0.25,
    named: NONE,
  });
});

it('lays labels on coarser gates by the nearest centre', () => {
  const from = buildSweep({
    rayCount: 2,
    gateCount: 4,
    firstGateM: 0,
    gateSpacingM: 100,
    startDeg: 0,
    stepDeg: 10,
  }).geometry;
  const to = buildSweep({
    rayCount: 1,
    gateCount: 3,
    firstGateM: 60,
    gateSpacingM: 200,
    startDeg: 8,
  }).geometry;
  expect([...regridLabels(field([0, 0, 0, 0, 1, 2, 3, 4]), from, to).values]).toEqual([2, 4, NONE]);
});
