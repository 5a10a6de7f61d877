import { defineConfigurableStep, type Field, type Ports, port } from '@echosift/core';
import { findOrAddClass } from './class-table.ts';
import { flagPorts, noEchoLeft, setGates } from './flag.ts';

const OWN_INPUTS = { classes: port.classes(), z: port.optional(port.field('dBZ')) };
/** The names that CF's `flag_meanings` can hold. */
const CLASS_NAME = /^[a-z][\w-]*$/i;

export const overlay = defineConfigurableStep({
  name: 'qc/overlay',
  description: 'Lays flags over "classes". Each gives its gates the class that its input is named after.',
  example: `
spokes: { use: qc/spokes, in: { z: read.DBZH } }
verdict: { use: qc/overlay, in: { classes: classify.class, interference: spokes } }`,
  configure(_options, { wired, settings, faults }) {
    const flagNames = wired.filter((name) => !Object.hasOwn(OWN_INPUTS, name));
    const invalidName = flagNames.find((name) => !CLASS_NAME.test(name));
    if (invalidName !== undefined)
      return faults.add(
        settings.at,
        `the input "${invalidName}" cannot name a class: use letters, digits and "-"`,
      );
    const inputs: Ports = { ...OWN_INPUTS, ...flagPorts(flagNames) };
    return {
      inputs,
      outputs: { classes: port.classes() },
      record: { precedence: flagNames },
      run: (given) => ({ classes: overlayFlags(given as Record<string, Field>, flagNames) }),
    };
  },
});

function overlayFlags(inputs: Readonly<Record<string, Field>>, flagNames: readonly string[]): Field {
  const { unit, description, values: base, noEcho } = inputs.classes;
  const classes = [...(inputs.classes.classes ?? [])];
  // A flag that this sweep lacks gets a code too, so that codes mean the same on every sweep.
  const codes = flagNames.map((name) => findOrAddClass(name.replaceAll('-', '_'), classes));
  const echo = inputs.z?.values ?? base;
  const values = base.slice();
  // The flags are applied in reverse order, so that the first one wins.
  for (let index = flagNames.length - 1; index >= 0; index--) {
    const flag = inputs[flagNames[index]];
    if (!flag) continue;
    const isSet = setGates(flag);
    for (let gate = 0; gate < values.length; gate++) {
      if (isSet[gate] && !(Number.isNaN(base[gate]) && Number.isNaN(echo[gate]))) values[gate] = codes[index];
    }
  }
  return { unit, description, classes, values, noEcho: noEchoLeft(noEcho, values) };
}
