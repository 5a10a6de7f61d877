import * as z from 'zod';
import type { Declaration } from '../contracts/plugin.ts';
import type { Faults } from './faults.ts';
import { isMapping, type Setting } from './setting.ts';

export type Options = Record<string, unknown>;

const NO_OPTIONS = z.object({});

/** The schema of each option that a plugin declares. */
export function optionSchemas({ options }: Declaration): Readonly<Record<string, z.ZodType>> {
  return options instanceof z.ZodObject ? options.shape : {};
}

export function parseOptions(plugin: Declaration, written: Setting, faults: Faults): Options | undefined {
  return faults.parse(plugin.options ?? NO_OPTIONS, written) as Options | undefined;
}

/** An option's default, in the form that a pipeline would write. */
export function getOptionDefault(schema: z.core.$ZodType): unknown {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) return schema.def.defaultValue;
  if (schema instanceof z.ZodPipe) return getOptionDefault(schema.in);
  return undefined;
}

/** The options as written, with the defaults spelt out. */
export function fillInDefaults(plugin: Declaration, written: Setting): Options {
  const defaults = Object.entries(optionSchemas(plugin)).map(([name, schema]) => [
    name,
    getOptionDefault(schema),
  ]);
  const all = { ...Object.fromEntries(defaults), ...(isMapping(written.value) ? written.value : {}) };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}
