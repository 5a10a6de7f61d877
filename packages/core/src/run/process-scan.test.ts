import { describe, expect, it } from 'vitest';
import { withListener } from '../hooks.ts';
import { defineStep, port } from '../index.ts';
import { resolvePipeline } from '../pipeline/resolve.ts';
import { add, HOST, pipelineOf, runOn, sweepOf } from '../toy-host.fixture.ts';
import { acceptOutputs } from './port-values.ts';
import { processScan } from './process-scan.ts';

const adding = (field: string | string[], amount = 1) => ({
  use: 'toy/add',
  in: { field },
  with: { amount },
});
const ONE_STEP = { pipeline: pipelineOf({ more: adding('read.ZDR') }, { OUT: 'more' }) };

it('runs what the outputs need, in the order of the edges, and identical steps once', async () => {
  const steps = {
    last: adding('twin', 100),
    first: adding('read.DBZH'),
    twin: { use: 'toy/add', in: { field: 'read.DBZH' } },
    idle: adding('read.DBZH', 7),
  };
  const { values, ran } = await runOn({ pipeline: pipelineOf(steps, { A: 'first', B: 'last' }) }, [
    sweepOf({ DBZH: 10 }),
  ]);
  expect(values).toEqual([{ DBZH: 10, A: 11, B: 111 }]);
  expect(ran).toEqual(['first', 'last']);
});

it('shares steps between pipelines, but not between two plugins of one name', async () => {
  const own = defineStep({ ...add, run: () => ({ sum: Float32Array.of(-1) }) });
  const requests = [ONE_STEP, ONE_STEP, { ...ONE_STEP, plugins: [own] }];
  const [lead, ...others] = await Promise.all(requests.map((request) => resolvePipeline(HOST, request)));
  let runs = 0;
  const counting = withListener(lead, (hooks) =>
    hooks.stepEnd.tap('test', ({ step }) => step === 'more' && runs++),
  );
  const volume = { info: { format: 'test', startTimeMs: 0 }, sweeps: [sweepOf({ ZDR: 1 })] };
  const outputs = [];
  await processScan([counting, ...others], volume, {}, async ({ results }) => {
    for await (const arms of results) outputs.push(...arms.map(({ fields }) => fields.get('OUT').values[0]));
  });
  expect([outputs, runs]).toEqual([[2, 2, -1], 2]);
});

it('does not share steps that differ in an option', async () => {
  const pipeline = pipelineOf({ a: adding('read.ZDR', 1), b: adding('read.ZDR', 2) }, { A: 'a', B: 'b' });
  expect((await runOn({ pipeline }, [sweepOf({ ZDR: 0 })])).values).toEqual([{ ZDR: 0, A: 1, B: 2 }]);
});

it('gives every output that is read of a step, where the sweep has one of the inputs that it needs', async () => {
  const either = defineStep({
    name: 'toy/either',
    description: '',
    inputs: { a: port.optional(port.field()), b: port.optional(port.field()) },
    needsOneOf: ['a', 'b'],
    outputs: { one: port.field(), two: port.field() },
    run: () => ({ one: Float32Array.of(1), two: Float32Array.of(2) }),
  });
  const steps = { either: { use: 'toy/either', in: { a: 'read.ZDR', b: 'read.SNRH' } } };
  const request = { pipeline: pipelineOf(steps, { A: 'either.one', B: 'either.two' }), plugins: [either] };
  const { values } = await runOn(request, [sweepOf({ SNRH: 0 }), sweepOf({ DBZH: 0 })]);
  expect(values).toEqual([{ SNRH: 0, A: 1, B: 2 }, { DBZH: 0 }]);
});

it("gives a bare array its first input's no echo, but only on gates that it left without a value", () => {
  const field = { unit: '', values: new Float32Array(3).fill(Number.NaN), noEcho: Uint8Array.of(1, 1, 0) };
  const context = { geometry: { rayCount: 1, gateCount: 3 }, wanted: new Set(['sum']) };
  const { sum } = acceptOutputs(
    { sum: Float32Array.of(5, Number.NaN, Number.NaN) },
    add.outputs,
    { field },
    context,
  );
  expect([...sum.noEcho]).toEqual([0, 1, 0]);
});

