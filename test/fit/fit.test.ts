import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { echosift, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

const folder = scratchFolder();
const SMALL = ['--rays', '90', '--gates', '150', '--gate-spacing', '300m', '--pulses', '32'];
const LABELLED = ['--input', 'scans', '--labels', 'truth'];
const fit = async (...words: string[]) =>
  JSON.parse(await succeed(echosift(folder, 'fit', '--json', ...words)));
const text = (name: string) => readFileSync(join(folder, name), 'utf8');

beforeAll(async () => {
  mkdirSync(join(folder, 'scans'));
  for (const seed of ['1', '2', '3'])
    await succeed(echosift(folder, 'simulate', '--seed', seed, '-o', 'scans', ...SMALL));
  await succeed(echosift(folder, 'simulate', 'wet', '--scene', 'rain', '-o', '.', ...SMALL));
});

it("learns a rule set that beats the paper's on files left out, and whose score compare confirms", async () => {
  const { inFit, leftOut, leftOutUnit, groups } = await fit('paper', ...LABELLED, '-o', 'learnt.yaml');
  expect([leftOutUnit, groups.length]).toEqual(['file', 3]);
  const { arms } = JSON.parse(
    await succeed(echosift(folder, 'compare', 'paper', 'learnt.yaml', ...LABELLED, '--json')),
  );
  expect(arms[1].skill).toBeCloseTo(inFit.skill, 6);
  expect(leftOut.skill).toBeGreaterThan(arms[0].skill + 0.1);
  expect(leftOut.skill).not.toBe(inFit.skill);
  expect(Object.keys(parse(text('learnt.yaml')).classes.ground_clutter.rules).sort()).toEqual([
    'kdp',
    'rhohv',
    'z',
    'zdr',
  ]);
});

it('gives the same file again, whatever the order of the scans', async () => {
  const scans = [1, 2, 3].map((seed) => `scans/mixed-${seed}.iwrf_ts`);
  await fit('--input', ...scans, '--labels', 'truth', '-o', 'a.yaml');
  await fit('--input', ...scans.toReversed(), '--labels', 'truth', '-o', 'b.yaml');
  expect(text('b.yaml')).toBe(text('a.yaml'));
});

it('keeps to a limit on weather lost, at a cost in clutter found', async () => {
  const free = await fit(...LABELLED);
  const held = await fit(...LABELLED, '--max-weather-lost', '0.2%');
  expect(free.inFit.weatherLost).toBeGreaterThan(0.002);
  expect(held.inFit.weatherLost).toBeLessThanOrEqual(0.002);
  expect(held.inFit.clutterFound).toBeLessThan(free.inFit.clutterFound);
});

it('leaves out sectors when there is one scan, and says what that is worth', async () => {
  const said = await succeed(
    echosift(folder, 'fit', '--input', 'scans/mixed-1.iwrf_ts', '--labels', 'truth'),
  );
  expect(said).toMatch(/each sector left out in turn.*expect less skill on other days/s);
});

it('says so when the labels have only one class', async () => {
  expect(await echosift(folder, 'fit', '--rain', 'wet.iwrf_ts')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no gate as clutter'),
  });
});
