import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/folders.ts';

const CLUTTER = '213,94,0';
const WEATHER = '86,180,233';
// Clutter from north to east, rain elsewhere.
const inQuadrant = (clutter: number, rain: number) => (ray: number) => (ray < 9 ? clutter : rain);
const SWEEP = buildSweep({
  rayCount: 36,
  fields: { DBZH: inQuadrant(50, 25), ZDR: inQuadrant(-9, 1), RHOHV: inQuadrant(0.7, 0.99) },
});

async function draw(sweeps, set = {}, radarName = 'test') {
  const pipeline = await loadPipeline('paper', {
    formats: ['png'],
    set: { 'writers.png.width': 600, ...set },
  });
  return pipeline.write(
    { info: { format: 'test', startTimeMs: 0, radarName }, sweeps },
    { to: join(scratchFolder(), 'scan') },
  );
}

/** Of a picture with one panel, by shares of its width and height. */
async function coloursOf(sweep, field: string, set = {}) {
  const [path] = await draw([sweep], { 'writers.png.fields': [field], ...set }, '<b>&"');
  const { width, height, data } = PNG.sync.read(readFileSync(path));
  return (x: number, y: number) => {
    const offset = 4 * (Math.round(y * height) * width + Math.round(x * width));
    return data.subarray(offset, offset + 3).join();
  };
}

it('draws gates without a class pale, unless told not to', async () => {
  const sweep = buildSweep({ rayCount: 36, fields: { DBZH: inQuadrant(0, 25), ZDR: 5, RHOHV: 0.99 } });
  const [pale, plain] = [
    await coloursOf(sweep, 'ZDR'),
    await coloursOf(sweep, 'ZDR', { 'writers.png.pale': false }),
  ];
  expect(Math.min(...pale(0.61, 0.45).split(',').map(Number))).toBeGreaterThan(215);
  expect([pale(0.39, 0.45), plain(0.61, 0.45)]).toEqual([plain(0.39, 0.45), plain(0.39, 0.45)]);
});

it('paints each class where it lies, with north up and east to the right', async () => {
  const colourAt = await coloursOf(SWEEP, 'echo_class');
  expect([colourAt(0.61, 0.45), colourAt(0.39, 0.45), colourAt(0.61, 0.66)]).toEqual([
    CLUTTER,
    WEATHER,
    WEATHER,
  ]);
});

it('numbers the pictures of a volume, and records the pipeline in each', async () => {
  const paths = await draw([SWEEP, SWEEP]);
  expect(paths.map((path) => basename(path))).toEqual(['scan.sweep00.png', 'scan.sweep01.png']);
  expect(readFileSync(paths[1], 'latin1')).toMatch(/echosift_pipeline.*kdp\/least-squares.*trapezoid/s);
});

it('draws what it can of a name in a script that the font lacks, and never empty boxes', async () => {
  const pixelsOf = async (name?: string) => {
    const [path] = await draw([SWEEP], { 'writers.png.fields': ['DBZH'] }, name);
    return PNG.sync.read(readFileSync(path)).data;
  };
  expect((await pixelsOf('成都 Z9280')).equals(await pixelsOf('Z9280'))).toBe(true);
  expect((await pixelsOf('관악산')).equals(await pixelsOf(''))).toBe(true);
  expect((await pixelsOf('Внуково')).equals(await pixelsOf(''))).toBe(false);
});
