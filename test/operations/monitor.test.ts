import { renameSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { succeed } from '../support/command.ts';
import { describeWithRedis, startRedis, startWorker, submit } from './redis.fixture.ts';
import { openSite, scanBytes, until } from './site.fixture.ts';

/** Two sound scans, of which the later began at 00:02 on 1 June 2024, a damaged one and a bad file. */
async function openMixedSite() {
  const site = await openSite(2);
  site.put('in/cut.h5.gz', gzipSync(await scanBytes(0)).subarray(0, -4));
  site.put('in/bad.h5', 'not radar data');
  return site;
}

/** Waits for the counts of `openMixedSite`, and returns a way to ask for the service's health. */
async function expectMetrics(service) {
  const findOrigin = () => /serving (http:\/\/127.0.0.1:\d+)/.exec(service.said.stderr)?.[1];
  await until(findOrigin).toBeDefined();
  const readMetrics = async () => {
    const text = await (await fetch(`${findOrigin()}/metrics`)).text();
    return Object.fromEntries(
      [...text.matchAll(/^echosift_(\w+).* (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
    );
  };
  await until(readMetrics).toMatchObject({
    scans_done_total: 3,
    scans_failed_total: 1,
    scans_damaged_total: 1,
    scan_latency_seconds_count: 3,
  });
  const ageNowS = () => (Date.now() - Date.UTC(2024, 5, 1, 0, 2)) / 1000;
  const [beforeS, metrics, afterS] = [ageNowS(), await readMetrics(), ageNowS()];
  expect(metrics.radar_last_scan_age_seconds).toSatisfy((ageS) => ageS >= beforeS && ageS <= afterS);
  expect(metrics.scan_latency_seconds_sum).toBeGreaterThan(0);
  return async () => (await fetch(`${findOrigin()}/health`)).status;
}

it('watch serves its counts on loopback, and is unhealthy while its folder is gone', async () => {
  const site = await openMixedSite();
  const watch = site.start(
    'watch',
    'in',
    '-o',
    'out',
    '-j',
    '1',
    '--settle',
    '50ms',
    '--poll',
    '50ms',
    '--metrics',
    '0',
  );
  const readHealth = await expectMetrics(watch);
  expect(await readHealth()).toBe(200);
  renameSync(site.path('in'), site.path('gone'));
  await until(readHealth).toBe(503);
  watch.child.kill('SIGTERM');
  expect((await watch.ended).code).toBe(0);
});

describeWithRedis('a worker', () => {
  it('serves its counts on loopback, and is unhealthy while Redis is away', async () => {
    const [site, redis] = [await openMixedSite(), await startRedis()];
    const worker = await startWorker(site, redis.url, '--metrics', '0');
    await succeed(submit(site, redis.url));
    const readHealth = await expectMetrics(worker);
    expect(await readHealth()).toBe(200);
    await redis.kill();
    await until(readHealth).toBe(503);
    await redis.start();
    await until(readHealth).toBe(200);
  });
});
