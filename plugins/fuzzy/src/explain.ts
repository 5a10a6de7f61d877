import type { Explanation } from '@echosift/core';
import { holds } from './language/conditions.ts';
import { getShortName } from './language/reading.ts';
import type { Clause, Rule, RuleSet, Scoring } from './language/rule-set.ts';
import { findLeaders } from './methods/defuzzifiers.ts';
import { classifyGates } from './run/classify-gates.ts';

type Row = (string | number)[];

/** One gate's value of each input that the sweep has. */
type Gate = ReadonlyMap<string, number>;

const rounded = (value: number): number => Number(value.toFixed(4));
const formatValue = (value: number, otherwise: string): string | number =>
  Number.isNaN(value) ? otherwise : rounded(value);

function applies({ when }: Clause, gate: Gate): boolean {
  return when.every((condition) => holds(condition, gate.get(condition.input) ?? Number.NaN));
}

/** The class and the scores come from the code that classifies a sweep, so the two cannot differ. */
export function explainGate(rules: RuleSet, gate: Gate): Explanation {
  const scoring = rules.fallbacks.find((fallback) => applies(fallback, gate)) ?? rules.main;
  const { classes } = scoring.contest;
  const inputs = new Map([...gate].map(([name, value]) => [name, Float32Array.of(value)]));
  const result = classifyGates(rules, inputs, 1, { scores: classes.map(() => true), margin: false });
  const scores = result.scores.map((values) => values?.[0] ?? Number.NaN);
  const winner = classes.find(({ code }) => code === result.codes[0]);
  const inputRows = rules.inputs.map(({ name, unit = '' }): Row => {
    const value = gate.get(name);
    return [name, value === undefined ? 'absent' : formatValue(value, 'missing'), unit === '1' ? '' : unit];
  });
  const ruleRows = scoring.groups.flatMap((group) =>
    (group?.rules ?? []).flatMap((rule) =>
      traceRule(rule, '', gate).rows.map((row) => [group?.name ?? '', ...row]),
    ),
  );
  return {
    tables: [
      { columns: ['input', 'value', 'unit'], rows: inputRows },
      { columns: ['class', 'rule', 'function', 'membership', 'weight'], rows: ruleRows },
      {
        columns: ['class', 'score'],
        rows: classes.map(({ name }, index) => [name, formatValue(scores[index], 'none')]),
      },
    ],
    verdict: `${winner?.name ?? 'not classified'}: ${describeReason(rules, scoring, scores, gate)}`,
  };
}

function traceRule(rule: Rule, prefix: string, gate: Gate): { degree: number; rows: Row[] } {
  const path = `${prefix}${rule.name}`;
  const traced = (
    own: number,
    stated: number,
    method: string,
    below: Row[],
  ): ReturnType<typeof traceRule> => {
    const degree = Number.isNaN(own) ? stated : own;
    const how = Number.isNaN(own) ? `${method}, missing` : method;
    return { degree, rows: [[path, how, formatValue(degree, 'dropped'), rule.weight], ...below] };
  };
  if ('input' in rule) {
    const value = gate.get(rule.input);
    const own = value === undefined || Number.isNaN(value) ? Number.NaN : rule.degree(value);
    return traced(own, value === undefined ? rule.absent : rule.missing, rule.membership, []);
  }
  const { plugin, options } = rule.aggregator;
  const parts = rule.rules.map((part) => ({ weight: part.weight, ...traceRule(part, `${path} / `, gate) }));
  const counted = parts.filter(({ degree, weight }) => weight > 0 && !Number.isNaN(degree));
  const [degrees, weights] = [counted.map(({ degree }) => degree), counted.map(({ weight }) => weight)];
  const own = counted.length > 0 ? plugin.combine(degrees, weights, options) : Number.NaN;
  return traced(
    own,
    rule.missing,
    getShortName(plugin),
    parts.flatMap(({ rows }) => rows),
  );
}

function describeReason(rules: RuleSet, scoring: Scoring, scores: readonly number[], gate: Gate): string {
  const exclusion = rules.exclusions.find((clause) => applies(clause, gate));
  if (exclusion) return exclusion.name;
  const guard = rules.guards.find((clause) => applies(clause, gate));
  if (guard) return `the guard "${guard.name}" holds, whatever the scores`;
  const vetoes = rules.vetoes.filter((clause) => applies(clause, gate));
  const isVetoed = (index: number): boolean => vetoes.some(({ classIndex }) => classIndex === index);
  return [
    ...(scoring === rules.main ? [] : [`the fallback "${scoring.name}" applies`]),
    ...vetoes.map(
      ({ name, classIndex }) => `the veto "${name}" bars ${scoring.contest.classes[classIndex].name}`,
    ),
    describeOutcome(rules, scoring, scores, isVetoed),
  ].join('; ');
}

function describeOutcome(
  { defuzzifier: { plugin } }: RuleSet,
  { contest: { classes, otherwise, threshold } }: Scoring,
  scores: readonly number[],
  isVetoed: (index: number) => boolean,
): string {
  if (scores.every(Number.isNaN)) return 'every rule dropped out';
  if (!plugin.kernel) return `decided by ${plugin.name}`;
  const isThreshold = (index: number): boolean => plugin.kernel === 'threshold' && index === otherwise;
  const candidateScores = scores.map((score, index) =>
    isVetoed(index) ? Number.NaN : isThreshold(index) ? threshold : score,
  );
  const words = (index: number): string =>
    `${isThreshold(index) ? 'the threshold' : classes[index].name} (${rounded(candidateScores[index])})`;
  const first = findLeaders(candidateScores);
  if (first.length === 0) return 'no class is left';
  if (first.length > 1) return `a tie between ${first.map(words).join(' and ')}`;
  const [second] = findLeaders(candidateScores.with(first[0], Number.NaN));
  if (second === undefined) return 'no other class is left';
  return isThreshold(first[0])
    ? `${words(second)} is under ${words(first[0])}`
    : `${words(first[0])} is above ${words(second)}`;
}
