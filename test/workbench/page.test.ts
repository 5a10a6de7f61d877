import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPipeline } from '@echosift/echosift';
import { decodeFrame } from '@echosift/workbench/protocol/frame';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { writeRules, writeScan } from '../compare/scans.fixture.ts';
import { CHROMIUM, launchChromium } from '../support/browser.ts';
import { echosift, ROOT, succeed } from '../support/command.ts';
import { dataPath, describeWith, describeWithData } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { openPage, startWorkbench } from './workbench.fixture.ts';

const MARKUP = '<img src=x onerror=ran=1>';

describeWith('chromium', CHROMIUM !== undefined)('in a browser', () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  describeWithData('on BoXPol', () => {
    it('labels, tunes and saves, and the command that it shows gives the classes that it showed', async () => {
      const folder = scratchFolder();
      mkdirSync(join(folder, 'scans'));
      cpSync(dataPath('gamic/2014-08-10--182000.ppi.mvol'), join(folder, 'scans/boxpol.mvol'));
      const { page, faults, settle, press, drag } = await openPage(
        browser,
        (await startWorkbench(folder, 'scans')).address,
      );
      const canvas = page.locator('canvas').first();
      const readScores = () => page.locator('footer output').allInnerTexts();
      const readClassPixels = () =>
        page
          .locator('canvas')
          .last()
          .evaluate((own: HTMLCanvasElement) => own.toDataURL());

      // A sector of rain to the north-east, and a polygon of clutter to the north-west.
      await press('Label');
      await drag(canvas, [0.51, 0.42], [0.7, 0.43]);
      await press('ground clutter');
      await press('Polygon');
      const { width, height } = await canvas.boundingBox();
      for (const [across, down] of [
        [0.42, 0.4],
        [0.49, 0.4],
        [0.49, 0.49],
        [0.42, 0.4],
      ])
        await canvas.click({ position: { x: across * width, y: down * height } });
      await press('Save regions');
      await page.waitForSelector('.badge.saved');
      expect(readFileSync(join(folder, 'scans/regions/boxpol.yaml'), 'utf8')).toMatch(
        /scan: ..\/boxpol.mvol.*weather.*azimuth.*ground_clutter.*polygon/s,
      );

      await press('Tune');
      const [scoresBefore, pixelsBefore] = [await readScores(), await readClassPixels()];
      const corner = page.getByRole('slider', { name: 'weather rhohv corner 2' });
      const answered = page.waitForResponse(/\/view/);
      await drag(corner, [0.5, 0.5], [2.2, 0.5]);
      const shownCodes = decodeFrame(new Uint8Array(await (await answered).body()).buffer).layers.classes
        .codes;
      const [scores, pixels, value] = [
        await readScores(),
        await readClassPixels(),
        await corner.getAttribute('aria-valuenow'),
      ];
      expect(Number(value)).toBeGreaterThan(0.9);
      expect(Number.parseFloat(scores[0])).toBeGreaterThan(Number.parseFloat(scoresBefore[0]));
      expect(pixels === pixelsBefore).toBe(false);
      expect(await page.locator('.steps-run').innerText()).toBe('Ran classify, clean');

      await page.reload();
      await settle();
      expect([await readScores(), (await readClassPixels()) === pixels]).toEqual([scores, true]);

      await press('Keep');
      await press('Save rule set');
      const [, ...words] = (await page.locator('.command').innerText()).split(' ');
      const shipped = readFileSync(join(ROOT, 'pipelines/rules/shi-xband.yaml'), 'utf8');
      expect(readFileSync(join(folder, 'scans/my-rules.yaml'), 'utf8')).toBe(
        shipped.replace('[0.7, 0.85, 1, 1]', `[0.7, ${value}, 1, 1]`),
      );
      await succeed(echosift(folder, ...words));
      const convert = await loadPipeline('convert');
      const [[written], [original]] = [
        (await convert.run(join(folder, 'cleaned/boxpol.nc'))).sweeps,
        (await convert.run(join(folder, 'scans/boxpol.mvol'))).sweeps,
      ];
      // The output has its rays in order of time.
      const { azimuthDeg, gateCount } = written.geometry;
      const rays = Array.from(azimuthDeg, (deg) => original.geometry.azimuthDeg.indexOf(deg));
      const differing = written.fields.get('ECHO_CLASS').values.filter((code, gate) => {
        const shown = shownCodes[rays[Math.floor(gate / gateCount)] * gateCount + (gate % gateCount)];
        return Number.isNaN(code) ? !(shown > 253) : code !== shown;
      });
      expect([shownCodes.length, differing.length]).toEqual([360_000, 0]);
      expect(faults).toEqual([]);
    });
  });

  it("moves a polygon's outline with the zoom", async () => {
    const folder = scratchFolder();
    await writeScan(folder, 'a');
    writeFileSync(
      join(folder, 'labels.yaml'),
      'version: 1\nscan: a.nc\nregions: [{ class: weather, polygon: [[-5, -5], [5, -5], [0, 5]] }]',
    );
    const { page, press } = await openPage(browser, (await startWorkbench(folder)).address);
    await press('Label');
    const readWidth = async () => (await page.locator('.outline polygon').first().boundingBox()).width;
    const before = await readWidth();
    await page.locator('canvas').first().focus();
    for (const key of '+++') await page.keyboard.press(key);
    await expect.poll(readWidth, { timeout: 20_000 }).toBeGreaterThan(1.5 * before);
  });

  it('works by keyboard, keeps its zoom, asks before replacing, and shows text from files as text', async () => {
    const folder = scratchFolder();
    await Promise.all([writeScan(folder, `a${MARKUP}`), writeScan(folder, 'b', { minute: 1 })]);
    writeFileSync(join(folder, `z${MARKUP}.bin`), 'not radar data');
    writeRules(folder, 'mine.yaml', 0.7);
    writeFileSync(
      join(folder, 'labels.yaml'),
      `version: 1\nscan: b.nc\nregions: [{ class: weather, name: "${MARKUP}" }]`,
    );
    const { address } = await startWorkbench(folder, '--set', 'classify.rules=mine.yaml');
    const { page, faults, settle, press } = await openPage(browser, address);
    const type = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
      await settle();
    };
    const times = (count: number, key: string) => Array(count).fill(key);
    const readGate = () => page.getByRole('region', { name: 'Gate' }).innerText();
    expect(await page.locator('aside h2').first().innerText()).toBe(`a${MARKUP}.nc`);

    // The whole view is about 82 km across, and a key moves the cursor by a fiftieth of it.
    await page.locator('canvas').first().focus();
    await type('+', '+', ...times(4, 'ArrowRight'), 'Enter');
    expect(await readGate()).toMatch(/3\.50 km.*ground_clutter/s);
    await type('Escape', '.', 'Enter');
    expect([await page.locator('aside h2').first().innerText(), await readGate()]).toEqual([
      'b.nc',
      expect.stringContaining('3.50 km'),
    ]);

    await type('Escape', '2', 'Enter', ...times(8, 'ArrowRight'), ...times(8, 'ArrowDown'), 'Enter');
    expect(await page.locator('.regions .grow > .grow').allInnerTexts()).toEqual([MARKUP, 'weather 1']);
    expect(await page.getByLabel('Azimuth from').inputValue()).toBe('90');
    await type('Control+z');
    expect(await page.locator('.regions li').count()).toBe(1);

    await type('3');
    await page.getByRole('slider', { name: 'threshold' }).focus();
    await type('ArrowRight', 'ArrowRight');
    await press('Pipeline');
    await page.getByLabel('Pipeline text').focus();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('  MARGIN: classify.mar');
    await settle();
    expect(await page.locator('.faults').innerText()).toMatch(/^Line \d+: .*"mar"/);
    await page.locator('.cm-tooltip-autocomplete').getByText('classify.margin').click();
    await settle();
    expect(await page.locator('.faults').innerText()).toContain('No faults');
    expect(await page.locator('.graph strong').allInnerTexts()).toEqual([
      'read',
      'moments',
      'kdp',
      'classify',
      'clean',
    ]);

    await press('Keep');
    await press('Save rule set');
    await page.getByText('mine.yaml exists.').waitFor();
    expect(readFileSync(join(folder, 'mine.yaml'), 'utf8')).toContain('"threshold":0.5,');
    await press('Replace it');
    await page.waitForSelector('[aria-label="Rule set"] .badge:not(.unsaved)');
    expect(readFileSync(join(folder, 'mine.yaml'), 'utf8')).toContain('"threshold":0.52,');
    expect(existsSync(join(folder, 'my-paper.yaml'))).toBe(false);

    await press('Next scan');
    expect(await page.locator('.failures').innerText()).toContain(`z${MARKUP}.bin`);
    await press('Previous scan');
    expect(await page.locator('.failures').innerText()).toBe('');
    expect([await page.evaluate('window.ran'), await page.locator('img[src=x]').count(), faults]).toEqual([
      undefined,
      0,
      [],
    ]);
  });
});
