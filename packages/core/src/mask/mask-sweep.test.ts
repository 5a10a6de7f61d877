import { lazyField, packingOf } from '@echosift/model';
import { expect, it } from 'vitest';
import { processScan, resolvePipeline, toPipelineData, withListener } from '../engine.ts';
import { faultsOf, HOST, pipelineOf, sweepOf } from '../toy-host.fixture.ts';

const NONE = Number.NaN;
const CLASSES = [
  { code: 1, name: 'rain' },
  { code: 2, name: 'clutter', removed: true },
];
const plain = (values, more = {}) => ({ unit: '', values: Float32Array.from(values), ...more });
const ONES = [1, 1, 1, 1, 1];

/** The gates are kept, removed, unclassified, without echo and not measured. */
function sweepWith(fields, kinds = [1, 2, NONE, NONE, NONE]) {
  const codes = Uint8Array.of(100, 101, 102, 0, 255);
  const DBZH = lazyField({ unit: 'dBZ' }, () => ({
    codes,
    gain: 0.5,
    offset: -32,
    noEchoCode: 0,
    notMeasuredCode: 255,
  }));
  const all = { DBZH, ...(kinds && { KIND: plain(kinds, { classes: CLASSES }) }), ...fields };
  return { geometry: { ...sweepOf({}).geometry, gateCount: 5 }, fields: new Map(Object.entries(all)) };
}

async function masked(sweeps, { set = [], steps = {}, outputs = {}, ...more } = {}) {
  const said = [];
  const pipeline = pipelineOf(steps, { KIND: 'read.KIND', ...outputs }, { mask: 'KIND', ...more });
  const resolved = withListener(await resolvePipeline(HOST, { pipeline, set }), (hooks) =>
    hooks.message.tap('test', ({ level, text }) => said.push(`${level}: ${text}`)),
  );
  const results = [];
  await processScan([resolved], { info: { format: 'test', startTimeMs: 0 }, sweeps }, {}, async (run) => {
    for await (const [result] of run.results) results.push(result);
  });
  return { said, results, ...results[0] };
}
const codesOf = (field) => [...packingOf(field).codes];

it('keeps values only on gates of a kept class, in the same codes, and leaves no echo as it is', async () => {
  const ZDR = plain([1, 2, 3, NONE, NONE], { noEcho: Uint8Array.of(0, 0, 0, 1, 0) });
  const { fields, unmasked, maskedBy } = await masked([sweepWith({ ZDR })]);
  expect(codesOf(fields.get('DBZH'))).toEqual([100, 255, 255, 0, 255]);
  expect([...fields.get('ZDR').values]).toEqual([1, NONE, NONE, NONE, NONE]);
  expect([...fields.get('ZDR').noEcho]).toEqual([0, 0, 0, 1, 0]);
  expect([maskedBy, codesOf(unmasked.get('DBZH'))]).toEqual(['KIND', [100, 101, 102, 0, 255]]);
});

it('can write removed gates as no echo, and keep the originals', async () => {
  const sweep = sweepWith({ ZDR: plain([1, 2, 3, 4, NONE]) });
  const { fields } = await masked([sweep], { set: ['mask.as=no-echo', 'mask.originals=true'] });
  expect(codesOf(fields.get('DBZH'))).toEqual([100, 0, 0, 0, 255]);
  expect([...fields.get('ZDR').noEcho]).toEqual([0, 1, 1, 1, 0]);
  expect(codesOf(fields.get('DBZH_RAW'))).toEqual([100, 101, 102, 0, 255]);
});

it('finds a spare code when the packing has none for not measured', async () => {
  const VRADH = lazyField({ unit: 'm/s' }, () => ({
    codes: Uint8Array.of(255, 9, 9, 0, 0),
    gain: 1,
    offset: 0,
    noEchoCode: 0,
  }));
  const field = (await masked([sweepWith({ VRADH })])).fields.get('VRADH');
  expect([[...field.values], [...field.noEcho]]).toEqual([
    [255, NONE, NONE, NONE, NONE],
    [0, 0, 0, 1, 1],
  ]);
});

it('masks moments alone, unless it is told otherwise', async () => {
  const read = Object.fromEntries(
    ['NCP', 'SNRH', 'QIND', 'TRUE_LABEL', 'DBZH_RAW'].map((name) => [name, plain(ONES)]),
  );
  const sweep = sweepWith({ ...read, BLOCKAGE: plain(ONES, { quality: {} }) });
  const { fields } = await masked([sweep], {
    outputs: { KDP: 'read.NCP', KDP_EST: 'read.NCP', SCORE: 'read.NCP' },
    mask: { by: 'KIND', except: ['snrh'], also: ['KDP_EST'] },
  });
  const changed = [...fields].filter(([, { values }]) => Number.isNaN(values[1])).map(([name]) => name);
  expect(changed).toEqual(['DBZH', 'NCP', 'KDP', 'KDP_EST']);
});

it('passes a sweep with echo and no classes through, with a warning', async () => {
  const unclassified = Array(5).fill(NONE);
  const clearSky = sweepWith({ DBZH: plain(unclassified), PHIDP: plain(ONES) }, unclassified);
  const { results, said } = await masked([
    sweepWith({}),
    sweepWith({}, null),
    sweepWith({}, unclassified),
    clearSky,
  ]);
  expect(results.map(({ maskedBy }) => maskedBy)).toEqual(['KIND', undefined, undefined, 'KIND']);
  expect(codesOf(results[2].fields.get('DBZH'))).toEqual([100, 101, 102, 0, 255]);
  expect(said).toContain('warning: sweeps 1, 2 were not masked, for lack of KIND: all echo is left in');
});

it('writes the outputs alone with carry: none', async () => {
  const { fields, unmasked } = await masked([sweepWith({})], { carry: 'none', mask: null });
  expect([[...fields.keys()], [...unmasked.keys()]]).toEqual([['KIND'], ['DBZH', 'KIND']]);
});

it('leaves --set mask.OPTION to a step of that name, and records the mask in the plan', async () => {
  const steps = { mask: { use: 'toy/add', in: { field: 'read.ZDR' } } };
  const pipeline = pipelineOf(steps, { KIND: 'read.KIND' });
  const resolved = await resolvePipeline(HOST, { pipeline, set: ['mask=KIND', 'mask.amount=5'] });
  expect(toPipelineData(resolved.plan())).toMatchObject({
    mask: { by: 'KIND' },
    steps: { mask: { with: { amount: 5 } } },
  });
});

it.each([
  ['KINT', 'there is no "KINT". Did you mean "KIND"?'],
  ['Z', 'the mask takes classes, but "read.DBZH" gives a field'],
  [{ originals: true }, 'the mask needs "by"'],
  [{ by: 'KIND', original: true }, 'Did you mean "originals"?'],
])('refuses the mask %j', async (mask, message) => {
  const pipeline = pipelineOf({}, { KIND: 'read.KIND', Z: 'read.DBZH' }, { mask });
  expect(await faultsOf({ pipeline })).toEqual([expect.stringContaining(message)]);
});
