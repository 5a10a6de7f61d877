import {
  type Band,
  type ConfiguredClassifier,
  defineClassifier,
  type Field,
  type InputCurve,
  type InputValues,
  isMapping,
  mappingOf,
  nearMiss,
  type Plugin,
  type RuleSetPlugin,
  type Setting,
  type StepContext,
  type StepSetup,
  settingAt,
  settingOf,
} from '@echosift/core';
import * as z from 'zod';
import { explainGate } from './explain.ts';
import { SETTABLE_KEYS } from './language/keys.ts';
import { readRuleSet } from './language/read-rule-set.ts';
import { findPlugin, getShortName, listEntries } from './language/reading.ts';
import { type BandedRuleSet, listInputRules, type RuleSet } from './language/rule-set.ts';
import { buildOutputPorts, classifySweep } from './outputs.ts';
import { type Wiring, wire } from './wiring.ts';

const METHOD_KINDS = ['membership', 'aggregator', 'defuzzifier'] as const;

export const classify = defineClassifier({
  name: 'fuzzy/classify',
  description: "Gives each gate a class by a fuzzy rule set. The other options override the rule set's keys.",
  example: `
classify:
  use: fuzzy/classify
  in: { z: read.DBZH, zdr: read.ZDR, rhohv: read.RHOHV, kdp: read.KDP }
  with: { rules: shi-xband, aggregator: weighted-product }`,
  options: z.strictObject({
    rules: z
      .union([z.string(), z.record(z.string(), z.unknown())], 'wanted a name, a path or a rule set')
      .describe("A shipped rule set's name, a path, a rule-set plugin's name, or the rule set itself."),
    ...SETTABLE_KEYS,
  }),
  configure(options, setup) {
    const { settings, faults } = setup;
    const written = findRules(settingAt(settings, 'rules'), setup);
    const changes = mappingOf(
      listEntries(settings).filter(([key]) => key !== 'rules'),
      settings,
    );
    const ruleSet = written && readRuleSet(written, changes, setup);
    if (!ruleSet) return undefined;
    if (options.threshold != null && ruleSet.general.defuzzifier.plugin.kernel === 'maximum') {
      const help = 'Set "defuzzifier" to threshold as well.';
      return faults.add(
        settingAt(settings, 'threshold').at,
        `the defuzzifier "maximum" uses no threshold. ${help}`,
      );
    }
    const label = typeof options.rules === 'string' ? `rule set "${options.rules}"` : 'the rule set';
    return buildStep(ruleSet, wire(ruleSet, setup), label, () =>
      METHOD_KINDS.flatMap((kind) => setup.plugins(kind)),
    );
  },
});

function findRules(rules: Setting, { plugins, readSettings, faults }: StepSetup): Setting | undefined {
  const withVersion = (setting: Setting): Setting =>
    mappingOf([['version', settingOf(1, setting.at)], ...setting.parts], setting);
  if (isMapping(rules.value)) {
    if (rules.parts.has('inputs')) return withVersion(rules);
    const help = 'To change part of a named rule set, leave out "rules", as in --set classify.threshold=0.6';
    return faults.add(rules.at, `a rule set needs "inputs" and "classes". ${help}`);
  }
  const name = String(rules.value);
  const known = plugins<RuleSetPlugin>('rule-set');
  const plugin = findPlugin(name, known);
  if (plugin) return withVersion(settingOf(plugin.rules, { file: `plugin ${plugin.name}` }));
  const file = readSettings(rules, 'rules');
  const close = file ? undefined : nearMiss(name, known.map(getShortName));
  return close
    ? faults.add(rules.at, `no rule-set plugin is called "${name}". Did you mean "${close}"?`)
    : file;
}

function buildStep(
  ruleSet: BandedRuleSet,
  wiring: Wiring,
  label: string,
  listMethods: () => Plugin[],
): ConfiguredClassifier {
  const { madeFor } = ruleSet;
  const getRules = ({ band }: StepContext): RuleSet => ruleSet.byBand.get(band) ?? ruleSet.general;
  const collectFields = (rules: RuleSet, inputs: InputValues<Wiring['ports']>): Map<string, Field> =>
    new Map(
      rules.inputs.flatMap(({ name }): [string, Field][] => {
        const field = inputs[wiring.portByInput.get(name) ?? name];
        return field ? [[name, field]] : [];
      }),
    );
  const step: ConfiguredClassifier<Wiring['ports'], ReturnType<typeof buildOutputPorts>> = {
    inputs: wiring.ports,
    outputs: buildOutputPorts(ruleSet.general.main.contest.classes),
    needsOneOf: wiring.needsOneOf,
    unused: wiring.unused,
    record: ruleSet.data,
    fitter: {
      option: 'rules',
      fileEnding: '.yaml',
      fit: async (request) =>
        (await import('./fit/fitter.ts')).fitRuleSet(ruleSet.data, listMethods(), request),
    },
    listCurves: (band) => listCurves(ruleSet, band),
    run(inputs, context) {
      const { band, geometry, wanted } = context;
      if (band && madeFor.length > 0 && !madeFor.includes(band))
        context.warn(`${label} was made for ${madeFor.join(' and ')} band, and this radar is ${band} band`);
      if (wiring.unwired.length > 0)
        context.warn(`${label} runs without ${wiring.unwired.join(', ')}: the pipeline wires no such input`);
      const rules = getRules(context);
      return classifySweep(rules, collectFields(rules, inputs), geometry, wanted);
    },
    explain(inputs, gateIndex, context) {
      const rules = getRules(context);
      const values = [...collectFields(rules, inputs)].map(
        ([name, field]) => [name, field.values[gateIndex]] as const,
      );
      return explainGate(rules, new Map(values));
    },
  };
  return step;
}

/** One curve for each main rule, nested or not. */
function listCurves({ byBand, general }: BandedRuleSet, band?: Band): InputCurve[] {
  const { contest, groups } = (byBand.get(band) ?? general).main;
  return contest.classes.flatMap((echoClass, index) =>
    listInputRules(groups[index]).map(({ input, curve, degree }) => ({
      input,
      class: echoClass,
      corners: curve,
      degree,
    })),
  );
}
