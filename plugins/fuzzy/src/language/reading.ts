import {
  type Faults,
  isMapping,
  mappingOf,
  type Plugin,
  type Setting,
  type StepSetup,
  settingAt,
  suggest,
} from '@echosift/core';
import * as z from 'zod';
import type { Method } from './rule-set.ts';

/** The services that are needed to read a rule set. */
export type Reading = Pick<StepSetup, 'faults' | 'plugins'>;

/** `weighted-mean` for `aggregator/weighted-mean`. */
export const getShortName = ({ name }: Plugin): string => name.slice(name.lastIndexOf('/') + 1);

/** The known spelling of a name, in any letter case where that leaves no doubt. */
export function findSpelling(name: string, known: Iterable<string>): string | undefined {
  const alike = [...known].filter((other) => other.toLowerCase() === name.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((other) => other === name);
}

export function findPlugin<Found extends Plugin>(name: string, plugins: readonly Found[]): Found | undefined {
  const wanted = name.trim().toLowerCase();
  return (
    plugins.find((plugin) => plugin.name.toLowerCase() === wanted) ??
    plugins.find((plugin) => getShortName(plugin).toLowerCase() === wanted)
  );
}

/** The entries of a mapping. Anything else has none, and is reported with its parent's keys. */
export function listEntries(setting: Setting): [string, Setting][] {
  return isMapping(setting.value) ? [...setting.parts] : [];
}

/** A mapping with its keys spelt as the known ones are. */
export function respellKeys(setting: Setting, known: readonly string[]): Setting {
  if (!isMapping(setting.value)) return setting;
  const entries = listEntries(setting).map(([key, part]) => [findSpelling(key, known) ?? key, part] as const);
  // Two spellings of one key stay as they are, and the odd one is reported as unknown.
  return new Map(entries).size === entries.length ? mappingOf(entries, setting) : setting;
}

export interface Level<Shape extends z.ZodRawShape> {
  /** A key that is faulty has no value here. */
  readonly values: Partial<z.output<z.ZodObject<Shape>>>;
  part(key: keyof Shape & string): Setting;
}

/** Checks the keys of one mapping, and returns the values of those that are valid. */
export function readLevel<Shape extends z.ZodRawShape>(
  shape: Shape,
  written: Setting,
  faults: Faults,
): Level<Shape> {
  const setting = respellKeys(written, Object.keys(shape));
  const part = (key: string): Setting => settingAt(setting, key);
  const whole = faults.parse(z.strictObject(shape), setting);
  if (whole || !isMapping(setting.value)) return { values: whole ?? {}, part };
  const singly = Object.entries(shape).map(
    ([key, schema]) => faults.parse(z.looseObject({ [key]: schema }), setting)?.[key],
  );
  const values = Object.fromEntries(Object.keys(shape).map((key, index) => [key, singly[index]]));
  return { values: values as Level<Shape>['values'], part };
}

/** One of the rule set's own inputs or classes. It returns undefined after adding a fault. */
export function readName(
  what: string,
  name: string,
  at: Setting['at'],
  known: readonly string[],
  faults: Faults,
): string | undefined {
  return findSpelling(name, known) ?? faults.add(at, `unknown ${what} "${name}". ${suggest(name, known)}`);
}

/** An aggregator or a defuzzifier. It is undefined when it is not written, or is faulty. */
export function readMethod<Found extends Plugin>(
  kind: Found['kind'],
  written: Setting,
  { faults, plugins }: Reading,
): Method<Found> | undefined {
  const use = isMapping(written.value) ? settingAt(written, 'use') : written;
  if (typeof use.value !== 'string') return undefined;
  const known = plugins<Found>(kind);
  const plugin = findPlugin(use.value, known);
  if (!plugin)
    return faults.add(
      use.at,
      `unknown ${kind} "${use.value}". ${suggest(use.value, known.map(getShortName))}`,
    );
  const options = faults.parse(plugin.options ?? z.object({}), settingAt(written, 'with'));
  return options ? { plugin, options: options as Record<string, unknown> } : undefined;
}
