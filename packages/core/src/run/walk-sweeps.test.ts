import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { processScan, resolvePipeline } from '../engine.ts';
import { defineReader, defineScanStep, defineStep, port } from '../index.ts';
import { filesWith, HOST, pipelineOf, runOn, sweepOf } from '../toy-host.fixture.ts';

const named = (name: string) => ({ name, description: 'Made in a test.' });
const passing = (name: string, input = port.field(), run = ({ field }) => ({ field })) =>
  defineStep({ ...named(name), inputs: { field: input }, outputs: { field: port.like('field') }, run });
const NEIGHBOURS = ['twin', 'above', 'below'].map((name) => passing(name, port.from(name, port.field())));
const step = (use: string, field: string | string[]) => ({ use, in: { field } });
const request = (steps, outputs, ...plugins) => ({
  pipeline: pipelineOf(steps, outputs),
  plugins: [...NEIGHBOURS, ...plugins],
});
const column = ({ values }, name = 'OUT') => values.map((sweep) => sweep[name]);
const INFO = { format: 'test', startTimeMs: 0 };

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
async function countAlive(references: WeakRef<object>[]) {
  await setImmediate();
  collectGarbage();
  return references.filter((reference) => reference.deref()).length;
}

describe('a pipeline that reads other sweeps', () => {
  const volume = [
    sweepOf({ DBZH: 1, SNRH: 10 }, 0.5),
    sweepOf({ DBZH: 2, VRADH: 20 }, 0.5),
    sweepOf({ DBZH: 3, SNRH: 30 }, 1.5),
    sweepOf({ DBZH: 4, VRADH: 40 }, 1.5),
    sweepOf({ DBZH: 5, SNRH: 50, VRADH: 60 }, 2.5),
  ];
  const steps = {
    twin: step('twin', 'read.VRADH'),
    more: step('toy/add', ['read.VRADH', 'twin']),
    up: step('above', 'more'),
    back: step('twin', 'up'),
    'up-v': step('above', 'read.VRADH'),
  };
  const chain = request(steps, { MORE: 'more', UP_V: 'up-v', OUT: 'back' });

  it('follows a chain through them, takes the half that has the field, and computes nothing twice', async () => {
    const run = await runOn(chain, volume);
    expect(column(run, 'MORE')).toEqual([21, 21, 41, 41, 61]);
    expect(column(run, 'UP_V')).toEqual([40, 40, 60, 60, undefined]);
    expect(column(run)).toEqual([41, 41, 61, 61, undefined]);
    expect(run.ran.filter((name) => name === 'more')).toHaveLength(5);
    expect(run.said).toEqual([]);
  });

  it('gives a sweep the same result whichever sweeps are selected', async () => {
    const { values: all } = await runOn(chain, volume);
    await fc.assert(
      fc.asyncProperty(fc.subarray([0, 1, 2, 3, 4], { minLength: 1 }), async (sweeps) => {
        expect((await runOn(chain, volume, { sweeps })).values).toEqual(sweeps.map((index) => all[index]));
      }),
      { numRuns: 12 },
    );
  });

  it('stops when it is aborted, as one that streams does', async () => {
    const signal = AbortSignal.abort(new Error('stopped'));
    for (const asked of [chain, request({}, {})])
      await expect(runOn(asked, volume, { signal })).rejects.toThrow('stopped');
  });

  it('passes over a half whose field is empty', async () => {
    const padded = [
      sweepOf({ ZDR: 0 }, 0.5),
      { ...sweepOf({ ZDR: Number.NaN }, 1.5), nyquistMps: 26 },
      sweepOf({ ZDR: 7 }, 1.5),
    ];
    expect(column(await runOn(request({ up: step('above', 'read.ZDR') }, { OUT: 'up' }), padded))[0]).toBe(7);
  });

  it('takes for the lowest a sweep that gets its inputs from its twin', async () => {
    const run = await runOn(request({ twin: step('twin', 'read.SNRH') }, { OUT: 'twin' }), volume, {
      sweeps: 'lowest',
    });
    expect(run.values).toEqual([{ DBZH: 2, VRADH: 20, OUT: 10 }]);
  });

  it('says which neighbour an output lacked, and refuses a sweep past the end', async () => {
    const run = await runOn(request({ twin: step('twin', 'read.DBZH') }, { Z: 'read.DBZH', OUT: 'twin' }), [
      volume[4],
    ]);
    expect(run.said).toEqual(['OUT was not made: wanted DBZH on the other half of a split cut']);
    await expect(runOn(chain, volume, { sweeps: [5] })).rejects.toThrow('has no sweep 5: it has 5');
  });
});