it('takes the first of a list that each sweep has', async () => {
  const pipeline = pipelineOf({ more: adding(['read.DBTH', 'read.DBZH']) }, { OUT: 'more' });
  const { values } = await runOn({ pipeline }, [sweepOf({ DBZH: 10, DBTH: 20 }), sweepOf({ DBZH: 10 })]);
  expect(values.map(({ OUT }) => OUT)).toEqual([21, 11]);
});

it('passes a sweep without the inputs through, with a note', async () => {
  const { values, said } = await runOn(ONE_STEP, [sweepOf({ ZDR: 1 }), sweepOf({ DBZH: 5, VRADH: 3 })]);
  expect(values[1]).toEqual({ DBZH: 5, VRADH: 3 });
  expect(said).toEqual(['sweep 1 has only DBZH, VRADH: passed through unchanged']);
});

it('says what was wanted and found when no sweep has the inputs', async () => {
  await expect(runOn(ONE_STEP, [sweepOf({ DBZH: 5 })])).rejects.toThrow('wanted ZDR; found DBZH');
});

it('names only the required inputs that kept an output from being made', async () => {
  const inputs = { extra: port.optional(port.field()), field: port.field(), other: port.field() };
  const plugins = [defineStep({ ...add, name: 'toy/three', inputs, run: ({ field }) => ({ sum: field }) })];
  const three = { use: 'toy/three', in: { extra: 'read.SNRH', field: 'more', other: 'read.RHOHV' } };
  const pipeline = pipelineOf({ more: adding('read.ZDR'), three }, { Z: 'read.DBZH', OUT: 'three' });
  const { said } = await runOn({ pipeline, plugins }, [sweepOf({ DBZH: 5, VRADH: 1 })]);
  expect(said).toEqual(['OUT was not made: wanted ZDR; RHOHV']);
});

it('gives a result every property of the sweep that was read', async () => {
  const properties = { prtS: 0.001, instrument: { pulseWidthS: 1e-6 } };
  const volume = {
    info: { format: 'test', startTimeMs: 0 },
    sweeps: [{ ...sweepOf({ ZDR: 1 }), ...properties }],
  };
  const results = [];
  await processScan([await resolvePipeline(HOST, ONE_STEP)], volume, {}, async (run) => {
    for await (const [result] of run.results) results.push(result);
  });
  expect(results).toMatchObject([properties]);
});

it('keeps a field of the file that has the name of an output', async () => {
  const { values, said } = await runOn(ONE_STEP, [sweepOf({ ZDR: 1, OUT: 9 })]);
  expect(values).toEqual([{ ZDR: 1, OUT_IN: 9, OUT: 2 }]);
  expect(said).toEqual([expect.stringContaining('kept as OUT_IN')]);
});

describe('the choice of sweeps', () => {
  const topDown = [
    sweepOf({ ZDR: 30 }, 3),
    sweepOf({ ZDR: 10 }, 1),
    sweepOf({ DBZH: 5 }, 0.5),
    sweepOf({ ZDR: 20 }, 2),
  ];
  const chosen = async (sweeps) => (await runOn(ONE_STEP, topDown, { sweeps })).values.map(({ ZDR }) => ZDR);

  it('takes for the lowest the lowest that has the inputs, not the first', async () => {
    expect(await chosen('lowest')).toEqual([10]);
  });

  it('takes of a split cut the half with more of the inputs, and of two equal halves the first', async () => {
    const soft = defineStep({
      ...add,
      inputs: { field: port.field(), extra: port.optional(port.field()) },
      run: ({ field }) => ({ sum: field }),
    });
    const pipeline = pipelineOf(
      { more: { use: 'toy/add', in: { field: 'read.DBZH', extra: 'read.ZDR' } } },
      { OUT: 'more' },
    );
    const lowestOf = async (...sweeps) =>
      (await runOn({ pipeline, plugins: [soft] }, sweeps, { sweeps: 'lowest' })).values[0].DBZH;
    expect(await lowestOf(sweepOf({ DBZH: 1 }, 0.45), sweepOf({ DBZH: 2, ZDR: 0 }, 0.55))).toBe(2);
    expect(await lowestOf(sweepOf({ DBZH: 1, ZDR: 0 }, 0.55), sweepOf({ DBZH: 2 }, 0.45))).toBe(1);
    expect(await lowestOf(sweepOf({ DBZH: 1 }, 0.5), sweepOf({ DBZH: 2 }, 0.48))).toBe(1);
    expect(await lowestOf(sweepOf({ DBZH: 1 }, 0.4), sweepOf({ DBZH: 2 }, 0.3))).toBe(2);
  });

  it('takes numbers from 0, and refuses one past the end', async () => {
    expect(await chosen([0, 3])).toEqual([30, 20]);
    await expect(chosen([4])).rejects.toThrow('has no sweep 4: it has 4');
  });
});

