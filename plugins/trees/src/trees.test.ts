import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { REGION_CLASSES } from '@echosift/regions';
import { buildSweep, runStep } from '@echosift/testkit';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { classify } from './classify.ts';
import { explainGate } from './explain.ts';
import { Forest } from './forest.ts';
import { learnModel } from './learn/learn-model.ts';
import { mergeOptions } from './learn/options.ts';
import { descendTree } from './model.ts';
import { parseModel } from './model-file.ts';
import { Random } from './random.ts';

const folder = mkdtempSync(join(tmpdir(), 'trees-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A frozen file of version 1, whose description says what it gives. */
const FROZEN = fileURLToPath(new URL('../../../test/surface/v1.1/trees.json', import.meta.url));
const WRITTEN = JSON.parse(readFileSync(FROZEN, 'utf8'));
const encode = (model: unknown) => Buffer.from(typeof model === 'string' ? model : JSON.stringify(model));

describe('trees/classify', () => {
  const sweep = buildSweep({
    fields: { DBZH: [[40, 40, 10, 40, 20, Number.NaN]], RHOHV: [[0.95, Number.NaN, 0.5, 0.9, 0.5, 1]] },
  });
  const run = (options = {}) =>
    runStep(classify, sweep, { in: { z: 'DBZH', rhohv: 'RHOHV' }, with: { model: FROZEN, ...options } });

  it('gives the logistic of the leaves, and names a removed gate only when one kind prevails', async () => {
    const result = await run();
    const expected = [2, 2, 1, -3, -3].map((logOdds) => expect.closeTo(1 / (1 + Math.exp(-logOdds)), 2));
    expect([...result.probability.values]).toEqual([...expected, Number.NaN]);
    expect([...result.class.values]).toEqual([1, 1, 1, 2, 7, Number.NaN]);
    expect([...result.margin.values].map(Math.sign)).toEqual([-1, -1, -1, 1, 1, Number.NaN]);
  });

  it('keeps more at a lower threshold, and less at a higher', async () => {
    const countKept = async (threshold: number) =>
      (await run({ threshold })).class.values.filter((code) => code === 1).length;
    expect(await Promise.all([0, 0.5, 0.8, 1].map(countKept))).toEqual([5, 3, 2, 0]);
  });

  it("explains a gate by each input's share of its log odds", () => {
    const parsed = parseModel(encode(WRITTEN));
    const { tables, verdict } = explainGate(
      { model: parsed, forest: new Forest(parsed), threshold: 0.5 },
      40,
      [40, 0.5],
    );
    expect(tables[0].rows).toEqual([
      ['z', 40, -2],
      ['rhohv', 0.5, -1.5],
      ['(base)', '', 0.5],
      ['(sum)', '', -3],
    ]);
    expect(verdict).toMatch(/^ground_clutter: the probability of weather is 0.048/);
  });

  const withTree = (tree: object) => ({ ...WRITTEN, weather: { bias: 0, trees: [tree] } });
  it.each([
    [JSON.stringify(WRITTEN).slice(0, 99), /not JSON, or it is cut short/],
    ['null', /not a model of trees/],
    [{ ...WRITTEN, version: 2 }, /has version 2, and this echosift reads version 1/],
    [{ ...WRITTEN, kinds: { hail: WRITTEN.weather } }, /"hail" is not a removed class/],
    [withTree({ splits: [], leaves: [1, 2] }), /weather.trees.0: a tree has one more leaf/],
    [withTree({ splits: [[0, 2, 1, 0, 0]], leaves: [1, 2] }), /split 0 is not/],
    [withTree({ splits: [[1, 0, 1, 0, 0]], leaves: [1, 2] }), /split 0 is not/],
    [withTree({ splits: [], leaves: [0.5] }), /a leaf is a whole number/],
  ])('refuses faulty model %#', (faulty, message) => {
    expect(() => parseModel(encode(faulty))).toThrow(message);
  });
});

describe('the learner', () => {
  /** Low rhoHV is clutter unless the signal is weak, and high ZDR is insects. No sum of curves can say so. */
  function drawSample(seed: number, count: number) {
    const random = new Random(seed);
    const draw = (low: number, high: number) =>
      Float32Array.from({ length: count }, () => random.between(low, high));
    const [z, rhohv, zdr] = [draw(0, 50), draw(0.5, 1), draw(-1, 6)];
    const labels = Uint8Array.from(z, (zDbz, gate) =>
      zdr[gate] > 4 ? 4 : rhohv[gate] < 0.8 && zDbz > 15 ? 2 : 1,
    );
    return { radar: 'a', file: `${seed}`, sweep: 0, weight: 1, labels, inputs: { z, rhohv, zdr } };
  }
  const fitted = drawSample(1, 1500);
  const learn = (options = {}, request = {}) =>
    learnModel(
      {
        samples: [fitted],
        classes: REGION_CLASSES,
        description: '',
        seed: 1,
        options: {},
        progress: async () => {},
        ...request,
      },
      ['z', 'rhohv', 'zdr'],
      0.5,
      mergeOptions(undefined, { trees: 30, leaves: 8, 'kind-trees': 6, ...options }),
    );

  it('learns the classes of new gates, through its file', async () => {
    const model = join(folder, 'learnt.json');
    writeFileSync(model, (await learn()).format('A line\nof scores'));
    const { labels, inputs } = drawSample(2, 1000);
    const sweep = buildSweep({
      fields: Object.fromEntries(Object.entries(inputs).map(([name, values]) => [`F${name}`, [[...values]]])),
    });
    const result = await runStep(classify, sweep, {
      in: { z: 'Fz', rhohv: 'Frhohv', zdr: 'Fzdr' },
      with: { model },
    });
    expect(labels.filter((code, gate) => code === result.class.values[gate]).length).toBeGreaterThan(970);
  });

  it('gives the same file for the same seed, and another for another', async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map(async (seed) => (await learn({}, { seed })).format('')),
    );
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  it('runs in the kernel as it would gate by gate, and keeps to the directions that it is given', async () => {
    const model = parseModel(
      encode((await learn({ rising: ['z', 'rho*'], withhold: [['zdr']] })).format('')),
    );
    const forest = new Forest(model);
    const sumAt = (values: number[]) =>
      forest.sum(
        [model.weather],
        values.map((value) => ({ unit: '', values: Float32Array.of(value) })),
        Int32Array.of(0),
      )[0][0];
    const number = (min: number, max: number) => fc.float({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        number(0, 50),
        number(0.5, 1),
        fc.oneof(number(-1, 6), fc.constant(Number.NaN)),
        (z, rhohv, zdr) => {
          expect(sumAt([z, rhohv, zdr])).toBe(
            model.weather.trees.reduce(
              (sum, tree) => sum + descendTree(tree, [z, rhohv, zdr]),
              model.weather.bias,
            ),
          );
          expect(sumAt([z + 10, rhohv + 0.05, zdr])).toBeGreaterThanOrEqual(sumAt([z, rhohv, zdr]));
        },
      ),
    );
  });

  it('loses no more weather than it may', async () => {
    const countLost = async (request: object) =>
      (await (await learn({ trees: 2, leaves: 2 }, request)).computeMargins(fitted)).filter(
        (margin, gate) => margin > 0 && fitted.labels[gate] === 1,
      ).length;
    expect(await countLost({})).toBeGreaterThan(0);
    expect(await countLost({ maxWeatherLost: 0 })).toBe(0);
  });

  it('refuses an option that it does not know', () => {
    expect(() => mergeOptions(undefined, { tres: 5 })).toThrow(/tres.*The options are trees/);
  });
});
