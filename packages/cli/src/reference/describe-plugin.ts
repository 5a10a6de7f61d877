import type { Plugin, PluginKind, Ports, StepPlugin } from '@echosift/core';
import { getOptionDefault, optionSchemas } from '@echosift/core/engine';
import * as z from 'zod';

export interface OptionDescription {
  readonly name: string;
  readonly description: string;
  readonly required: boolean;
  /** As a pipeline would write it. */
  readonly default?: unknown;
  readonly choices?: readonly unknown[];
}

/** A plugin's declaration as plain data. */
export interface PluginDescription {
  readonly name: string;
  readonly kind: PluginKind;
  readonly description: string;
  readonly citation?: string;
  readonly example?: string;
  readonly keepsState?: boolean;
  /** Absent when there are none, or when they depend on the options. */
  readonly inputs?: Ports;
  readonly outputs?: Ports;
  readonly options: readonly OptionDescription[];
}

export function describePlugin(plugin: Plugin): PluginDescription {
  const { name, kind, description, citation, example, keepsState, inputs, outputs } = plugin as Plugin &
    Partial<Pick<StepPlugin, 'inputs' | 'outputs' | 'keepsState'>>;
  const options = Object.entries(optionSchemas(plugin)).map(([option, schema]) =>
    describeOption(option, schema),
  );
  return { name, kind, description, citation, example, keepsState, inputs, outputs, options };
}

function describeOption(name: string, schema: z.ZodType): OptionDescription {
  const { description = '', enum: choices } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const required = !schema.safeParse(undefined).success;
  return {
    name,
    description: schema.description ?? description,
    required,
    default: getOptionDefault(schema),
    choices,
  };
}
