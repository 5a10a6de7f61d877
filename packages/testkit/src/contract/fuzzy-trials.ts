import type { AggregatorPlugin, DefuzzifierPlugin, MembershipPlugin } from '@echosift/core';
import { parseWrittenOptions } from '../options.ts';
import { type ContractOptions, check, type Trial } from './trial.ts';

const ROUNDING = 1e-6;
const VALUES = [-1e30, -100, -5, -1, -0.5, 0, 0.5, 0.95, 1, 2, 5, 30, 100, 1e30];
const DEGREES = [[0], [1], [0.3], [0, 1], [0, 0, 0], [1, 1, 1], [0.2, 0.9, 0.5]];
const SCORES = [
  [0, 0],
  [1, 1],
  [0.2, 0.9],
  [0.9, 0.2],
  [Number.NaN, 0.7],
  [0.7, Number.NaN],
];
const CLASS_SETTINGS = {
  classes: [
    { code: 1, name: 'weather' },
    { code: 2, name: 'ground_clutter', removed: true },
  ],
  tie: 0,
  otherwise: 0,
  threshold: 0.5,
};

function checkShare(share: number, cause: unknown): void {
  check(
    share >= -ROUNDING && share <= 1 + ROUNDING,
    `it gave ${share} for ${cause}; wanted a number from 0 to 1`,
  );
}

export function listMembershipTrials(plugin: MembershipPlugin, given: ContractOptions): Trial[] {
  const options = parseWrittenOptions(plugin, given.with);
  function run(): void {
    if ('degree' in plugin) {
      for (const value of VALUES) checkShare(plugin.degree(value, options), value);
      return;
    }
    const points = plugin.curve(options);
    check(points.length > 0, 'its curve has no points');
    points.forEach(([value, degree], index) => {
      checkShare(degree, value);
      check(index === 0 || value >= points[index - 1][0], 'the values of its curve must rise');
    });
  }
  return [{ name: 'its degrees', run }];
}

export function listAggregatorTrials(plugin: AggregatorPlugin, given: ContractOptions): Trial[] {
  const options = parseWrittenOptions(plugin, given.with);
  return DEGREES.map((degrees) => ({
    name: `with the degrees ${degrees.join(', ')}`,
    run: () =>
      checkShare(
        plugin.combine(copyFrozen(degrees), copyFrozen(degrees.map((_, rule) => rule + 1)), options),
        'them',
      ),
  }));
}

export function listDefuzzifierTrials(plugin: DefuzzifierPlugin, given: ContractOptions): Trial[] {
  const options = parseWrittenOptions(plugin, given.with);
  return SCORES.map((scores) => ({
    name: `with the scores ${scores.join(', ')}`,
    run(): void {
      const chosen = plugin.choose(copyFrozen(scores), CLASS_SETTINGS, options);
      check(
        chosen === undefined || chosen in CLASS_SETTINGS.classes,
        `it chose ${chosen}, which is not the index of a class`,
      );
    },
  }));
}

/** A plugin that changes the copy throws an error. */
function copyFrozen(numbers: readonly number[]): readonly number[] {
  return Object.freeze([...numbers]);
}