describe('what a file lacks', () => {
  it('is said once, and not again for the twin that lacks it too', async () => {
    const steps = {
      own: step('copy', 'read.KDP'),
      twin: step('twin', 'own'),
      either: step('copy', ['own', 'twin']),
    };
    const run = await runOn(request(steps, { Z: 'read.DBZH', OUT: 'either' }, passing('copy')), [
      sweepOf({ DBZH: 1 }, 0.5),
    ]);
    expect(run.said).toEqual(['OUT was not made: wanted KDP']);
  });

  it('is named by the plainest of the alternatives', async () => {
    const optional = defineStep({
      ...named('optional'),
      inputs: { z: port.field(), a: port.optional(port.field()), b: port.optional(port.field()) },
      outputs: { field: port.like('z') },
      run: ({ z }) => ({ field: z }),
    });
    const inputs = { z: 'read.DBZH', a: ['read.RHOHV', 'read.URHOHV'], b: ['read.UZDR', 'read.ZDR'] };
    const run = await runOn(request({ own: { use: 'optional', in: inputs } }, { OUT: 'own' }, optional), [
      sweepOf({ DBZH: 1 }, 0.5),
    ]);
    expect(run.said).toEqual(['the file has no RHOHV, ZDR: step "own" did without']);
  });
});

describe('memory', () => {
  it('is freed of a result after its last reader, while the sweep is still at work', async () => {
    const made = [];
    let alive: number;
    const big = passing('big', undefined, () => {
      const field = { unit: '', values: Float32Array.of(1) };
      made.push(new WeakRef(field));
      return { field };
    });
    const copy = passing('copy', undefined, ({ field }) => ({
      field: { unit: '', values: field.values.slice() },
    }));
    const probe = passing('probe', undefined, async ({ field }) => {
      alive = await countAlive(made);
      return { field };
    });
    const steps = {
      big: step('big', 'read.DBZH'),
      idle: step('toy/add', 'big'),
      copy: step('copy', ['big', 'idle']),
      probe: step('probe', 'copy'),
    };
    await runOn(request(steps, { OUT: 'probe' }, big, copy, probe), [sweepOf({ DBZH: 1 })]);
    expect([made.length, alive]).toEqual([1, 0]);
  });

  /** A reader that decodes eagerly. Each sweep claims 40 MB, by fields that share one array. */
  async function watchReading(use: string, elevationsDeg: number[]) {
    const read = [];
    const seen = { opened: 0, maxAlive: 0, readAtFirstResult: 0, results: [] };
    const gateCount = 32_000;
    const reader = defineReader({
      ...named('read/eager'),
      recognises: () => true,
      open() {
        seen.opened++;
        function* sweeps() {
          for (const deg of elevationsDeg) {
            const field = { unit: '', values: new Float32Array(2 * gateCount).fill(deg) };
            const pair = {
              azimuthDeg: Float32Array.of(0, 1),
              elevationDeg: Float32Array.of(deg, deg),
              timeMs: new Float64Array(2),
            };
            const geometry = { ...sweepOf({}, deg).geometry, ...pair, rayCount: 2, gateCount };
            read.push(new WeakRef(field.values));
            yield {
              geometry,
              fields: new Map(Array.from({ length: 156 }, (_, place) => [`F${place}`, field])),
            };
          }
        }
        return { info: INFO, sweeps: sweeps() };
      },
    });
    const pipeline = await resolvePipeline(
      HOST,
      request({ step: step(use, 'read.F0') }, { OUT: 'step' }, reader),
    );
    await processScan([pipeline], [filesWith({ scan: 'data' })('scan')], {}, async ({ results }) => {
      for await (const [{ fields }] of results) {
        seen.readAtFirstResult ||= read.length;
        seen.results.push(fields.get('OUT')?.values[0]);
        seen.maxAlive = Math.max(seen.maxAlive, await countAlive(read));
      }
    });
    return seen;
  }

  it.each([
    ['above', [2, 3, 4, 5, 6, 7, 8, undefined]],
    ['below', [undefined, 1, 2, 3, 4, 5, 6, 7]],
  ])(
    'holds a few sweeps of a large volume that looks %s, and reads it twice at most',
    async (use, results) => {
      const seen = await watchReading(use, [1, 2, 3, 4, 5, 6, 7, 8]);
      expect(seen).toMatchObject({ opened: 2, results });
      expect(seen.maxAlive).toBeLessThanOrEqual(3);
    },
  );

  it('keeps the sweeps that it passes, so that an interleaved volume too is read twice at most', async () => {
    expect(await watchReading('above', [1, 3, 2, 4])).toMatchObject({
      opened: 2,
      results: [2, 4, 3, undefined],
    });
  });

  it('reads one sweep at a time, once, when no step looks at another', async () => {
    expect(await watchReading('toy/add', [1, 2, 3])).toMatchObject({ opened: 1, readAtFirstResult: 1 });
  });
});

