import { once } from 'node:events';
import { decodeFrame } from '@echosift/workbench/protocol/frame';
import { afterAll } from 'vitest';
import { startEchosift } from '../support/command.ts';

const running = [];

afterAll(async () => {
  for (const { child } of running) child.kill();
  await Promise.all(running.map(({ ended }) => ended));
});

/** Starts the built command, which is stopped after the test file. */
export async function startWorkbench(folder: string, ...words: string[]) {
  const started = startEchosift(folder, 'workbench', '--no-open', '--port', '0', ...words);
  running.push(started);
  const failure = started.ended.then(({ stderr }) => new Error(stderr));
  const first = await Promise.race([once(started.child.stdout, 'data'), failure]);
  if (first instanceof Error) throw first;
  const address = new URL(first[0].trim());
  const post = (path: string, body: object) =>
    fetch(new URL(path + address.search, address), { method: 'POST', body: JSON.stringify(body) });
  /** The answer, or else an error with the server's message. */
  async function ask(path: string, body = {}) {
    const response = await post(path, body);
    if (!response.ok) throw new Error(await response.text());
    return decodeFrame(await response.arrayBuffer());
  }
  const session = await ask('/session');
  const scanId = (title: string) => session.scans.find((scan) => scan.title === title).id;
  const toDraft = (draft = {}) => ({ source: session.startPipeline, models: [], ...draft });
  const view = ({ draft = {}, ...rest } = {}) =>
    ask('/view', {
      draft: toDraft(draft),
      scan: session.scans[0].id,
      pictures: ['classes'],
      labels: [],
      kept: [],
      ...rest,
    });
  const save = ({ draft = {}, ...rest }) => ask('/save', { draft: toDraft(draft), ...rest });
  return { ...started, address, post, ask, session, scanId, toDraft, view, save };
}

/** The page on a laptop's screen. `faults` gathers its errors, and its requests to any other server. */
export async function openPage(browser, address: URL) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 680 } });
  page.setDefaultTimeout(120_000);
  const faults: string[] = [];
  page.on('request', (request) => request.url().startsWith(address.origin) || faults.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  const settle = () => page.waitForSelector('.panels[aria-busy=false]');
  const press = async (name: string) => {
    await page.getByRole('button', { name, exact: true }).click();
    await settle();
  };
  /** From one place in an element to another, each as shares of its width and height. */
  async function drag(target, from: number[], to: number[]) {
    const { x, y, width, height } = await target.boundingBox();
    await page.mouse.move(x + from[0] * width, y + from[1] * height);
    await page.mouse.down();
    await page.mouse.move(x + to[0] * width, y + to[1] * height);
    await page.mouse.up();
    await settle();
  }
  await page.goto(address.href);
  await settle();
  return { page, faults, settle, press, drag };
}
