import { buildSweep, runStep } from '@echosift/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify } from '../classify.ts';
import { plugins } from '../index.ts';

const INPUTS = ['a', 'b', 'c'];
const AGGREGATORS = ['weighted-mean', 'weighted-product', 'minimum', 'maximum', 'naive-bayes'];

/** The same plugins, with nothing that lets them into the kernel. */
const withoutKernels = plugins.map((plugin) => ({ ...plugin, kernel: undefined }));

// The reference: the formulas of docs/rule-sets.md, a gate at a time in double precision.
const ramp = (x, zero, one) => Math.min(1, Math.max(0, (x - zero) / (one - zero)));
const sum = (terms) => terms.reduce((a, b) => a + b, 0);
const held = (degree) => Math.min(0.999, Math.max(0.001, degree));
const MEMBERSHIP = {
  ramp: (x, [zero, one]) => ramp(x, zero, one),
  trapezoid: (x, [a, b, c, d]) => Math.min(a === b ? 1 : ramp(x, a, b), c === d ? 1 : ramp(x, d, c)),
  table(x, points) {
    const [x0, y0] = points.findLast(([at]) => at <= x) ?? points[0];
    const [x1, y1] = points.find(([at]) => at > x) ?? points.at(-1);
    return x0 === x1 ? y0 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
  },
  gaussian: (x, { centre, width }) => Math.exp(-((x - centre) ** 2) / (2 * width ** 2)),
  beta: (x, { centre, width, slope }) => 1 / (1 + (((x - centre) / width) ** 2) ** slope),
};
const power = (terms, of) => terms.reduce((product, [degree, weight]) => product * of(degree) ** weight, 1);
const AGGREGATE = {
  'weighted-mean': (terms) =>
    sum(terms.map(([degree, weight]) => degree * weight)) / sum(terms.map(([, w]) => w)),
  'weighted-product': (terms) => power(terms, (degree) => degree) ** (1 / sum(terms.map(([, w]) => w))),
  minimum: (terms) => Math.min(...terms.map(([degree]) => degree)),
  maximum: (terms) => Math.max(...terms.map(([degree]) => degree)),
  'naive-bayes': (terms) =>
    power(terms, held) / (power(terms, held) + power(terms, (degree) => 1 - held(degree))),
};

function reference(rule, gate) {
  const stated = rule.missing === 'drop' ? Number.NaN : rule.missing;
  if (rule.rules) {
    const terms = Object.values(rule.rules).map((part) => [reference(part, gate), part.weight]);
    const counted = terms.filter(([degree]) => !Number.isNaN(degree));
    return counted.length > 0 ? AGGREGATE[rule.aggregator](counted) : stated;
  }
  const name = Object.keys(MEMBERSHIP).find((key) => key in rule);
  return Number.isNaN(gate[rule.input]) ? stated : MEMBERSHIP[name](gate[rule.input], rule[name]);
}

const corner = fc.integer({ min: -40, max: 40 }).map((quarters) => quarters / 4);
const rising = (values) => values.toSorted((a, b) => a - b);
const degree = fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10);
const width = fc.integer({ min: 3, max: 6 });
const membership = fc.oneof(
  fc.record({ ramp: fc.uniqueArray(corner, { minLength: 2, maxLength: 2 }) }),
  fc.record({ trapezoid: fc.array(corner, { minLength: 4, maxLength: 4 }).map(rising) }),
  fc.record({
    table: fc
      .uniqueArray(fc.tuple(corner, degree), { minLength: 1, maxLength: 10, selector: ([x]) => x })
      .map((points) => points.toSorted(([a], [b]) => a - b)),
  }),
  fc.record({ gaussian: fc.record({ centre: corner, width }) }),
  fc.record({ beta: fc.record({ centre: corner, width, slope: fc.constantFrom(0.5, 1, 2) }) }),
);
const weighted = { weight: fc.constantFrom(0.15, 0.5, 1, 2), missing: fc.oneof(fc.constant('drop'), degree) };
const leaf = fc
  .tuple(membership, fc.record({ ...weighted, input: fc.constantFrom(...INPUTS) }))
  .map(([shape, rest]) => ({ ...shape, ...rest }));
const rulesOf = (rule) => fc.array(rule, { minLength: 1, maxLength: 4 }).map((rules) => ({ ...rules }));
const aggregator = fc.constantFrom(...AGGREGATORS);
const classRules = rulesOf(
  fc.oneof(leaf, leaf, fc.record({ ...weighted, aggregator, rules: rulesOf(leaf) })),
);

/** Stretches with and without echo, so that blocks are packed from several spans. */
const gates = fc
  .tuple(
    fc.array(
      fc.record(
        Object.fromEntries(INPUTS.map((name) => [name, fc.option(corner, { nil: Number.NaN, freq: 4 })])),
      ),
      {
        minLength: 5,
        maxLength: 37,
      },
    ),
    fc.constantFrom(1, 15, 17, 63, 65, 4095, 4097, 9001),
  )
  .map(([pattern, count]) =>
    Array.from({ length: count }, (_, gate) =>
      gate % 700 > 450 ? { a: Number.NaN, b: Number.NaN, c: Number.NaN } : pattern[gate % pattern.length],
    ),
  );

describe.each([
  ['in the kernel', plugins],
  ['in TypeScript', withoutKernels],
])('classifying %s', (_where, available) => {
  it('agrees with the formulas, on odd sizes and missing values', () =>
    fc.assert(
      fc.asyncProperty(
        aggregator,
        fc.tuple(classRules, classRules, classRules),
        gates,
        async (method, ofClass, ray) => {
          const rules = {
            inputs: { a: { required: true }, b: {}, c: {} },
            aggregator: method,
            tie: 'y',
            classes: {
              x: { rules: ofClass[0], removed: true },
              y: { rules: ofClass[1] },
              z: { rules: ofClass[2] },
            },
          };
          const fields = Object.fromEntries(INPUTS.map((name) => [name, [ray.map((gate) => gate[name])]]));
          const run = { in: { a: 'a', b: 'b', c: 'c' }, with: { rules }, plugins: available };
          const out = await runStep(classify, buildSweep({ fields }), run);
          const wrong = ray.findIndex((gate, index) => {
            const scores = ofClass.map((each) =>
              Number.isNaN(gate.a)
                ? Number.NaN
                : reference({ rules: each, aggregator: method, missing: 'drop' }, gate),
            );
            const found = ['x', 'y', 'z'].map((name) => out[`score-${name}`].values[index]);
            const best = Math.max(...found.filter((score) => !Number.isNaN(score)));
            const code = [2, 1, 3].find((each) => best - found[each - 1] <= 1e-6) ?? Number.NaN;
            const agrees = (score, at) => Object.is(score, found[at]) || Math.abs(score - found[at]) < 1e-4;
            return !scores.every(agrees) || !Object.is(out.class.values[index], code);
          });
          expect(wrong).toBe(-1);
        },
      ),
      { numRuns: 150 },
    ));
});
