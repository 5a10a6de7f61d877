import { expect, it } from 'vitest';
import { holdScan, processScan, resolvePipeline, StepCache, withListener } from '../engine.ts';
import { defineReader, defineScanStep, defineStep, port } from '../index.ts';
import { filesWith, HOST, pipelineOf, sweepOf } from '../toy-host.fixture.ts';

const warns = defineStep({
  name: 'toy/warns',
  description: 'Passes a field on, with a warning.',
  inputs: { field: port.field() },
  outputs: { field: port.like('field') },
  run({ field }, _options, { warn }) {
    warn('mind the gap');
    return { field };
  },
});

const total = defineScanStep({
  name: 'toy/total',
  description: 'The sum of the sweeps so far, over that of all.',
  inputs: { field: port.field() },
  outputs: { share: port.field() },
  survey: ({ field }) => field.values[0],
  start(_options, _context, values) {
    let sum = 0;
    return {
      run({ field }) {
        sum += field.values[0];
        return { share: Float32Array.of(sum / values.reduce((a, b) => a + b)) };
      },
    };
  },
});

/** Holds a scan whose three sweeps have the values 1, 3 and 4. */
async function holdToyScan() {
  const files = { opened: 0, closed: 0 };
  const reader = defineReader({
    name: 'read/toy',
    description: 'Three sweeps.',
    recognises: () => true,
    open() {
      files.opened++;
      const sweeps = [1, 3, 4].map((A) => sweepOf({ A }, A)).values();
      return { info: { format: 'toy', startTimeMs: 0 }, sweeps, close: () => files.closed++ };
    },
  });
  const load = (first: string, amount: number) =>
    resolvePipeline(HOST, {
      plugins: [reader, warns, total],
      pipeline: pipelineOf(
        {
          first: { use: first, in: { field: 'read.A' } },
          last: { use: 'toy/add', in: { field: 'first' }, with: { amount } },
        },
        { OUT: 'last' },
      ),
    });
  const cache = new StepCache();
  const held = await holdScan(await load('toy/warns', 0), [filesWith({ scan: 'toy' })('scan')], cache);
  async function run(first: string, amount: number, sweep: number) {
    const heard = { ran: [], said: [], value: undefined };
    const pipeline = withListener(await load(first, amount), ({ stepStart, message }) => {
      stepStart.tap('test', ({ step }) => heard.ran.push(step));
      message.tap('test', ({ text }) => heard.said.push(text));
    });
    await processScan([pipeline], held, { sweeps: [sweep] }, async ({ results }) => {
      for await (const [{ fields }] of results) heard.value = fields.get('OUT').values[0];
    });
    return heard;
  }
  return { files, cache, held, run };
}

it('opens the file once, runs only what a change affects, and repeats the warnings of what it kept', async () => {
  const { files, cache, held, run } = await holdToyScan();
  expect(await run('toy/warns', 10, 1)).toEqual({
    value: 13,
    ran: ['first', 'last'],
    said: ['mind the gap'],
  });
  expect(await run('toy/warns', 20, 1)).toEqual({ value: 23, ran: ['last'], said: ['mind the gap'] });
  expect(await run('toy/warns', 20, 1)).toEqual({ value: 23, ran: [], said: ['mind the gap'] });
  expect(await run('toy/warns', 20, 0)).toMatchObject({ value: 21, ran: ['first', 'last'] });
  cache.trim(0);
  expect(await run('toy/warns', 20, 0)).toMatchObject({ value: 21, ran: ['first', 'last'] });
  expect(files).toEqual({ opened: 1, closed: 0 });
  held.close();
  await expect.poll(() => files.closed).toBe(1);
});

it('a step that keeps state is skipped when all its sweeps are kept, and else sees them all again', async () => {
  const { cache, held, run } = await holdToyScan();
  expect((await run('toy/total', 0, 1)).value).toBe(0.5);
  expect(await run('toy/total', 1, 2)).toMatchObject({ value: 2, ran: ['last'] });
  // Each result is one gate of four bytes, so some of the step's sweeps are lost and some are not.
  cache.trim(8);
  expect((await run('toy/total', 2, 2)).value).toBe(3);
  held.close();
});
