import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, defineClassifier, fit, port, stats, z } from '@echosift/echosift';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { writeRules, writeScan } from './scans.fixture.ts';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const labels = at('regions.yaml');
const steps = { read: { use: 'read/auto' } };

beforeAll(async () => {
  await writeScan(folder, 'scan');
  await writeScan(folder, 'other', { minute: 1, fields: { VRADH: 0 } });
  await writeScan(folder, 'z-alone', { fields: { ZDR: undefined, RHOHV: undefined, PHIDP: undefined } });
  for (const name of ['regions.yaml', 'recipe.yaml'])
    copyFileSync(join(ROOT, 'test/surface/v1.1', name), at(name));
  writeRules(folder, 'lax.yaml', 0.7, 'sea_clutter');
  writeRules(folder, 'strict.yaml', 0.9);
});

describe('with regions as labels', () => {
  it('compare scores each row of 50 gates or more, and finds the scan by itself', async () => {
    const { arms, outputs } = await compare([at('lax.yaml'), at('strict.yaml')], { labels });
    expect(arms[0].regions?.rows).toMatchObject([
      { scene: 'regions', name: 'sea', class: 'sea_clutter', sweep: 0, removed: 0.5, named: 0.5 },
      { name: 'rain', gates: 48 * 30, removed: 0 },
    ]);
    expect(arms[1].regions).toMatchObject({
      weatherLost: 0.1,
      worstRow: 0.1,
      nonWeatherRemoved: 1,
      named: 0,
    });
    expect(outputs).toEqual([]);
  });

  it('compare scores the cleaned reflectivity, whether it is masked or has no classes', async () => {
    const regions = [{ class: 'noise', range: ['0 km', '2 km'] }];
    const blank = { use: 'qc/regions', in: { field: 'read.DBZH' }, with: { regions } };
    const masking = { version: 1, extends: 'paper', outputs: { DBZH_CLEAN: null }, mask: 'ECHO_CLASS' };
    const { arms } = await compare(
      [
        {
          name: 'blank',
          pipeline: { version: 1, steps: { ...steps, blank }, outputs: { DBZH_CLEAN: 'blank' } },
        },
        {
          name: 'mask',
          pipeline: masking,
          set: { 'classify.rules': at('strict.yaml'), 'classify.inputs.z.floor': 26 },
        },
      ],
      { labels },
    );
    expect(arms[0].regions).toMatchObject({ weatherLost: 0, nonWeatherRemoved: 0.2 });
    // The mask takes the 25 gates of rain that are under the floor and so have no class.
    expect(arms[1].regions).toMatchObject({ weatherLost: 25 / 30, nonWeatherRemoved: 1 });
  });

  it('gives regions only to the input that they name, or to a copy of it', async () => {
    mkdirSync(at('copied'));
    copyFileSync(at('scan.nc'), at('copied/scan.nc'));
    const { scans, failures } = await compare(['paper'], {
      labels,
      inputs: [at('copied'), at('z-alone.nc')],
    });
    expect([scans, failures]).toEqual([
      1,
      [{ inputs: [at('z-alone.nc')], error: expect.stringContaining('no regions file') }],
    ]);
  });

  it('counts all echo as kept where an arm lacks its inputs', async () => {
    const regions = [{ class: 'weather', name: 'all' }] as const;
    const { arms, warnings } = await compare(['paper'], { labels: { regions }, inputs: [at('z-alone.nc')] });
    expect([arms[0].regions?.weatherLost, warnings]).toEqual([
      0,
      [expect.stringContaining('paper lacks its inputs')],
    ]);
  });

  it('stats gives quartiles by row and by class', async () => {
    const { rows, byLabel } = await stats('paper', { labels });
    expect(rows?.[0].inputs.rhohv).toEqual({ low: 0.5, median: 0.5, high: 0.85 });
    expect(byLabel.map((each) => [each.class, each.inputs.rhohv.median])).toEqual([
      ['weather', 0.99],
      ['sea_clutter', 0.5],
    ]);
  });
});

it('reports the classes of a field that has its own codes', async () => {
  const set = { 'labels.weather': 1, 'labels.noise': 2 };
  const { arms } = await compare([at('lax.yaml')], { labels: 'KNOWN', set, inputs: [at('scan.nc')] });
  expect(arms[0].byLabel).toMatchObject([
    { class: 'weather', removed: 0 },
    { class: 'noise', gates: 480, removed: 0.5 },
  ]);
});

it('puts a rule set into the pipeline that has its inputs, or asks for one', async () => {
  copyFileSync(join(ROOT, 'pipelines/rules/robust.yaml'), at('fitted.yaml'));
  const { arms } = await compare(['robust', at('fitted.yaml')], { labels });
  expect(arms[1].byClass).toEqual(arms[0].byClass);
  writeFileSync(at('odd.yaml'), readFileSync(at('lax.yaml'), 'utf8').replaceAll('rhohv', 'sqi-mean'));
  await expect(compare(['paper', at('odd.yaml')], { labels })).rejects.toThrow('with -p');
});

