import { type Faults, knownUnit, type Setting } from '@echosift/core';
import { isMissing, toCondition } from './conditions.ts';
import { INPUT_KEYS } from './keys.ts';
import { listEntries, readLevel, readName } from './reading.ts';
import type { Clause, Input } from './rule-set.ts';

/** The inputs, and the gates that their `required` and `floor` leave unclassified. */
export function readInputs(written: Setting, faults: Faults): { inputs: Input[]; exclusions: Clause[] } {
  const exclusions: Clause[] = [];
  const inputs = listEntries(written).map(([name, input]): Input => {
    const { unit, required = false, optional = false, floor } = readLevel(INPUT_KEYS, input, faults).values;
    if (required && optional) faults.add(input.at, `input "${name}" cannot be both required and optional`);
    if (required) exclusions.push({ name: `the required input ${name} is missing`, when: [isMissing(name)] });
    if (floor !== undefined)
      exclusions.push({
        name: `${name} is under its floor of ${floor}`,
        when: [toCondition(name, { below: floor })],
      });
    return {
      name,
      required,
      optional,
      unit: unit === undefined ? unit : (knownUnit(`${unit}`) ?? `${unit}`),
    };
  });
  if (inputs.length === 0)
    faults.add(written.at, 'a rule set needs "inputs", as in inputs: { z: { unit: dBZ } }');
  return { inputs, exclusions };
}

export function readInputList(list: Setting, inputs: readonly string[], faults: Faults): string[] {
  return [...list.parts.values()].flatMap(({ value, at }) =>
    typeof value === 'string' ? (readName('input', value, at, inputs, faults) ?? []) : [],
  );
}
