import { Faults, settingOf } from '@echosift/core';
import { describe, expect, it } from 'vitest';
import { explainGate } from './explain.ts';
import { plugins } from './index.ts';
import { readRuleSet } from './language/read-rule-set.ts';

const _ = Number.NaN;
const same = { ramp: [0, 1] };
const RULES = {
  version: 1,
  inputs: { a: { unit: 'dB', required: true, floor: 0 }, b: {}, c: {} },
  threshold: 0.5,
  classes: {
    good: {},
    bad: {
      removed: true,
      rules: { a: { ...same, weight: 3 }, any: { aggregator: 'maximum', rules: { b: same, c: same } } },
    },
  },
  vetoes: { large: { class: 'bad', when: { a: { above: 5 } } } },
  guards: { huge: { class: 'bad', when: { a: { above: 9 } } } },
  fallbacks: { alone: { without: ['b', 'c'], threshold: 0.1 } },
};

function explain(gate) {
  const at = { file: 'test' };
  const reading = {
    faults: new Faults(),
    plugins: (kind) => plugins.filter((plugin) => plugin.kind === kind),
  };
  const { general } = readRuleSet(settingOf(RULES, at), settingOf({}, at), reading);
  return explainGate(general, new Map(Object.entries(gate)));
}

describe('explaining a gate', () => {
  it('shows each input, membership, weight and score', () => {
    expect(explain({ a: 0.8, b: 0.4 }).tables.map(({ rows }) => rows)).toEqual([
      [
        ['a', 0.8, 'dB'],
        ['b', 0.4, ''],
        ['c', 'absent', ''],
      ],
      [
        ['bad', 'a', 'ramp', 0.8, 3],
        ['bad', 'any', 'maximum', 0.4, 1],
        ['bad', 'any / b', 'ramp', 0.4, 1],
        ['bad', 'any / c', 'ramp, missing', 'dropped', 1],
      ],
      [
        ['good', 0.3],
        ['bad', 0.7],
      ],
    ]);
  });

  it.each([
    [0.8, 0.4, 'bad: bad (0.7) is above the threshold (0.5)'],
    [0.2, 0.2, 'good: bad (0.2) is under the threshold (0.5)'],
    [0.5, 0.5, 'good: a tie between the threshold (0.5) and bad (0.5)'],
    [0.2, _, 'bad: the fallback "alone" applies; bad (0.2) is above the threshold (0.1)'],
    [6, 1, 'good: the veto "large" bars bad; no other class is left'],
    [10, 1, 'bad: the guard "huge" holds, whatever the scores'],
    [-1, 1, 'not classified: a is under its floor of 0'],
    [_, 1, 'not classified: the required input a is missing'],
  ])('gives the reason for a = %d, b = %d', (a, b, verdict) => {
    expect(explain({ a, b }).verdict).toBe(verdict);
  });
});
