import {
  defineAggregator,
  defineDefuzzifier,
  defineMembership,
  defineRuleSet,
  defineStep,
  loadPipeline,
  port,
  z,
} from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { classifyGates, near, pipelineOf, X_BAND_M } from './classify-gates.ts';

const _ = Number.NaN;
const same = { ramp: [0, 1] };

/** Class `bad` scores the mean of its inputs. */
const meanOf = (rules = { a: same, b: same }, rest = {}) => ({
  inputs: { a: { required: true }, b: {} },
  threshold: 0.5,
  classes: { good: {}, bad: { removed: true, rules } },
  ...rest,
});
const run = (rules, inputs, rest = {}) =>
  classifyGates({ rules }, inputs, { scores: ['good', 'bad'], ...rest });

describe('one class and a threshold', () => {
  it('gives the other class the rest, and measures the margin from the threshold', async () => {
    const { classes, scores, margin } = await run(meanOf(undefined, { threshold: 0.6 }), {
      a: [0.2, 0.6, 1],
      b: [0.4, 0.6, 0.6],
    });
    expect(classes).toEqual(['good', 'good', 'bad']);
    expect(scores).toEqual({ bad: near([0.3, 0.6, 0.8]), good: near([0.7, 0.4, 0.2]) });
    expect(margin).toEqual(near([-0.3, 0, 0.2]));
  });

  it('holds the removed class to the threshold when every class has rules', async () => {
    const inputs = { z: [52, 45], zdr: [2.5, -9], kdp: [3, 22], rhohv: [0.98, 0.7] };
    const options = { rules: 'shi-xband', defuzzifier: 'threshold', threshold: 0.95 };
    expect((await classifyGates(options, inputs)).classes).toEqual(['ground_clutter', 'weather']);
  });
});

describe('missing inputs', () => {
  const b = { ...same, missing: 1, absent: 0 };

  it('drop out, take a stated degree, or leave the gate unclassified', async () => {
    const inputs = { a: [0.4, _], b: [_, 1] };
    expect((await run(meanOf(), inputs)).scores.bad).toEqual(near([0.4, _]));
    expect((await run(meanOf({ a: same, b }), inputs)).scores.bad).toEqual(near([0.7, _]));
  });

  it('may mean something else when the whole sweep lacks them', async () => {
    expect((await run(meanOf({ a: same, b }), { a: [0.4], b: undefined })).scores.bad).toEqual(near([0.2]));
  });

  it('leave a gate unclassified when every rule drops out', async () => {
    const { classes, margin } = await run(meanOf({ b: same }), { a: [1, 1], b: [_, 1] });
    expect([classes, margin]).toEqual([
      [undefined, 'bad'],
      [_, 0.5],
    ]);
  });

  it('bring in a fallback with its own curves and threshold, gate by gate', async () => {
    const fallbacks = {
      alone: { without: ['b'], threshold: 0.2, classes: { bad: { rules: { a: { ramp: [0, 2] } } } } },
    };
    const vetoes = { high: { class: 'bad', when: { a: { above: 5 } } } };
    const { classes, scores, margin } = await run(meanOf(undefined, { fallbacks, vetoes }), {
      a: [0.6, 0.6, 0.2, 6],
      b: [0, _, _, _],
    });
    expect(scores.bad).toEqual(near([0.3, 0.3, 0.1, 1]));
    expect(classes).toEqual(['good', 'bad', 'good', 'good']);
    expect(margin).toEqual(near([-0.2, 0.1, -0.1, -1]));
  });

  it('bring in the first of two fallbacks that apply', async () => {
    const fallbacks = {
      first: { without: ['b'], threshold: 0.2 },
      second: { without: ['b'], threshold: 0.9 },
    };
    const { margin } = await run(meanOf(undefined, { fallbacks }), { a: [0.6], b: [_] });
    expect(margin).toEqual(near([0.4]));
  });
});

describe('vetoes and guards', () => {
  it.each([
    [{ above: 0.95 }, [false, false, true, false]],
    [{ 'at-least': 0.95 }, [false, true, true, false]],
    [{ below: 0.95 }, [true, false, false, false]],
    [{ 'at-most': 0.95 }, [true, true, false, false]],
    [{ above: 0, below: 1 }, [false, true, false, false]],
    [{ missing: true }, [false, false, false, true]],
    [{ missing: false }, [true, true, true, false]],
    [{ below: 0.5, missing: true }, [true, false, false, true]],
  ])('hold for %j', async (condition, expected) => {
    const guards = { sure: { class: 'bad', when: { b: condition } } };
    const { classes } = await run(meanOf({ a: same }, { guards }), { a: [0, 0, 0, 0], b: [0, 0.95, 1, _] });
    expect(classes.map((name) => name === 'bad')).toEqual(expected);
  });

  it('let the first guard beat the others and any veto, but classify no excluded gate', async () => {
    const when = (above) => ({ b: { above } });
    const overrules = {
      vetoes: { one: { class: 'bad', when: when(1) } },
      guards: { three: { class: 'good', when: when(3) }, two: { class: 'bad', when: when(2) } },
    };
    const { classes, margin } = await run(meanOf({ a: same }, overrules), {
      a: [1, 1, 1, 1, _],
      b: [0, 1.5, 2.5, 3.5, 3.5],
    });
    expect(classes).toEqual(['bad', 'good', 'bad', 'good', undefined]);
    expect(margin).toEqual([0.5, -1, 1, -1, _]);
  });
});

