import { defineConfigurableStep, defineStep, type Field, port, type StepPlugin } from '@echosift/core';
import { CLEAR, flagField, flagPorts, SET, setGates } from './flag.ts';

export const any = defineCombination('qc/any', 'Flags the gates where any of its inputs is set.', SET);
export const all = defineCombination('qc/all', 'Flags the gates where all of its inputs are set.', CLEAR);

export const not = defineStep({
  name: 'qc/not',
  description: 'Flags the gates where its input is clear.',
  example: `
low: { use: qc/threshold, in: { field: read.RHOHV }, with: { below: 0.8 } }
high: { use: qc/not, in: { flag: low } }`,
  inputs: { flag: port.classes() },
  outputs: { flag: port.classes() },
  run({ flag }) {
    const { values } = flag;
    const isSet = setGates(flag);
    const flags = new Float32Array(values.length);
    for (let gate = 0; gate < values.length; gate++)
      flags[gate] = Number.isNaN(values[gate]) ? Number.NaN : SET - isSet[gate];
    return { flag: flagField(flags, 'flagged', 'The opposite of a flag', flag) };
  },
});

/** A gate gets the `decisive` value if any input has it: set for "any", and clear for "all". */
function defineCombination(name: string, description: string, decisive: number): StepPlugin {
  return defineConfigurableStep({
    name,
    description: `${description} They may have any names.`,
    example: `
low: { use: qc/threshold, in: { field: read.RHOHV }, with: { below: 0.8 } }
weak: { use: qc/threshold, in: { field: read.DBZH }, with: { below: 5 dBZ } }
suspect: { use: ${name}, in: { low: low, weak: weak } }`,
    configure(_options, { wired, settings, faults }) {
      if (wired.length === 0) return faults.add(settings.at, `${name} needs at least one flag under "in"`);
      return {
        inputs: flagPorts(wired),
        outputs: { flag: port.classes() },
        needsOneOf: wired,
        run(inputs: Readonly<Record<string, Field | undefined>>) {
          const present = wired.flatMap((input) => inputs[input] ?? []);
          return {
            flag: flagField(combineFlags(present, decisive), 'flagged', 'Flags, combined', present[0]),
          };
        },
      };
    },
  });
}

/** Three-valued logic: a gate is unknown when an unknown input could change it. */
function combineFlags(inputs: readonly Field[], decisive: number): Float32Array {
  const flags = new Float32Array(inputs[0].values.length).fill(SET - decisive);
  for (const input of inputs) {
    const { values } = input;
    const isSet = setGates(input);
    for (let gate = 0; gate < flags.length; gate++) {
      if (flags[gate] === decisive) continue;
      if (Number.isNaN(values[gate])) flags[gate] = Number.NaN;
      else if (isSet[gate] === decisive) flags[gate] = decisive;
    }
  }
  return flags;
}
