import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { echosift, filesBelow, messagesIn, succeed } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { writeRules, writeScan } from './scans.fixture.ts';

const folder = scratchFolder();
const LABELLED = '--input scan.nc --labels doppler-filter';
const run = (line: string) => echosift(folder, ...line.split(' '));
const compared = async (line: string) => JSON.parse(await succeed(run(`compare ${line} --json`)));

beforeAll(async () => {
  await writeScan(folder, 'scan');
  await writeScan(folder, 'other', { minute: 1, fields: { DBTH: undefined, DBZH: 25 } });
  writeRules(folder, 'lax.yaml', 0.7);
  writeRules(folder, 'strict.yaml', 0.9);
});

it.each(['doppler-filter', 'KNOWN'])(
  'scores rule sets as worked by formula, with labels from %s',
  async (labels) => {
    const { gates, arms, differences, warnings } = await compared(
      `lax.yaml strict.yaml --input scan.nc --labels ${labels}`,
    );
    expect(gates).toEqual({ clutter: 480, weather: 1440, cores: 240 });
    expect(arms).toMatchObject([
      { name: 'lax', skill: 0.5, coresLost: 0, pooled: { hits: 240, falseAlarms: 0 } },
      { name: 'strict', skill: 0.9, pooled: { hits: 480, falseAlarms: 144, csi: 480 / 624 } },
    ]);
    expect(arms[1].byRange[1]).toMatchObject({ group: '10 to 20 km', weatherLost: 0.3 });
    expect(differences[0].summary).toBe(
      'strict is better than lax: skill +0.400 (95 % interval +0.400 to +0.400). It finds more clutter and loses more weather.',
    );
    expect(warnings).toEqual([]);
  },
);

it('finds no clear difference between a pipeline and itself', async () => {
  const printed = await succeed(run(`compare paper paper ${LABELLED} --fail-if-worse`));
  expect(printed).toContain('paper (2) shows no clear difference from paper');
});

it('fails a check when an arm is worse, or cannot be judged', async () => {
  const worse = await run(`compare strict.yaml lax.yaml ${LABELLED} --fail-if-worse`);
  const unjudged = await run('compare strict.yaml lax.yaml --rain scan.nc --fail-if-worse');
  expect([worse.code, unjudged.code]).toEqual([1, 1]);
  expect(messagesIn(worse.stderr, 'error')[0]).toContain('lax is worse than strict');
  expect(messagesIn(unjudged.stderr, 'error')[0]).toContain('cannot be judged');
});

it('says where arms disagree when there are no labels', async () => {
  const { arms, differences } = await compared('lax.yaml strict.yaml --input scan.nc');
  expect(arms[1].pooled).toMatchObject({
    bothRemove: 240,
    onlyThisRemoves: 384,
    onlyFirstRemoves: 0,
    disagreement: 0.2,
  });
  expect(differences[0].summary).toContain('20 to 30 dBZ and under 10 km');
});

it("takes the paper's labels: clear-air scans and rain scans", async () => {
  const { arms } = await compared('lax.yaml --clear-air scan.nc --rain other.nc');
  expect(arms[0]).toMatchObject({ clutterFound: 5 / 40, weatherLost: 5 / 40, skill: 0 });
});

it('varies a setting, and sets one on every arm that has the step', async () => {
  const vary = '--vary classify.classes.ground_clutter.rules.rhohv.ramp=[0.8,0.6],[1,0.8]';
  const varied = await compared(`lax.yaml ${vary} ${LABELLED} --set labels.floor=20 --show 0`);
  expect(varied.arms.map(({ skill, roc }) => [skill, roc.area > 0.7])).toEqual([
    [0.5, true],
    [0.9, true],
  ]);
  const { arms } = await compared(`kilambi paper ${LABELLED} --set kdp.window=4km --set labels.floor=40`);
  expect(arms[1].pooled).toMatchObject({ hits: 0, misses: 0, coresRemoved: 240 });
});