it.each([
  ['throws', () => JSON.parse('{'), 'JSON'],
  ['returns too much', () => ({ sum: new Float32Array(2) }), 'has 2 values for 1 rays of 1 gates'],
  ['returns nothing', () => ({}), 'did not return its output "sum"'],
])('names plugin, step, file and sweep when a plugin %s', async (_how, run, reason) => {
  const broken = defineStep({
    name: 'toy/add',
    description: '',
    options: add.options,
    inputs: add.inputs,
    outputs: { sum: port.field() },
    run,
  });
  const failure = runOn({ ...ONE_STEP, plugins: [broken] }, [sweepOf({ DBZH: 1 }), sweepOf({ ZDR: 1 })]);
  await expect(failure).rejects.toThrow('volume in memory: sweep 1: step "more" (plugin toy/add) failed');
  await expect(failure).rejects.toThrow(reason);
});

describe('a radar profile', () => {
  const profiled = (profile: object, values, options?) =>
    runOn({ pipeline: pipelineOf({}, {}), radar: { version: 1, ...profile } }, [sweepOf(values)], options);

  it('warns of settings that reach no step', async () => {
    const radar = { version: 1, steps: { toy: { amount: 2 }, 'toy/double': {}, 'toy/add': { amount: 2 } } };
    expect((await resolvePipeline(HOST, { ...ONE_STEP, radar })).warnings).toEqual([
      'radar: the pipeline has no step "toy", so these settings are not used. Did you mean "toy/add"?',
      'radar: the pipeline has no step "toy/double", so these settings are not used.',
    ]);
  });

  it('takes offsets off and turns signs', async () => {
    const profile = {
      calibration: { 'z-offset': '1 dB', 'zdr-offset': -2 },
      phase: { sign: -1 },
      velocity: { sign: -1 },
    };
    const { values } = await profiled(profile, {
      DBZH: 10,
      DBTH: 20,
      ZDR: 1,
      PHIDP: 30,
      KDP: 2,
      VRADH: 5,
      RHOHV: 1,
    });
    expect(values).toEqual([{ DBZH: 9, DBTH: 19, ZDR: 3, PHIDP: -30, KDP: -2, VRADH: -5, RHOHV: 1 }]);
  });

  it('renames fields without losing the one that had the name, and says when one is not there', async () => {
    const { values, said } = await profiled(
      { fields: { DBZH: 'MyZ', ZDR: 'myzdr2' } },
      { DBZH: 1, myz: 2, myzdr: 3 },
    );
    expect(values).toEqual([{ DBZH: 2, DBZH_2: 1, myzdr: 3 }]);
    expect(said).toEqual([expect.stringContaining('Did you mean "myzdr"?')]);
  });

  it("says when its band is not the file's", async () => {
    const { said } = await profiled({ band: 'X' }, { DBZH: 1 }, { wavelengthM: 0.1 });
    expect(said).toEqual([expect.stringContaining('the file is of S band, but the radar profile says X')]);
  });
});
