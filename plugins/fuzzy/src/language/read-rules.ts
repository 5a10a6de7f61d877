import {
  type AggregatorPlugin,
  type Curve,
  isMapping,
  type MembershipPlugin,
  mappingOf,
  type Setting,
  suggest,
} from '@echosift/core';
import { rises } from '../methods/memberships.ts';
import { GROUP_KEYS, RULE_KEYS } from './keys.ts';
import {
  findPlugin,
  findSpelling,
  getShortName,
  listEntries,
  type Reading,
  readLevel,
  readMethod,
  readName,
} from './reading.ts';
import type { InputRule, Method, Rule, RuleGroup } from './rule-set.ts';

export interface RuleReading extends Reading {
  readonly inputs: readonly string[];
  /** For groups that name none. It is undefined when it is faulty. */
  readonly aggregator: Method<AggregatorPlugin> | undefined;
}

const toDegree = (stated: number | 'drop' = 'drop'): number => (stated === 'drop' ? Number.NaN : stated);

/** The rules of a class. It is undefined when they are faulty. */
export function readClassRules(name: string, rules: Setting, reading: RuleReading): RuleGroup | undefined {
  const { aggregator } = reading;
  const group = { name, weight: 1, missing: Number.NaN, rules: readRules(name, rules, reading) };
  return aggregator && { ...group, aggregator };
}

function readRules(owner: string, written: Setting, reading: RuleReading): Rule[] {
  const { faults } = reading;
  const faultsBefore = faults.count;
  const rules = listEntries(written).flatMap(([name, rule]) => readRule(name, rule, reading) ?? []);
  const at = written.keyAt ?? written.at;
  if (listEntries(written).length === 0) faults.add(at, `"${owner}" has no rule under "rules"`);
  else if (faults.count === faultsBefore && rules.length > 0 && rules.every(({ weight }) => weight === 0))
    faults.add(at, `the weights of "${owner}" are all zero: at least one must be more`);
  return rules;
}

function readRule(name: string, written: Setting, reading: RuleReading): Rule | undefined {
  if (!isMapping(written.value))
    return reading.faults.add(written.at, `rule "${name}": wanted keys, as in { ramp: [0, 1], weight: 2 }`);
  if (!findSpelling('rules', written.parts.keys())) return readInputRule(name, written, reading);
  const { values, part } = readLevel(GROUP_KEYS, written, reading.faults);
  const aggregator =
    readMethod<AggregatorPlugin>('aggregator', part('aggregator'), reading) ?? reading.aggregator;
  const rules = readRules(name, part('rules'), reading);
  return (
    aggregator && { name, weight: values.weight ?? 1, missing: toDegree(values.missing), aggregator, rules }
  );
}

function readInputRule(name: string, written: Setting, reading: RuleReading): InputRule | undefined {
  const isOwn = ([key]: [string, Setting]): boolean =>
    findSpelling(key, Object.keys(RULE_KEYS)) !== undefined;
  const entries = listEntries(written);
  const { values, part } = readLevel(RULE_KEYS, mappingOf(entries.filter(isOwn), written), reading.faults);
  const at = written.keyAt ?? written.at;
  const inputAt = values.input === undefined ? at : part('input').at;
  const input = readName('input', values.input ?? name, inputAt, reading.inputs, reading.faults);
  const others = entries.filter((entry) => !isOwn(entry));
  const [shape, second] = others.flatMap(([key, options]) => readMembership(key, options, reading) ?? []);
  if (others.length === 0) {
    const choices = reading.plugins<MembershipPlugin>('membership').map(getShortName).join(', ');
    return reading.faults.add(at, `rule "${name}" needs "rules" or a membership function: ${choices}`);
  }
  if (second) {
    const both = `${shape.membership} and ${second.membership}`;
    const [, last] = others[others.length - 1];
    return reading.faults.add(last.keyAt ?? last.at, `rule "${name}" has both ${both}. Keep one.`);
  }
  if (!shape || input === undefined) return undefined;
  const { weight = 1, missing, absent = missing } = values;
  return { ...shape, name, input, weight, missing: toDegree(missing), absent: toDegree(absent) };
}

function readMembership(
  key: string,
  written: Setting,
  { faults, plugins }: Reading,
): Pick<InputRule, 'membership' | 'curve' | 'degree'> | undefined {
  const known = plugins<MembershipPlugin>('membership');
  const plugin = findPlugin(key, known);
  if (!plugin) {
    const help = suggest(key, [...known.map(getShortName), ...Object.keys(RULE_KEYS), 'rules']);
    return faults.add(written.keyAt ?? written.at, `unknown key or membership function "${key}". ${help}`);
  }
  const membership = getShortName(plugin);
  const faultsBefore = faults.count;
  const options = readOptions(plugin, written, faults);
  if (faults.count > faultsBefore) return undefined;
  if (!('curve' in plugin)) return { membership, degree: (value) => plugin.degree(value, options) };
  const curve = plugin.curve(options);
  if (curve.length > 0 && rises(curve) && curve.every(([x, y]) => Number.isFinite(x) && y >= 0 && y <= 1))
    return { membership, curve, degree: (value) => degreeOnCurve(curve, value) };
  return faults.add(
    written.at,
    `"${plugin.name}" must give a curve of rising values with degrees from 0 to 1`,
  );
}

/** Checked under the function's name, so that a fault in a list of numbers says whose it is. */
function readOptions(plugin: MembershipPlugin, written: Setting, faults: Reading['faults']): unknown {
  if (!plugin.options) return undefined;
  const name = getShortName(plugin);
  return readLevel({ [name]: plugin.options }, mappingOf([[name, written]], written), faults).values[name];
}

/** The points are rounded as the values of a field are, so that a value on a corner is exactly on it. */
function degreeOnCurve(curve: Curve, value: number): number {
  const next = curve.findIndex(([x]) => value < Math.fround(x));
  if (next <= 0) return curve[next === 0 ? 0 : curve.length - 1][1];
  const [[from, fromDegree], [to, toDegree]] = [curve[next - 1], curve[next]];
  const share = (value - Math.fround(from)) / (Math.fround(to) - Math.fround(from));
  return fromDegree + share * (toDegree - fromDegree);
}