describe('a step that keeps state', () => {
  const ports = { inputs: { field: port.field() }, outputs: { field: port.like('field') } };
  function summing() {
    const ends = [];
    const plugin = defineScanStep({
      ...named('sum'),
      ...ports,
      start() {
        let sum = 0;
        return {
          async run({ field }) {
            if (field.values[0] < 0) throw new Error('negative');
            sum += field.values[0];
            await setImmediate();
            return { field: Float32Array.of(sum) };
          },
          end: (isComplete) => void ends.push([sum, isComplete]),
        };
      },
    });
    return { ends, plugin, asked: request({ sum: step('sum', 'read.ZDR') }, { OUT: 'sum' }, plugin) };
  }
  const scanOf = (...values) => values.map((ZDR, place) => sweepOf({ ZDR }, place + 1));

  it('never mixes the scans that one pipeline runs at once', async () => {
    const { ends, asked } = summing();
    const pipeline = await resolvePipeline(HOST, asked);
    const lastOf = (sweeps) =>
      processScan([pipeline], { info: INFO, sweeps }, {}, async ({ results }) => {
        let last: number;
        for await (const [{ fields }] of results) last = fields.get('OUT').values[0];
        return last;
      });
    expect(await Promise.all([lastOf(scanOf(1, 2)), lastOf(scanOf(10, 20))])).toEqual([3, 30]);
    expect(ends).toEqual([
      [3, true],
      [30, true],
    ]);
  });

  it('sees every sweep in order, whichever are selected and whoever asks first', async () => {
    const { ends, plugin, asked } = summing();
    expect(column(await runOn(asked, scanOf(1, 2, 4), { sweeps: [1] }))).toEqual([3]);
    expect(ends).toEqual([[7, true]]);
    const steps = { sum: step('sum', 'read.ZDR'), up: step('above', 'sum') };
    expect(column(await runOn(request(steps, { OUT: 'up' }, plugin), scanOf(1, 2, 4)))).toEqual([
      3,
      7,
      undefined,
    ]);
  });

  it.each(['all', [1]])('is ended once when the run of %s fails', async (sweeps) => {
    const { ends, asked } = summing();
    await expect(runOn(asked, scanOf(1, -1), { sweeps })).rejects.toThrow('sweep 1: step "sum"');
    expect(ends).toEqual([[1, false]]);
  });

  it('can survey every sweep first, also behind another survey', async () => {
    const lessPeak = defineScanStep({
      ...named('less-peak'),
      ...ports,
      survey: ({ field }) => Math.abs(field.values[0]),
      start: (_options, _context, sizes) => ({
        run: ({ field }) => ({ field: field.values.map((value) => value - Math.max(...sizes)) }),
      }),
    });
    const steps = { first: step('less-peak', 'read.ZDR'), second: step('less-peak', 'first') };
    const run = await runOn(request(steps, { A: 'first', OUT: 'second' }, lessPeak), scanOf(2, 1, 9), {
      sweeps: [0],
    });
    expect(run.values).toEqual([{ ZDR: 2, A: -7, OUT: -15 }]);
  });
});
