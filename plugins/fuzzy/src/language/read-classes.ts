import type { AggregatorPlugin, EchoClass, Faults, Setting } from '@echosift/core';
import { isMissing } from './conditions.ts';
import { CLASS_KEYS, FALLBACK_KEYS } from './keys.ts';
import { readInputList } from './read-inputs.ts';
import { type RuleReading, readClassRules } from './read-rules.ts';
import { listEntries, readLevel, readMethod, readName } from './reading.ts';
import type { RuleGroup, Scoring } from './rule-set.ts';

/** What CF allows in `flag_meanings`, less the dot that `--set` splits at. */
const CLASS_NAME = /^[A-Za-z][\w-]*$/;
const MAX_CLASSES = 253;

export interface WrittenClass extends EchoClass {
  /** It is undefined for the class without rules. */
  readonly rules?: Setting;
}

export function readClasses(written: Setting, faults: Faults): WrittenClass[] {
  const classes: WrittenClass[] = [];
  for (const [name, setting] of listEntries(written)) {
    const { values, part } = readLevel(CLASS_KEYS, setting, faults);
    const { code = classes.length + 1, removed = false } = values;
    const rules = part('rules').value == null ? undefined : part('rules');
    const at = setting.keyAt ?? setting.at;
    if (!CLASS_NAME.test(name))
      faults.add(at, 'a class name is made of letters, digits, "_" and "-", and starts with a letter');
    const sameCode = classes.find((other) => other.code === code);
    if (sameCode) faults.add(part('code').at, `class "${name}" has the code of "${sameCode.name}", ${code}`);
    const bare = !rules && classes.find((other) => !other.rules);
    if (bare) faults.add(at, `only one class may be without rules, and "${bare.name}" is already`);
    classes.push({ name, code, removed, rules });
  }
  const at = written.keyAt ?? written.at;
  if (classes.length < 2)
    faults.add(at, 'a rule set needs at least two "classes". One may be without rules, as in "weather: {}".');
  if (classes.length > MAX_CLASSES) faults.add(at, `has more than the limit of ${MAX_CLASSES} classes`);
  return classes;
}

export function readGroups(
  classes: readonly WrittenClass[],
  reading: RuleReading,
): (RuleGroup | undefined)[] {
  return classes.map(({ name, rules }) => rules && readClassRules(name, rules, reading));
}

export function readFallback(
  [name, written]: [string, Setting],
  classes: readonly WrittenClass[],
  main: Scoring,
  reading: RuleReading,
): Scoring {
  const { faults } = reading;
  const { values, part } = readLevel(FALLBACK_KEYS, written, faults);
  const names = classes.map((each) => each.name);
  const replaced = new Map<string | undefined, Setting>();
  for (const [key, setting] of listEntries(part('classes'))) {
    const at = setting.keyAt ?? setting.at;
    const known = readName('class', key, at, names, faults);
    if (classes.some((each) => each.name === known && !each.rules))
      faults.add(at, `class "${known}" has no rules for a fallback to replace`);
    replaced.set(known, readLevel({ rules: CLASS_KEYS.rules }, setting, faults).part('rules'));
  }
  const aggregator =
    readMethod<AggregatorPlugin>('aggregator', part('aggregator'), reading) ?? reading.aggregator;
  return {
    name,
    when: readInputList(part('without'), reading.inputs, faults).map(isMissing),
    groups: readGroups(
      classes.map((each) => ({ ...each, rules: replaced.get(each.name) ?? each.rules })),
      { ...reading, aggregator },
    ),
    contest: { ...main.contest, threshold: values.threshold ?? main.contest.threshold },
  };
}