describe("an outside author's classifier", () => {
  const requests = [];
  const classes = [
    { code: 1, name: 'weather' },
    { code: 2, name: 'not_weather', removed: true },
  ];
  /** It removes rhoHV under a limit, and learns the largest rhoHV of removed echo as that limit. */
  const classifier = defineClassifier({
    name: 'my/limit',
    description: 'A limit on rhoHV.',
    options: z.object({ file: z.string().optional() }),
    configure({ file }) {
      const limit = file ? Number.parseFloat(readFileSync(file, 'utf8')) : 0.7;
      return {
        inputs: { rhohv: port.field(), filtered: port.optional(port.field()) },
        outputs: { class: port.classes(), margin: port.field('1') },
        record: limit,
        run({ rhohv, filtered }) {
          const margin = rhohv.values.map((value) => (filtered?.values[0] === 0 ? -1 : limit - value));
          return { margin, class: { values: margin.map((each) => (each > 0 ? 2 : 1)), unit: '1', classes } };
        },
        fitter: {
          option: 'file',
          fileEnding: '.txt',
          *makeCopies({ sweeps }) {
            yield { name: 'same', weight: 0.5, sweeps };
          },
          async fit(request) {
            requests.push(request);
            await request.progress(0.5);
            const removed = request.samples.flatMap((each) =>
              [...each.inputs.rhohv].filter((_, gate) => each.labels[gate] !== 1),
            );
            const learnt = Math.max(...removed) + request.options.offset;
            return {
              computeMargins: ({ inputs }) => inputs.rhohv.map((value) => learnt - value),
              format: () => learnt.toFixed(2),
            };
          },
        },
      };
    },
  });
  const classify = { use: 'my/limit', in: { rhohv: 'read.RHOHV', filtered: 'read.VRADH' } };
  const arm = {
    name: 'mine',
    pipeline: { version: 1, steps: { ...steps, classify }, outputs: { ECHO_CLASS: 'classify' } },
  };
  const plugins = [classifier];

  it('gets a ROC curve, and sees no velocity when it is blind', async () => {
    const options = { plugins, labels: 'doppler-filter', inputs: [at('other.nc')] };
    const [seeing, blind] = [
      await compare([arm], options),
      await compare([arm], { ...options, blind: true }),
    ];
    expect([seeing.arms[0].skill, seeing.warnings.length]).toEqual([0, 1]);
    // Half of the clutter ties with a tenth of the weather, and a tie counts half.
    expect([blind.arms[0].skill, blind.arms[0].roc?.area, blind.warnings]).toEqual([0.5, 0.975, []]);
  });

  it('is fitted by a recipe, on copies too, and scored as a whole pipeline on what was left out', async () => {
    const done: number[] = [];
    const onProgress = (progress) => progress.unit === 'fits' && done.push(progress.done);
    const result = await fit(arm, { plugins, recipe: at('recipe.yaml'), onProgress });
    expect(result).toMatchObject({
      text: '0.86',
      setting: 'classify.file',
      leftOutUnit: 'file',
      output: undefined,
    });
    expect(requests[0]).toMatchObject({ seed: 7, maxWeatherLost: 0.5 });
    expect(
      requests[0].samples.map(({ row, copy, weight, labels: codes }) => [
        row,
        copy,
        weight,
        codes[0],
        codes.length,
      ]),
    ).toEqual([
      [undefined, undefined, 4, 2, 200],
      [undefined, 'same', 2, 2, 200],
      ['sea', undefined, 1, 3, 100],
      ['rain', undefined, 1, 1, 100],
      ['sea', 'same', 0.5, 3, 100],
      ['rain', 'same', 0.5, 1, 100],
    ]);
    expect(result.sources).toMatchObject([
      { labels: 'regions.yaml', leftOut: { regions: { weatherLost: 0.1, nonWeatherRemoved: 1 } } },
      { labels: 'doppler-filter', leftOut: { skill: 0.9 } },
    ]);
    expect(done).toEqual([0, 0.5, 1, 1.5, 2, 2.5, 3]);
  });

  it('is scored by row also when there is one scan, and only sectors can be left out', async () => {
    const { leftOutUnit, sources } = await fit(arm, { plugins, labels, fitterOptions: { offset: 0.01 } });
    expect(leftOutUnit).toBe('sector');
    expect(sources).toMatchObject([
      { inFit: { regions: { weatherLost: 0.1, nonWeatherRemoved: 1 } }, leftOut: undefined },
    ]);
  });

  it('stops in the middle of a fit when that is aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ unit, done }) => unit === 'fits' && done > 0 && controller.abort();
    await expect(fit(arm, { plugins, labels, signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});
