import '@echosift/echosift/supply-library';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOST } from '@echosift/echosift/host/host';
import { WRITE_SCAN } from '@echosift/runner/batch/scan-task';
import { pinOrder } from '@echosift/runner/pool/pipeline-order';
import { beforeAll, expect, it } from 'vitest';
import { echosift, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

// Passes I/Q on. While helpers are expected, it holds the scan's own thread until one has taken a ray of the sweep.
const GATEKEEPER = `
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { defineStep, port, z } from 'echosift';

export default defineStep({
  name: 'iq/gatekeeper',
  description: 'Made in a test.',
  options: z.object({ folder: z.string() }),
  inputs: { scan: port.scan() },
  outputs: { scan: port.scan() },
  run({ scan }, { folder }, { sweepIndex, warn }) {
    const [fate, mark] = [folder + '/fate', folder + '/helped-' + sweepIndex];
    const withDwell = (ray, use) => {
      if (globalThis.isOwnThread) {
        const isDue = existsSync(fate) && (sweepIndex === 0 || readFileSync(fate, 'utf8') === 'lives');
        const deadlineMs = Date.now() + 120_000;
        while (isDue && !existsSync(mark) && Date.now() < deadlineMs) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      } else {
        writeFileSync(mark, '');
        warn('said by a helper');
        if (readFileSync(fate, 'utf8') === 'throws') throw new Error('only here');
        if (readFileSync(fate, 'utf8') === 'exits') process.exit(3);
      }
      return scan.iq.withDwell(ray, use);
    };
    return { scan: { ...scan, iq: { ...scan.iq, withDwell } } };
  },
});`;

const source = scratchFolder();

beforeAll(async () => {
  Object.assign(globalThis, { isOwnThread: true });
  writeFileSync(join(source, 'gatekeeper.mjs'), GATEKEEPER);
  const size = ['--rays', '60', '--gates', '80', '--gate-spacing', '500m', '--elevations', '0.5,1'];
  await succeed(echosift(source, 'simulate', 'scan', '-o', '.', '--no-truth', ...size));
});

it.each(['lives', 'throws', 'exits'])(
  'a helper that %s leaves the output as one thread writes it',
  async (fate) => {
    const folder = scratchFolder();
    const steps = {
      gate: { use: 'iq/gatekeeper', in: { scan: 'filter' }, with: { folder } },
      filtered: { in: { scan: 'gate' } },
    };
    const pipeline = await pinOrder(HOST, {
      pipeline: { version: 1, extends: 'iq-filter', steps },
      plugins: [join(source, 'gatekeeper.mjs')],
      formats: ['cfradial'],
    });
    const write = (name: string, helperCount: number) => {
      const job = {
        inputs: [join(source, 'scan.iwrf_ts')],
        stem: join(folder, name),
        spared: [],
        sweeps: 'all',
        force: true,
      };
      return WRITE_SCAN.run(
        { ...pipeline, job, helperCount },
        { host: HOST, signal: new AbortController().signal },
      );
    };
    const alone = await write('alone', 0);
    writeFileSync(join(folder, 'fate'), fate);
    const helped = await write('helped', 1);

    expect([alone.failure, helped.failure]).toEqual([undefined, undefined]);
    expect([0, 1].map((sweep) => existsSync(join(folder, `helped-${sweep}`)))).toEqual([
      true,
      fate === 'lives',
    ]);
    expect(readFileSync(helped.outputs[0]).equals(readFileSync(alone.outputs[0]))).toBe(true);
    expect(helped.messages.some(({ text }) => text === 'said by a helper')).toBe(fate === 'lives');
  },
);
