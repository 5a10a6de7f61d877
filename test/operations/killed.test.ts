// Each run is killed while a scan is half written, and must end as if it had not been.
import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeWithRedis, startRedis, startWorker } from './redis.fixture.ts';
import { MINE, openSite, summaryOf, until } from './site.fixture.ts';

const SCANS = 26;
const MIDWAY = 13;
const WORK = [...MINE, '--format', 'cfradial,odim'];
const ON_SITE = ['in', '-o', 'out', '--json', ...WORK];
const WORKER = ['--plugin', 'mine.ts', '--takeover', '3s'];

async function stallingSite() {
  const site = await openSite(SCANS);
  const wanted = await site.undisturbed(...WORK);
  expect(Object.keys(wanted.files)).toHaveLength(2 * SCANS);
  site.put(`hold-${MIDWAY}`);
  return { site, wanted, release: () => rmSync(site.path(`hold-${MIDWAY}`)) };
}

async function killMidway(site, ...programs) {
  const id = await site.held(MIDWAY);
  const { child, ended } = programs.find((program) => program.child.pid === id);
  child.kill('SIGKILL');
  await ended;
  expect(site.files('out')).not.toContain(`s${MIDWAY}.nc`);
  expect(site.files('out').join()).toContain(`.s${MIDWAY}.part`);
}

it('a batch', async () => {
  const { site, wanted, release } = await stallingSite();
  await killMidway(site, site.start('run', ...ON_SITE, '--jobs', '2'));
  release();
  const ended = await site.run('run', ...ON_SITE, '--jobs', '2');
  expect(ended.code).toBe(0);
  expect(summaryOf(ended).skipped).toBeGreaterThanOrEqual(MIDWAY - 2);
  expect(site.contents('out')).toEqual(wanted);
});

it('a watcher', async () => {
  const { site, wanted, release } = await stallingSite();
  const watch = () => site.start('watch', ...ON_SITE, '--jobs', '2', '--settle', '50ms', '--poll', '50ms');
  await killMidway(site, watch());
  release();
  const second = watch();
  await until(() => second.said.stdout.match(/"status"/g)?.length).toBe(SCANS);
  expect(site.contents('out')).toEqual(wanted);
});

describeWithRedis('on a queue', () => {
  it('one of two workers', async () => {
    const { site, wanted, release } = await stallingSite();
    const { url } = await startRedis();
    const workers = await Promise.all([1, 2].map(() => startWorker(site, url, ...WORKER)));
    const submitter = site.start('submit', ...ON_SITE, '--redis', url, '--wait');
    await killMidway(site, ...workers);
    release();
    const ended = await submitter.ended;
    expect([ended.code, summaryOf(ended).failed]).toEqual([0, 0]);
    expect(site.contents('out')).toEqual(wanted);
  });

  async function restartUnderLoad(settings: string[], ...submitWords: string[]) {
    const { site, wanted, release } = await stallingSite();
    const redis = await startRedis(...settings);
    const worker = await startWorker(site, redis.url, ...WORKER);
    const submitter = site.start('submit', ...ON_SITE, '--redis', redis.url, ...submitWords);
    await site.held(MIDWAY);
    if (submitWords.length === 0) await submitter.ended;
    await redis.kill();
    release();
    await until(() => worker.said.stderr).toMatch(/lost Redis/);
    await redis.start();
    const ended = await submitter.ended;
    await until(() => worker.said.stderr).toMatch(new RegExp(`done: [^"]*s${SCANS}.h5`));
    expect(ended.code).toBe(0);
    await until(() => site.contents('out')).toEqual(wanted);
    return ended;
  }

  it('a Redis that keeps nothing, while the submitter waits', async () => {
    expect((await restartUnderLoad([], '--wait')).stderr).toMatch(
      /queued \d+ jobs again that Redis had lost/,
    );
  });

  it('a Redis with an append-only file, after the submitter has left', async () => {
    const ended = await restartUnderLoad(['--appendonly', 'yes', '--appendfsync', 'always']);
    expect(summaryOf(ended).queued).toBe(SCANS);
  });
});
