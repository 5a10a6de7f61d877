import type { ConditionData, Faults, Setting } from '@echosift/core';
import { CONDITION_KEYS, OVERRULE_KEYS } from './keys.ts';
import { listEntries, readLevel, readName } from './reading.ts';
import type { Condition, Overrule } from './rule-set.ts';

/** The next single-precision number up or down. With it, "above" can be tested as "at least". */
function nextFloat(value: number, direction: 1 | -1): number {
  const float = Float32Array.of(value === 0 ? direction * 0 : value);
  new Int32Array(float.buffer)[0] += value * direction >= 0 ? 1 : -1;
  return float[0];
}

export function toCondition(input: string, data: ConditionData): Condition {
  const { above, below, 'at-least': least = -Infinity, 'at-most': most = Infinity, missing = false } = data;
  const low = Math.max(Math.fround(least), above === undefined ? -Infinity : nextFloat(above, 1));
  const high = Math.min(Math.fround(most), below === undefined ? Infinity : nextFloat(below, -1));
  const onlyMissing = missing && low === -Infinity && high === Infinity;
  return onlyMissing
    ? { input, low: Infinity, high: -Infinity, orMissing: true }
    : { input, low, high, orMissing: missing };
}

export const isMissing = (input: string): Condition => toCondition(input, { missing: true });

export function holds({ low, high, orMissing }: Condition, value: number): boolean {
  return Number.isNaN(value) ? orMissing : value >= low && value <= high;
}

/** Reads the vetoes, or the guards. */
export function readOverrules(
  written: Setting,
  inputs: readonly string[],
  classes: readonly string[],
  faults: Faults,
): Overrule[] {
  return listEntries(written).map(([name, overrule]) => {
    const { values, part } = readLevel(OVERRULE_KEYS, overrule, faults);
    const named =
      values.class !== undefined && readName('class', values.class, part('class').at, classes, faults);
    const conditions = listEntries(part('when'));
    if (conditions.length === 0)
      faults.add(part('when').at, `"${name}" needs conditions, as in when: { z: { above: 45 } }`);
    const when = conditions.map(([input, condition]) => readCondition(input, condition, inputs, faults));
    return { name, when, classIndex: classes.indexOf(named || '') };
  });
}

function readCondition(name: string, written: Setting, inputs: readonly string[], faults: Faults): Condition {
  const input = readName('input', name, written.keyAt ?? written.at, inputs, faults) ?? name;
  const condition = toCondition(input, readLevel(CONDITION_KEYS, written, faults).values);
  if (written.parts.size === 0)
    faults.add(
      written.at,
      `the condition on "${name}" needs one of: ${Object.keys(CONDITION_KEYS).join(', ')}`,
    );
  else if (!(condition.low <= condition.high) && !condition.orMissing)
    faults.add(written.at, `the condition on "${name}" can never hold: its lower limit is above its upper`);
  return condition;
}
