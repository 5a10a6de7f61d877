import {
  type AggregatorPlugin,
  BANDS,
  type Band,
  type Contest,
  type DefuzzifierPlugin,
  Faults,
  isMapping,
  mappingOf,
  type Plugin,
  type RuleSetData,
  type Setting,
  settingAt,
  settingOf,
} from '@echosift/core';
import { isMissing, readOverrules } from './conditions.ts';
import { SETTABLE_KEYS, TOP_KEYS } from './keys.ts';
import { overlay } from './overlay.ts';
import { readClasses, readFallback, readGroups, type WrittenClass } from './read-classes.ts';
import { readInputList, readInputs } from './read-inputs.ts';
import {
  type Level,
  listEntries,
  type Reading,
  readLevel,
  readMethod,
  readName,
  respellKeys,
} from './reading.ts';
import { type BandedRuleSet, listInputRules, type RuleSet } from './rule-set.ts';

const DEFAULT_THRESHOLD = 0.5;

/** Checks a rule set with `changes` laid over it, and over each band's values. It returns undefined after adding its faults. */
export function readRuleSet(written: Setting, changes: Setting, reading: Reading): BandedRuleSet | undefined {
  const { faults } = reading;
  if (!isMapping(written.value))
    return faults.add(written.at, 'is not a rule set: wanted "version", "inputs" and "classes"');
  const faultsBefore = faults.count;
  const file = respellKeys(written, Object.keys(TOP_KEYS));
  const changed = (base: Setting, layer: Setting): Setting => {
    checkClassNames(base, layer, faults);
    return overlay(base, layer, faults);
  };
  const top = withDefaults(changed(file, changes));
  const level = readLevel(TOP_KEYS, top, faults);
  const general = readVariant(level, reading);
  const byBand = new Map<Band, RuleSet>();
  const bandData: Record<string, unknown> = {};
  for (const [key, values] of listEntries(level.part('bands'))) {
    const band = readName('band', key, values.keyAt ?? values.at, BANDS, faults) as Band | undefined;
    const layer = respellKeys(values, Object.keys(SETTABLE_KEYS));
    readLevel(SETTABLE_KEYS, layer, faults);
    if (!band || !isMapping(layer.value)) continue;
    const banded = withDefaults(changed(changed(file, layer), changes));
    const variant = readVariant(readLevel(TOP_KEYS, banded, faults), reading);
    if (variant) byBand.set(band, variant);
    bandData[band] = computeDifferences(top.value, banded.value) ?? {};
  }
  if (!general || faults.count > faultsBefore) return undefined;
  const stated = [level.values.band ?? []].flat();
  const data = { ...(top.value as RuleSetData), ...(byBand.size > 0 && { bands: bandData }) };
  return {
    data,
    general,
    byBand,
    madeFor: stated.length > 0 ? [...new Set([...stated, ...byBand.keys()])] : [],
  };
}

/** Checks a rule set that a program holds, and throws its faults. `plugins` are all that it may name. */
export function readRuleSetData(rules: unknown, plugins: readonly Plugin[]): BandedRuleSet {
  const faults = new Faults();
  const at = { file: 'rule set' };
  const reading = {
    faults,
    plugins: <Found extends Plugin>(kind: Found['kind']) =>
      plugins.filter((plugin): plugin is Found => plugin.kind === kind),
  };
  return readRuleSet(settingOf(rules, at), settingOf({}, at), reading) ?? faults.fail();
}

/** Returns the overrides that turn `before` into `after`, or undefined when the two are equal. */
function computeDifferences(before: unknown, after: unknown): unknown {
  if (!isMapping(before) || !isMapping(after))
    return JSON.stringify(before) === JSON.stringify(after) ? undefined : (after ?? null);
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  const entries = keys.map((key) => [key, computeDifferences(before[key], after[key])]);
  const differing = entries.filter(([, layer]) => layer !== undefined);
  return differing.length > 0 ? Object.fromEntries(differing) : undefined;
}

/** A layer changes classes and adds none, so a new name is a mistake. */
function checkClassNames(base: Setting, layer: Setting, faults: Faults): void {
  const names = [...settingAt(base, 'classes').parts.keys()];
  for (const [name, { at, keyAt, value }] of listEntries(settingAt(layer, 'classes'))) {
    readName('class', name, keyAt ?? at, names, faults);
    if (value === null) faults.add(at, `class "${name}" cannot be taken away here. A veto stops it winning.`);
  }
}

function withDefaults(top: Setting): Setting {
  const states = (key: string): boolean => settingAt(top, key).value != null;
  const defaults = {
    aggregator: 'weighted-mean',
    defuzzifier: states('threshold') ? 'threshold' : 'maximum',
  };
  const unstated = Object.entries(defaults).filter(([key]) => !states(key));
  return mappingOf(
    [...top.parts, ...unstated.map(([key, name]) => [key, settingOf(name, top.at)] as const)],
    top,
  );
}

function readContest(
  { values, part }: Level<typeof TOP_KEYS>,
  written: readonly WrittenClass[],
  faults: Faults,
): Contest {
  const names = written.map(({ name }) => name);
  const firstKept = Math.max(
    0,
    written.findIndex(({ removed }) => !removed),
  );
  const bare = written.findIndex(({ rules }) => !rules);
  const tie = values.tie == null ? undefined : readName('class', values.tie, part('tie').at, names, faults);
  return {
    classes: written.map(({ code, name, removed }) => ({ code, name, removed })),
    tie: tie === undefined ? firstKept : names.indexOf(tie),
    otherwise: bare < 0 ? firstKept : bare,
    threshold: values.threshold ?? DEFAULT_THRESHOLD,
  };
}

function readVariant(level: Level<typeof TOP_KEYS>, reading: Reading): RuleSet | undefined {
  const { faults, plugins } = reading;
  const { part } = level;
  const { inputs, exclusions } = readInputs(part('inputs'), faults);
  const names = inputs.map(({ name }) => name);
  const needsOneOf = readInputList(part('needs-one-of'), names, faults);
  if (needsOneOf.length > 0)
    exclusions.push({ name: `it has none of ${needsOneOf.join(', ')}`, when: needsOneOf.map(isMissing) });

  const aggregator = readMethod<AggregatorPlugin>('aggregator', part('aggregator'), reading);
  const defuzzifier = readMethod<DefuzzifierPlugin>('defuzzifier', part('defuzzifier'), reading);
  const ruleReading = { faults, plugins, aggregator, inputs: names };
  const classes = readClasses(part('classes'), faults);
  const contest = readContest(level, classes, faults);
  const main = { name: '', when: [], groups: readGroups(classes, ruleReading), contest };
  const fallbacks = listEntries(part('fallbacks')).map((entry) =>
    readFallback(entry, classes, main, ruleReading),
  );
  const [vetoes, guards] = (['vetoes', 'guards'] as const).map((key) =>
    readOverrules(
      part(key),
      names,
      classes.map(({ name }) => name),
      faults,
    ),
  );

  const rules = [main, ...fallbacks].flatMap(({ groups }) => groups.flatMap(listInputRules));
  const conditions = [...exclusions, ...fallbacks, ...vetoes, ...guards].flatMap(({ when }) => when);
  const read = new Set([...rules, ...conditions].map(({ input }) => input));
  const used = inputs.filter(({ name }) => read.has(name));
  if (!used.some(({ required }) => required))
    exclusions.push({ name: 'it has none of the inputs', when: used.map(({ name }) => isMissing(name)) });
  return (
    defuzzifier && { inputs: used, needsOneOf, defuzzifier, main, fallbacks, vetoes, guards, exclusions }
  );
}
