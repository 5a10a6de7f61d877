import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeFrame } from '@echosift/workbench/protocol/frame';
import { STORED_WORK } from '@echosift/workbench/protocol/stored-work';
import { beforeAll, expect, it } from 'vitest';
import { writeRules, writeScan } from '../compare/scans.fixture.ts';
import { echosift, ROOT, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { startWorkbench } from './workbench.fixture.ts';

const folder = scratchFolder();
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
// See `writeScan`: half of the clutter has a rhoHV of 0.5. The rest has 0.85, as has a tenth of the rain.
const CLUTTER = { class: 'ground_clutter', name: 'hills', rangeM: [0, 10_000] };
const RAIN = { class: 'weather', name: 'rain', rangeM: [10_000, 40_000] };
const REGIONS_TEXT = `# From the field notes.
version: 1
labelled-by: a formula
scan: ../scans/a.nc
regions:
  - { class: ground_clutter, name: hills, range: [0 km, 10 km] } # the ridge
  - { class: noise, name: wrong, range: [39 km, 40 km] }
`;
let bench: Awaited<ReturnType<typeof startWorkbench>>;
let labels: object[];

beforeAll(async () => {
  for (const name of ['scans', 'work']) mkdirSync(join(folder, name));
  await Promise.all([
    writeScan(join(folder, 'scans'), 'a'),
    writeScan(join(folder, 'scans'), 'b', { minute: 1 }),
  ]);
  writeRules(folder, 'work/lax.yaml', 0.7);
  writeRules(folder, 'work/strict.yaml', 0.9);
  writeFileSync(join(folder, 'work/notes.yaml'), REGIONS_TEXT);
  writeFileSync(
    join(folder, 'work/chain.yaml'),
    '# Mine.\nversion: 1\nextends: paper\nsteps:\n  classify: { with: { rules: lax.yaml } } # for now\n',
  );
  bench = await startWorkbench(
    folder,
    'scans',
    '-o',
    'work',
    '-p',
    'work/chain.yaml',
    '--set',
    'kdp.window=3km',
  );
  labels = [{ scan: bench.scanId('a.nc'), regions: [CLUTTER, RAIN] }];
});

const withModel = async (text: string, more = {}) => ({
  models: [{ origin: (await bench.view()).arm.model.origin, text, ...more }],
});

it('scores both arms on the labels, and shows where they disagree', async () => {
  const { scores, layers } = await bench.view({
    labels,
    other: 'work/strict.yaml',
    pictures: ['disagreement', 'removed'],
  });
  expect(scores.arms).toEqual([
    { weatherLost: 0, nonWeatherRemoved: 0.5 },
    { weatherLost: 0.1, nonWeatherRemoved: 1 },
  ]);
  const { codes, classes } = layers.disagreement;
  expect([0, 7, 20].map((gate) => classes[codes[gate]].name)).toEqual([
    'both remove',
    'the other removes',
    'both keep',
  ]);
  const { least, step, codes: removed } = layers.removed;
  expect([least + (removed[4] - 1) * step, removed[5]]).toEqual([25, 0]);
});

it('after a change to the rule set, runs only the steps downstream, and sends only what changed', async () => {
  const pictures = ['echo', 'classes'];
  const draft = await withModel(read('work/strict.yaml').replace('0.5', '0.55'));
  const kept = new Map();
  const ask = async (own: object) => {
    const request = {
      draft: bench.toDraft(own),
      scan: bench.scanId('a.nc'),
      pictures,
      labels,
      kept: [...kept.keys()],
    };
    return decodeFrame(await (await bench.post('/view', request)).arrayBuffer(), kept);
  };
  const [before, after] = [await ask({}), await ask(draft)];
  expect(after.stepsRun).toEqual(['classify', 'clean']);
  expect(after.layers.echo).toBe(before.layers.echo);
  expect([before, after].map(({ layers }) => layers.classes.codes[7])).toEqual([1, 2]);
  expect((await ask(draft)).stepsRun).toEqual([]);
});

it('shows any computed field, explains a gate, and gives the spread of each input by label', async () => {
  const { layers, explanation, spreads } = await bench.view({
    labels,
    pictures: ['step:kdp.kdp'],
    point: [2.5, 0.1],
    wantsSpreads: true,
  });
  expect(layers['step:kdp.kdp'].unit).toBe('deg/km');
  expect(explanation).toMatchObject({
    gate: 2,
    outputs: { class: { value: 'ground_clutter' }, RHOHV: { value: 0.5 } },
  });
  const { groups } = spreads.find(({ input }) => input === 'rhohv');
  const shareUnder = ({ quantiles }, limit) =>
    quantiles.filter((value) => value < limit).length / quantiles.length;
  expect(groups.map((group) => [group.label, shareUnder(group, 0.7), shareUnder(group, 0.9)])).toEqual([
    ['ground_clutter', expect.closeTo(0.5, 1), 1],
    ['weather', 0, expect.closeTo(0.1, 1)],
  ]);
});

it('puts each fault at its line, in the text that has it', async () => {
  const typed = await bench.view({
    draft: { text: 'version: 1\nextends: paper\nsteps:\n  kdp: { use: kdp/least-sqares }\n' },
  });
  expect(typed.arm.faults[0]).toMatchObject({
    document: 'pipeline',
    line: 4,
    message: expect.stringContaining('kdp/least-squares'),
  });
  const rules = readFileSync(join(ROOT, 'pipelines/rules/shi-xband.yaml'), 'utf8');
  const line = rules.split('\n').findIndex((each) => each.includes('[10, 15,')) + 1;
  const dragged = await bench.view({ draft: await withModel(rules.replace('[10, 15,', '[20, 15,')) });
  expect(dragged.arm.faults).toEqual([expect.objectContaining({ document: 'model', line })]);
});

it('opens a regions file, and saves it with its comments as one that compare scores alike', async () => {
  const [{ id, saved, regionsName }] = bench.session.scans;
  const request = { kind: 'regions', name: regionsName, scan: id, regions: [saved.regions[0], RAIN] };
  await bench.save({ ...request, replace: (await bench.save(request)).existing });
  expect(read('work/notes.yaml')).toMatch(
    /^# From the field notes.*a formula.*# the ridge\n.*name: rain[^\n]*\n$/s,
  );
  const { arms } = JSON.parse(
    await succeed(
      echosift(folder, 'compare', 'work/strict.yaml', 'paper', '--labels', 'work/notes.yaml', '--json'),
    ),
  );
  expect(arms[0].regions).toMatchObject({ weatherLost: 0.1, nonWeatherRemoved: 1 });
});

it.each([
  ['a rule set', false, 'fitted.yaml'],
  ['trees', true, 'fitted.json'],
])(
  'fits %s to the labels of two scans, and saves a pipeline that uses the fit',
  async (_what, asTrees, name) => {
    const both = [...labels, { scan: bench.scanId('b.nc'), regions: [CLUTTER, RAIN] }];
    const response = await bench.post('/fit', { draft: bench.toDraft(), labels: both, asTrees });
    const events = (await response.text())
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(events.at(-1)).toMatchObject({ text: expect.stringContaining('2 sweeps') });
    expect(events.map(({ stage }) => stage)).toContain('Fitting');
    const draft = await withModel(events.at(-1).text, { isTrees: asTrees });
    const { arms } = (await bench.view({ draft, labels })).scores;
    expect(arms[0].nonWeatherRemoved).toBe(1);
    expect(arms[0].weatherLost).toBeLessThanOrEqual(0.1);
    const { path: modelPath } = await bench.save({ kind: 'model', name, draft });
    const pipeline = await bench.save({ kind: 'pipeline', name: `uses-${name}.yaml`, draft, modelPath });
    expect(pipeline.text).toMatch(new RegExp(`^# Mine.*: ${name} }.*# for now\n$`, 's'));
    expect((await bench.view({ draft: { source: pipeline.path }, labels })).scores.arms[0]).toEqual(arms[0]);
  },
);

it('the unsaved work that a browser has stored opens whole', () => {
  const stored = JSON.parse(readFileSync(join(ROOT, 'test/surface/v1.1/workbench-work.json'), 'utf8'));
  expect(STORED_WORK.parse(stored)).toEqual(stored);
});
