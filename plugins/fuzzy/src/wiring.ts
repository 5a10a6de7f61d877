import { nearMiss, type Port, port, type StepSetup, settingAt } from '@echosift/core';
import { findSpelling, listEntries, readName } from './language/reading.ts';
import { type BandedRuleSet, listInputRules } from './language/rule-set.ts';

/** How a rule set's inputs meet what the pipeline wires. */
export interface Wiring {
  readonly ports: Readonly<Record<string, Port<'field'>>>;
  /** The port of each input: its name in the pipeline's letter case. */
  readonly portByInput: ReadonlyMap<string, string>;
  readonly needsOneOf: readonly string[];
  readonly unused: readonly string[];
  /** Inputs that the rule set expects and the pipeline does not give. */
  readonly unwired: readonly string[];
}

export function wire(
  { general, byBand, data }: BandedRuleSet,
  { wired, settings, faults }: StepSetup,
): Wiring {
  const ofBands = [...byBand.values()].flatMap((variant) => variant.inputs);
  const extra = ofBands.filter(({ name }) => !general.inputs.some((input) => input.name === name));
  const inputs = [...general.inputs, ...extra.map((input) => ({ ...input, required: false }))];
  const portByInput = new Map(inputs.map(({ name }) => [name, findSpelling(name, wired) ?? name]));
  const portName = (name: string): string => portByInput.get(name) ?? name;
  const lacking = inputs.filter(({ name }) => !wired.includes(portName(name)));
  const lackingNames = lacking.map(({ name }) => name);

  // An input that the step's settings name is a mistake when nothing wires it and no rule reads it.
  const scored = new Set(
    [general.main, ...general.fallbacks]
      .flatMap(({ groups }) => groups.flatMap(listInputRules))
      .map(({ input }) => input),
  );
  for (const [name, { at, keyAt, value }] of listEntries(settingAt(settings, 'inputs'))) {
    const others = Object.keys(data.inputs).filter((other) => other !== name);
    if (value !== null && !findSpelling(name, wired) && !findSpelling(name, scored))
      readName('input', name, keyAt ?? at, others, faults);
  }
  const oneOf = general.needsOneOf.length > 0 ? general.needsOneOf : [...portByInput.keys()];
  if (oneOf.every((name) => lackingNames.includes(name)))
    faults.add(settingAt(settings, 'rules').at, `these rules need one of ${oneOf.join(', ')} under "in"`);
  return {
    portByInput,
    ports: Object.fromEntries(
      inputs.map(({ name, unit, required }) => [
        portName(name),
        required ? port.field(unit) : port.optional(port.field(unit)),
      ]),
    ),
    needsOneOf: oneOf.map(portName),
    // A near miss of an input that is not wired is left for the engine to report.
    unused: wired.filter(
      (name) => ![...portByInput.values()].includes(name) && !nearMiss(name, lackingNames),
    ),
    unwired: lacking.filter(({ optional }) => !optional).map(({ name }) => name),
  };
}
