import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Queue } from 'bullmq';
import { onTestFinished } from 'vitest';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';
import { startForTest, until } from './site.fixture.ts';

export const describeWithRedis = describeWith(
  'redis-server',
  spawnSync('redis-server', ['--version']).status === 0,
);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis of the test's own, on the loopback address. Without further settings it keeps nothing. */
export async function startRedis(...settings: string[]) {
  const port = await freePort();
  const words = [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--save',
    '',
    '--dir',
    scratchFolder(),
    ...settings,
  ];
  let server: ReturnType<typeof startForTest>;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      server = startForTest('redis-server', words);
      await until(() => server.said.stdout).toMatch(/Ready to accept/);
    },
    async kill() {
      server.child.kill('SIGKILL');
      await server.ended;
    },
  };
  await redis.start();
  return redis;
}

/** Shortens the time for which a job that every worker has refused waits for another. */
export const QUICK = ['--takeover', '3s'];

export const submit = (site, url: string, ...words: string[]) =>
  site.run('submit', 'in', '-o', 'out', '--json', '--redis', url, ...words);

export function openQueue(port: number) {
  const queue = new Queue('echosift', { connection: { host: '127.0.0.1', port } });
  queue.on('error', () => {});
  onTestFinished(() => void queue.disconnect());
  return queue;
}

/** A worker that may read the whole site and write in its `out/`. */
export async function startWorker(site, url: string, ...words: string[]) {
  site.put('out/.echosift/keep');
  const worker = site.start(
    'worker',
    '--redis',
    url,
    '--read',
    '.',
    '--write',
    'out',
    '--jobs',
    '1',
    ...words,
  );
  await until(() => worker.said.stderr).toMatch(/working for/);
  return worker;
}