it('warns of the one arm that reads what the labels were made from', async () => {
  const { warnings } = await compared(`lax.yaml lax.yaml+classify.in.z=moments.DBZH ${LABELLED}`);
  expect(warnings).toEqual([
    expect.stringMatching(/^lax\+classify.in.z=moments.DBZH reads DBZH, which the labels/),
  ]);
});

it("scores the simulator's truth", async () => {
  await succeed(run('simulate made -o iq --rays 24 --gates 80 --pulses 16'));
  const lines = readFileSync(join(folder, 'iq/made.truth.csv'), 'utf8').split('\n');
  const count = (name: string) => lines.filter((line) => line.endsWith(`,${name}`)).length;
  const { gates } = await compared('paper --input iq --labels truth');
  expect(gates).toMatchObject({ clutter: count('ground_clutter'), weather: count('weather') });
  expect(gates.clutter).toBeGreaterThan(0);
});

it('names bad files, and scores the rest', async () => {
  writeFileSync(join(folder, 'bad.h5'), 'not radar data');
  const { code, stdout } = await run(
    'compare lax.yaml --input bad.h5 other.nc scan.nc --labels doppler-filter --json',
  );
  const { scans, failures } = JSON.parse(stdout);
  expect([code, scans]).toEqual([1, 1]);
  expect(failures.map(({ error }) => error)).toEqual([
    expect.stringContaining('bad.h5: '),
    expect.stringContaining('other.nc: cannot be labelled: wanted DBTH; found '),
  ]);
  expect((await run('compare lax.yaml --input bad.h5 --labels KNOWN -o none')).code).toBe(1);
  expect(filesBelow(join(folder, 'none'))).toEqual([]);
});

it.each([
  ['paper --input scan.nc', 'two or more'],
  ['paper paper', 'give the scans with --input'],
  [`paper ${LABELLED} --set kpd.window=1km`, 'no pipeline has a step "kpd"'],
  ['paper --input scan.nc --labels dopler-filter', 'Did you mean "doppler-filter"'],
  [`convert paper ${LABELLED}`, 'no output of classes'],
  ['paper --rain scan.nc --clear-air scan.nc', 'two kinds of label'],
])('refuses compare %s', async (line, message) => {
  expect(await run(`compare ${line}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

it('writes the same files for any number of threads, and a page of bounded size', async () => {
  for (let minute = 0; minute < 24; minute++) {
    const fields = { RHOHV: (ray, gate) => ((ray * 7 + gate * minute) % 50) / 50 };
    await writeScan(folder, `many/${minute}`, { minute, fields, rayCount: 8 });
  }
  const written = async (jobs: number) => {
    await succeed(run(`compare lax.yaml strict.yaml --input many --labels KNOWN --jobs ${jobs} -o j${jobs}`));
    return ['json', 'csv', 'html'].map((ending) =>
      readFileSync(join(folder, `j${jobs}/compare.${ending}`), 'utf8'),
    );
  };
  const [json, csv, html] = await written(1);
  expect(await written(2)).toEqual([json, csv, html]);
  expect(JSON.parse(json)).toMatchObject({ scans: 24, bootstrap: { blocks: 'scan' } });
  expect(html).toContain('Shown: 6 of 24 sweeps');
});

it('stats gives histograms, curves and shares', async () => {
  const { shares, inputs } = JSON.parse(await succeed(run('stats scan.nc -o study --json')));
  expect(shares[2]).toMatchObject({ range: 'rhoHV ≥ 0.80', weather: 1, clutter: 0.5 });
  const { edges, weather, memberships } = inputs.find(({ name }) => name === 'z');
  expect(weather.shares[edges.indexOf(50)]).toBe(5 / 30);
  expect(memberships[0].points).toContainEqual([15, 1]);
  expect(filesBelow(join(folder, 'study'))).toEqual(['stats.json', 'stats.png']);
});