describe('settings', () => {
  const inputs = { a: [0.6], b: [0.2] };

  it('change any number, also one in a list that the pipeline has changed', async () => {
    const options = { rules: meanOf(), classes: { bad: { rules: { a: { ramp: [0.2, 1] } } } } };
    const set = { 'classify.classes.bad.rules.a.ramp.1': 2.2, 'classify.classes.Bad.rules.B.weight': 0 };
    expect((await classifyGates(options, inputs, { set, scores: ['bad'] })).scores.bad).toEqual(near([0.2]));
  });

  it('take a rule away, and swap the aggregator', async () => {
    const score = async (set) => (await run(meanOf(), inputs, { set })).scores.bad;
    expect(await score({ 'classify.classes.bad.rules.b': null })).toEqual(near([0.6]));
    expect(await score({ 'classify.aggregator': 'minimum' })).toEqual(near([0.2]));
  });

  it("lie over a band's values, which lie over the rest", async () => {
    const rules = meanOf(undefined, { band: 'C', bands: { x: { threshold: 0.1 } } });
    expect((await run(rules, inputs)).margin).toEqual(near([-0.1]));
    expect(await run(rules, inputs, { wavelengthM: X_BAND_M })).toMatchObject({
      margin: near([0.3]),
      warnings: [],
    });
    const set = { 'classify.threshold': 0.3 };
    expect((await run(rules, inputs, { wavelengthM: X_BAND_M, set })).margin).toEqual(near([0.1]));
  });

  it('forgive quoted numbers and other letter case', async () => {
    const rules = {
      inputs: { A: { Required: 'yes' }, b: {} },
      Aggregator: 'Weighted-Mean',
      threshold: '0.5',
      tie: 'GOOD',
      classes: { good: {}, bad: { Removed: true, Rules: { a: { Ramp: ['0', '1'], Weight: '3' }, B: same } } },
    };
    expect((await run(rules, inputs)).scores.bad).toEqual(near([0.5]));
  });
});

describe('wiring', () => {
  it('does not compute an input that the rule set has no use for', async () => {
    let runs = 0;
    const counter = defineStep({
      name: 'test/counter',
      description: '',
      inputs: { field: port.field() },
      outputs: { field: port.like('field') },
      run({ field }) {
        runs++;
        return { field };
      },
    });
    const sweep = buildSweep({ fields: { in_a: 1 } });
    for (const [rules, expected] of [
      [{ a: same }, 0],
      [{ b: same }, 1],
    ]) {
      const definition = pipelineOf({ rules: meanOf(rules) }, ['a']);
      definition.steps.count = { use: 'test/counter', in: { field: 'read.in_a' } };
      definition.steps.classify.in.b = 'count';
      await (await loadPipeline(definition, { plugins: [counter], formats: [] })).run(sweep);
      expect(runs).toBe(expected);
    }
  });

  it('warns of an input that is not wired, unless it is optional', async () => {
    expect((await run(meanOf(), { a: [1] })).warnings).toEqual([
      'the rule set runs without b: the pipeline wires no such input',
    ]);
    expect(
      (await run(meanOf(undefined, { inputs: { a: {}, b: { optional: true } } }), { a: [1] })).warnings,
    ).toEqual([]);
  });

  it('refuses a scan with no dual-polarisation fields', async () => {
    const inputs = { z: [30], zdr: undefined, kdp: undefined, rhohv: undefined };
    await expect(classifyGates({ rules: 'shi-xband' }, inputs)).rejects.toThrow(
      /wanted in_zdr.*in_kdp.*in_rhohv.*found in_z/,
    );
  });
});

describe("a user's plugins", () => {
  const plugins = [
    defineMembership({
      name: 'my/power',
      description: '',
      options: z.number(),
      degree: (x, power) => x ** power,
    }),
    defineAggregator({
      name: 'my/bounded-sum',
      description: '',
      options: z.object({ limit: z.number().default(1) }),
      combine: (degrees, _weights, { limit }) =>
        Math.min(
          limit,
          degrees.reduce((a, b) => a + b),
        ),
    }),
    defineDefuzzifier({
      name: 'my/cautious',
      description: '',
      choose: ([good]) => (good > 0.7 ? 0 : undefined),
    }),
    defineRuleSet({ name: 'my/squares', description: '', rules: meanOf({ a: { power: 2 }, b: same }) }),
  ];
  const inputs = { a: [0.5, 0.9], b: [0.25, 0.5] };
  const withOwn = (options) =>
    classifyGates({ rules: 'squares', ...options }, inputs, { plugins, scores: ['bad'] });

  it('give a rule set and a membership', async () => {
    expect((await withOwn({})).scores.bad).toEqual(near([0.25, 0.655]));
  });

  it('give an aggregator, with options', async () => {
    const aggregator = { use: 'bounded-sum', with: { limit: 0.9 } };
    expect((await withOwn({ aggregator })).scores.bad).toEqual(near([0.5, 0.9]));
  });

  it('give a defuzzifier', async () => {
    expect(await withOwn({ defuzzifier: 'cautious' })).toMatchObject({
      classes: ['good', undefined],
      margin: near([-0.5, _]),
    });
  });

  it('are named when they give no degree', async () => {
    await expect(classifyGates({ rules: 'squares' }, { a: [3], b: [0] }, { plugins })).rejects.toThrow(
      '"power" gave 9; wanted a number from 0 to 1',
    );
  });
});
