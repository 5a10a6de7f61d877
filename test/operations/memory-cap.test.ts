import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { messagesIn } from '../support/command.ts';
import { describeWith } from '../support/data.ts';
import { MINE, openSite, until } from './site.fixture.ts';

const ADDRESS_CAP = 'ulimit -v 4000000';
const HEAP_CAP = 'export NODE_OPTIONS=--max-old-space-size=128';

/** A classic NetCDF file of CfRadial's shape, cut after a header that claims the given sizes. */
function claimingNetcdf(rayCount: number, gateCount: number) {
  const word = (...numbers: number[]) => Buffer.from(Uint32Array.from(numbers).buffer).swap32();
  const name = (text: string) => [
    word(text.length),
    Buffer.from(text.padEnd(Math.ceil(text.length / 4) * 4, '\0')),
  ];
  const variable = (text: string, ...axes: number[]) => [
    ...name(text),
    word(axes.length, ...axes, 0, 0, 5, 0, 1024),
  ];
  const variables = [
    ...['time', 'azimuth', 'elevation'].map((text) => variable(text, 0)),
    variable('range', 1),
    variable('DBZH', 0, 1),
    ...['sweep_start_ray_index', 'sweep_end_ray_index', 'fixed_angle'].map((text) => variable(text, 2)),
  ];
  const dimensions = [
    ...name('time'),
    word(rayCount),
    ...name('range'),
    word(gateCount),
    ...name('sweep'),
    word(1),
  ];
  const header = [Buffer.from('CDF\x01'), word(0, 10, 3), ...dimensions, word(0, 0, 11, variables.length)];
  return Buffer.concat([...header, ...variables.flat()], 2048);
}

describeWith('Linux', process.platform === 'linux')('under a memory cap', () => {
  it.each([ADDRESS_CAP, 'ulimit -v 2000000', HEAP_CAP])('a batch gives the usual bytes: %s', async (cap) => {
    const site = await openSite(26);
    const { code } = await site.startAfter(cap, 'run', 'in', '-o', 'out', '--jobs', '16').ended;
    expect([code, site.contents('out')]).toEqual([0, await site.undisturbed()]);
  });

  it.each([ADDRESS_CAP, HEAP_CAP])('what passes a limit is refused with its cause: %s', async (cap) => {
    const site = await openSite(1);
    site.put('in/a-claims.nc', claimingNetcdf(2e9, 2e9));
    site.put('in/b-inflates.gz', Buffer.concat(Array(70).fill(gzipSync(Buffer.alloc(16 << 20)))));
    const batch = await site.startAfter(cap, 'run', 'in', '-o', 'out').ended;
    expect([batch.code, site.files('out')]).toEqual([1, ['s01.nc']]);
    expect(messagesIn(batch.stderr, 'error')).toEqual([
      expect.stringMatching(/a-claims.nc.*(limit|cut|damaged)/),
      expect.stringMatching(/b-inflates.gz.*limit/),
    ]);

    const laughs = Array.from(
      { length: 12 },
      (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`)}]`,
    );
    const pipelines = [
      `l0: &l0 x\n${laughs.join('\n')}`,
      `a: ${'['.repeat(100_000)}`,
      '#'.repeat(2 << 20),
      `a: [${'1,'.repeat(500_000)}]`,
    ];
    for (const text of pipelines) {
      site.put('large.yaml', `version: 1\n${text}\n`);
      const { code, stderr } = await site.startAfter(cap, 'validate', 'large.yaml').ended;
      expect([code, stderr.slice(0, 500)], text.slice(0, 20)).toEqual([2, expect.stringContaining('limit')]);
    }
  });

  it('SIGKILL ends the Node that was started again too', async () => {
    const site = await openSite();
    const watcher = site.startAfter(ADDRESS_CAP, 'watch', 'in', ...MINE);
    await until(() => watcher.said.stderr).toMatch(/watching/);
    const { pid } = watcher.child;
    expect(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')).toMatch(/\d/);
    watcher.child.kill('SIGKILL');
    // Its pipes close only when the second process, which shares them, has ended.
    expect((await watcher.ended).signal).toBe('SIGKILL');
  });
});
