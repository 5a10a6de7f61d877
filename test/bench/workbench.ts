// The workbench in Chromium: the time from the user's event until the panels show its result.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Page } from 'playwright-core';
import { CHROMIUM, launchChromium } from '../support/browser.ts';
import { BOXPOL, KLBB } from './commands.ts';
import { demandFile, echosift, MissingData, SCRATCH } from './processes.ts';
import type { Row } from './row.ts';

const DRAG_MOVES = 21;
const IDLE = '.panels[aria-busy=false]';

/** Runs in the page. The time ends when the frame with the new picture has been drawn. */
const START_TIMER = `window.redraw = new Promise((resolve) => {
  let startMs;
  for (const type of ['pointermove', 'keydown'])
    addEventListener(type, (event) => { startMs ??= event.timeStamp; }, { capture: true, once: true });
  const panels = document.querySelector('.panels');
  new MutationObserver((_, observer) => {
    if (startMs === undefined || panels.ariaBusy === 'true') return;
    observer.disconnect();
    setTimeout(() => resolve(performance.now() - startMs));
  }).observe(panels, { attributeFilter: ['aria-busy'] });
}); undefined`;

async function timeRedraw(page: Page, act: () => Promise<void>): Promise<number> {
  await page.evaluate(START_TIMER);
  await act();
  return page.evaluate<number>('window.redraw');
}

async function withPage(name: string, use: (page: Page) => Promise<number[]>): Promise<number[]> {
  const path = demandFile(name);
  if (!CHROMIUM) throw new MissingData('needs chromium');
  const [program, ...words] = echosift('workbench', path, '-o', SCRATCH, '--no-open', '--port', '0');
  const server = spawn(program, words, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [browser, [address]] = await Promise.all([launchChromium(), once(server.stdout, 'data')]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(String(address).trim());
    await page.waitForSelector(IDLE);
    return (await use(page)).sort((a, b) => a - b);
  } finally {
    await browser.close();
    server.kill();
  }
}

/** With two regions labelled, so that each move is scored too. No move returns to an earlier value. */
async function timeDrags(page: Page): Promise<number[]> {
  const pressMouse = async (selector: string, across: number, down: number): Promise<[number, number]> => {
    const {
      x = 0,
      y = 0,
      width = 0,
      height = 0,
    } = (await page.locator(selector).first().boundingBox()) ?? {};
    await page.mouse.move(x + across * width, y + down * height);
    await page.mouse.down();
    return [x + across * width, y + down * height];
  };
  await page.keyboard.press('2');
  for (const [name, across, rightPixels] of [
    ['weather', 0.52, 90],
    ['ground clutter', 0.48, -40],
  ] as const) {
    await page.getByRole('button', { name, exact: true }).click();
    const [x, y] = await pressMouse('canvas', across, 0.46);
    await page.mouse.move(x + rightPixels, y - 20);
    await page.mouse.up();
  }
  await page.keyboard.press('3');
  await page.waitForSelector(IDLE);
  const [x, y] = await pressMouse('[aria-label="weather z corner 3"] .dot', 0.5, 0.5);
  const timesMs: number[] = [];
  for (let move = 1; move <= DRAG_MOVES; move++)
    timesMs.push(await timeRedraw(page, () => page.mouse.move(x - 2 * move, y)));
  return timesMs;
}

/** Each sweep is seen for the first time. */
async function timeSweeps(page: Page): Promise<number[]> {
  const timesMs: number[] = [];
  while (await page.getByLabel('Next sweep').isEnabled())
    timesMs.push(await timeRedraw(page, () => page.keyboard.press(']')));
  return timesMs;
}

export async function workbenchRows(): Promise<Row[]> {
  const [drags, sweeps] = [await withPage(BOXPOL, timeDrags), await withPage(KLBB, timeSweeps)];
  const toRow = (work: string, ours: number, limitMs: number): Row => ({
    work,
    baseline: '',
    ours,
    unit: 'ms',
    target: `under ${limitMs} ms`,
    met: ours < limitMs,
  });
  return [
    toRow(`Workbench: a drag redraws BoXPol, median of ${drags.length}`, drags[drags.length >> 1], 150),
    toRow(`Workbench: a change of sweep on KLBB, slowest of ${sweeps.length}`, Math.max(...sweeps), 1000),
  ];
}
