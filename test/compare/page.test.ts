import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSweep } from '@echosift/testkit';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { CHROMIUM, launchChromium } from '../support/browser.ts';
import { echosift, succeed } from '../support/command.ts';
import { convertTo } from '../support/convert.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { writeRules, writeScan } from './scans.fixture.ts';

const SCAN = '=1+1<script>window.ran=1;<!--';
const RULES = '=1+1,"<script>window.ran=2;<img src=x onerror=ran=3>';
const folder = scratchFolder();

beforeAll(async () => {
  await writeScan(folder, SCAN);
  writeRules(folder, 'lax.yaml', 0.7);
  writeRules(folder, `${RULES}.yaml`, 0.9);
  const input = ['--input', `${SCAN}.nc`, '--labels', 'doppler-filter'];
  await succeed(echosift(folder, 'compare', 'lax.yaml', `${RULES}.yaml`, ...input, '-o', 'out'));
  await succeed(echosift(folder, 'run', `${SCAN}.nc`, '--format', 'html', '-o', 'out'));
});

it('no cell of the CSV is a formula', () => {
  const lines = readFileSync(join(folder, 'out/compare.csv'), 'utf8').trimEnd().split('\n');
  const cellsOf = (line: string) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(
      ([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"'),
    );
  const rows = lines.map(cellsOf);
  expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
  expect(rows.flat()).toEqual(expect.arrayContaining([`'${RULES}`, `'${SCAN}.nc`]));
  expect(rows.flat().filter((cell) => /^\s*[=+@-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
});

describeWith('chromium', CHROMIUM !== undefined)('in a browser with no network', () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  /** `faults` gathers every request but that for the page, and every error. */
  async function open(name: string) {
    const url = pathToFileURL(join(folder, 'out', name)).href;
    const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 1600 } });
    page.setDefaultTimeout(120_000);
    const faults: string[] = [];
    await page.route('**/*', (route) => {
      if (route.request().isNavigationRequest()) return route.continue();
      faults.push(route.request().url());
      return route.abort();
    });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    await page.goto(url);
    await page.waitForSelector('.viewer[aria-busy=false]');
    const canvas = page.locator('canvas').first();
    /** The whole view is 80 km across, about the radar. Returns the readout. */
    const pointEast = async (eastKm: number) => {
      const { width, height } = await canvas.boundingBox();
      await canvas.hover({ position: { x: width * (0.5 + eastKm / 81.6), y: 0.497 * height } });
      return (await page.locator('.readout').innerText()).replace(/\s+/g, ' ');
    };
    return { page, faults, canvas, pointEast };
  }

  it('the comparison shows names as text, and a gate with its inputs and scores', async () => {
    const { page, faults, pointEast } = await open('compare.html');
    expect(await page.locator('h1').innerText()).toBe(`lax against ${RULES}`);
    expect(await page.getByLabel('Sweep').textContent()).toContain(SCAN);
    expect(await page.locator('.roc .curve').count()).toBe(2);
    const readout = await pointEast(7.5);
    expect(readout).toContain('range 7.50 km label ground_clutter Fields DBTH 25.00 dBZ RHOHV 0.85');
    expect(readout).toContain('lax class weather weather score 1.00 ground_clutter score 0.00');
    expect(readout).toContain(`${RULES} class ground_clutter weather score 0.25 ground_clutter score 0.75`);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(await page.locator('script, img').count()).toBe(2);
    expect(faults).toEqual([]);
  });

  it('zooming one panel zooms all', async () => {
    const { page, canvas, pointEast } = await open('compare.html');
    // The disagreement is a ring from 5 to 13 km, in the colour of "only the second removes".
    const isRingAt30Km = () =>
      page
        .locator('canvas')
        .last()
        .evaluate((last: HTMLCanvasElement) => {
          const { data } = last.getContext('2d').getImageData(0.86 * last.width, 0.47 * last.height, 1, 1);
          return data[0] > 2 * data[2];
        });
    expect(await isRingAt30Km()).toBe(false);
    await pointEast(0);
    await page.mouse.wheel(0, -600);
    await expect.poll(isRingAt30Km, { timeout: 60_000 }).toBe(true);
    await canvas.dblclick();
    await expect.poll(isRingAt30Km, { timeout: 60_000 }).toBe(false);
  });

  it('run --format html gives the viewer, and records how it was made', async () => {
    const { page, faults, pointEast } = await open(`${SCAN}.html`);
    expect(await page.locator('h1').innerText()).toBe(`${SCAN}.nc`);
    expect(await pointEast(37.5)).toContain(
      'paper class ground_clutter weather score 0.95 ground_clutter score 1.00',
    );
    expect((await page.locator('pre').allTextContents()).join()).toMatch(/kdp\/least-squares.*trapezoid/s);
    expect(faults).toEqual([]);
  });

  it('the viewer has the moments as read under a long chain, in large panels that keep their zoom', async () => {
    const fields = { DBZH: 30, ZDR: 1, RHOHV: 0.99, PHIDP: 20, WRADH: 2 };
    const sweep = buildSweep({ rayCount: 48, gateCount: 40, gateSpacingM: 1000, fields });
    const above = {
      ...sweep,
      geometry: {
        ...sweep.geometry,
        fixedAngleDeg: 2,
        timeMs: sweep.geometry.timeMs.map((ms) => ms + 60_000),
      },
    };
    const info = { format: 'test', startTimeMs: sweep.geometry.timeMs[0] };
    await convertTo('cfradial', { info, sweeps: [sweep, above] }, join(folder, 'two'));
    await succeed(echosift(folder, 'run', 'two.nc', '-p', 'qc-chain', '--format', 'html', '-o', 'out'));
    const { page, canvas, pointEast } = await open('two.html');
    expect(await page.getByLabel('Picture').first().locator('option').allTextContents()).toEqual(
      expect.arrayContaining(Object.keys(fields)),
    );
    expect((await canvas.boundingBox()).width).toBeGreaterThan(480);
    await pointEast(0);
    await page.mouse.wheel(0, -600);
    await expect.poll(() => pointEast(31), { timeout: 60_000 }).toContain('range 9.50 km');
    await page.getByLabel('Sweep').selectOption({ index: 1 });
    await expect.poll(() => page.locator('.readout').innerText(), { timeout: 60_000 }).not.toContain('9.50');
    expect(await pointEast(31)).toContain('range 9.50 km');
  });
});
