import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSweep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { EchoTally } from '../../plugins/qc/src/clutter-map/tally.ts';
import { echosift, ROOT, succeed } from '../support/command.ts';
import { convertTo } from '../support/convert.ts';
import { dataPath, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { runSteps, volumeOf } from './steps.ts';

const NONE = Number.NaN;
/** Written with Python's json and zlib. Every later echosift must read it. */
const VERSION_1 = join(ROOT, 'test/qc/version-1.clutter.json');
const HILL = { radarName: 'Hill', site: { latitudeDeg: 50, longitudeDeg: 7, altitudeM: 100 } };
const DALE = { radarName: 'Dale', site: { ...HILL.site, latitudeDeg: 50.1 } };

const mapped = (input, file = VERSION_1) =>
  runSteps(
    input,
    { map: { use: 'qc/clutter-map', with: { file } } },
    { MAP: 'map', Z: ['read.DBTH', 'read.DBZH'] },
  );
const scanOf = (recipe, info = HILL) =>
  volumeOf([buildSweep({ rayCount: 4, gateCount: 4, fields: { DBZH: 0 }, ...recipe })], info);
const percentOf = ({ values }) => Array.from(values, (share: number) => Math.round(100 * share));

describe('a map of version 1', () => {
  it.each([
    ['its own', {}, [0, 10, 20, 30, 100, 0, 50, NONE, 0, 0, 0, 0, 1, 2, 3, 4]],
    ['coarser', { rayCount: 2, gateCount: 3, gateSpacingM: 500 }, [100, 50, NONE, 2, 4, NONE]],
    [
      'finer',
      { rayCount: 3, startDeg: 359.5, stepDeg: 1, gateSpacingM: 125 },
      [1, 1, 2, 2, 0, 0, 10, 10, 0, 0, 10, 10],
    ],
    // The first ray of each reaches across north, and covers the map's last and first rays.
    ['wide, from 1 degree,', { rayCount: 2, startDeg: 1 }, [1, 10, 20, 30, 100, 0, 50, 0]],
    ['wide, from 359 degrees,', { rayCount: 2, startDeg: 359 }, [1, 10, 20, 30, 100, 0, 50, 0]],
    [
      "an RHI's",
      { mode: 'rhi', fixedAngleDeg: 40, rayCount: 2, stepDeg: 1 },
      [0, 10, 20, 30, NONE, NONE, NONE, NONE],
    ],
  ])('is laid on %s rays and gates', async (_name, recipe, expected) => {
    expect(percentOf((await mapped(scanOf(recipe))).MAP)).toEqual(expected);
  });

  it.each([
    [scanOf({}, DALE), 'it is of Hill at 50.000, 7.000, and the scan is of Dale at 50.100'],
    [scanOf({ fixedAngleDeg: 1.5 }), 'more than 0.3 deg from its own: 0.5'],
  ])('is not used where it does not belong (%#)', async (scan, reason) => {
    const { MAP, said } = await mapped(scan);
    expect(MAP).toBeUndefined();
    expect(said).toContain(reason);
  });

  it('says so when the radar cannot be checked', async () => {
    expect((await mapped(scanOf({}, {}))).said).toContain('used unchecked');
  });

  it.each([
    [/"layers[\s\S]*/, '', 'not a whole clutter map'],
    ['"version": 1', '"version": 2', 'it is of version 2'],
    ['"rayCount": 4', '"rayCount": 3', 'does not hold 12 percentages'],
    ['"rayCount": 4', '"rayCount": 5', 'does not hold 20 percentages'],
    ['"gateCount": 4', '"gateCount": 4e9', 'layers.0.gateCount'],
  ])('is refused with %s as %s', async (from, to, reason) => {
    const path = join(scratchFolder(), 'map.json');
    writeFileSync(path, readFileSync(VERSION_1, 'utf8').replace(from, to));
    await expect(mapped(scanOf({}), path)).rejects.toThrow(reason);
  });
});

it("counts a ray just west of north for the map's ray just east of it", () => {
  const tally = new EchoTally(10);
  for (const [startDeg, DBTH] of [
    [1, 0],
    [359, 30],
  ]) {
    const { geometry, fields } = buildSweep({ rayCount: 36, gateCount: 1, startDeg, fields: { DBTH } });
    tally.add(geometry, fields.get('DBTH'));
  }
  expect([...tally.layers()[0].percent]).toEqual(new Array(36).fill(50));
});

it('counts the scans of one radar, and names one of another', async () => {
  const folder = scratchFolder();
  const paths = [];
  for (const [day, radar] of [HILL, HILL, HILL, HILL, DALE].entries()) {
    // On the second ray, gate g has echo on g of the four days.
    const DBTH = (ray, gate) => (ray === 1 && gate > day ? 30 : 5);
    const scan = scanOf({ gateCount: 5, fields: { DBTH } }, { ...radar, startTimeMs: day * 86_400_000 });
    paths.push(await convertTo('cfradial', scan, join(folder, `day-${day}`)));
  }
  const { code, stderr } = await echosift(folder, 'clutter-map', ...paths);
  expect(code).toBe(1);
  expect(stderr).toMatch(/day-4.*is of Dale.*the map is of Hill/);
  const { MAP } = await mapped(scanOf({ gateCount: 5 }), join(folder, 'clutter-map.json'));
  expect(percentOf(MAP).slice(0, 10)).toEqual([0, 0, 0, 0, 0, 0, 25, 50, 75, 100]);
  expect((await echosift(folder, 'clutter-map', paths[0], '-o', paths[0])).stderr).toContain(
    'it is an input',
  );
}, 60_000);

describeWithData('a map of real clear air', () => {
  it.each([
    ['odim/sehem_scan_20200414T160000Z.h5', 0.99],
    ['nexrad/KLOT20220317_000842_V06', 0.9],
  ])(
    'of %s lies on its echo',
    async (file, leastShare) => {
      const folder = scratchFolder();
      await succeed(echosift(folder, 'clutter-map', dataPath(file), '--sweeps', '0'));
      const { MAP, Z } = await mapped(dataPath(file), join(folder, 'clutter-map.json'));
      const onEcho = MAP.values.filter((share, gate) => share === 1 && Z.values[gate] > 10).length;
      expect(onEcho / Z.values.filter((zDbz) => zDbz > 10).length).toBeGreaterThan(leastShare);
      expect(onEcho / MAP.values.filter((share) => share === 1).length).toBeGreaterThan(leastShare);
    },
    60_000,
  );
});
