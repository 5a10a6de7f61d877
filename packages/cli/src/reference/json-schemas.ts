import type { MembershipPlugin, Plugin, StepPlugin } from '@echosift/core';
import {
  AUTO_READER,
  optionSchemas,
  PIPELINE_SCHEMA,
  PROFILE_SCHEMA,
  STEP_KINDS,
} from '@echosift/core/engine';
import { ruleSetSchema } from '@echosift/fuzzy/authoring';
import { FILE_KINDS, type FileKind } from '@echosift/runner/file-kinds';
import * as z from 'zod';

type JsonSchema = Record<string, unknown>;

/** A schema for editors. It helps to write a file; `validate` has the last word on it. */
export function jsonSchema(kind: FileKind, plugins: readonly Plugin[]): JsonSchema {
  const makers: Record<FileKind, () => JsonSchema> = {
    pipeline: () => pipelineSchema(plugins),
    rules: () => convert(ruleSetSchema(plugins.filter(isMembership))),
    radar: () => withSteps(convert(PROFILE_SCHEMA), 'reader', (step) => step, plugins.filter(isReader)),
  };
  return { title: `echosift ${FILE_KINDS[kind].noun}`, ...makers[kind]() };
}

const isMembership = (plugin: Plugin): plugin is MembershipPlugin => plugin.kind === 'membership';
const isReader = ({ kind }: Plugin): boolean => kind === 'reader';

function convert(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any', target: 'draft-7' }) as JsonSchema;
}

function pipelineSchema(plugins: readonly Plugin[]): JsonSchema {
  const usable = plugins.filter(
    (plugin) => isReader(plugin) || STEP_KINDS.some((kind) => kind === plugin.kind),
  );
  const schema = withSteps(
    convert(PIPELINE_SCHEMA),
    'steps',
    (step) => ({ additionalProperties: step }),
    usable,
  );
  const writers = plugins.filter(({ kind }) => kind === 'writer');
  const formats = writers.map((plugin) => [plugin.name.replace(/^write\//, ''), optionsSchema(plugin)]);
  return narrowed(schema, 'writers', { properties: Object.fromEntries(formats) });
}

function narrowed(schema: JsonSchema, key: string, further: JsonSchema): JsonSchema {
  return { ...schema, allOf: [...((schema.allOf as unknown[]) ?? []), { properties: { [key]: further } }] };
}

/** Offers each plugin's name after `use`, and then its own ports and options. */
function withSteps(
  schema: JsonSchema,
  key: string,
  place: (step: JsonSchema) => JsonSchema,
  plugins: readonly Plugin[],
): JsonSchema {
  const names = [{ name: AUTO_READER, description: 'Knows each format by its content.' }, ...plugins];
  // Any other text may be the name of a user's plugin.
  const use = {
    anyOf: [...names.map(({ name, description }) => ({ const: name, description })), { type: 'string' }],
  };
  const byPlugin = plugins.map((plugin) => {
    const ports = Object.keys((plugin as Partial<StepPlugin>).inputs ?? {}).map((name) => [name, {}]);
    const own = { in: { properties: Object.fromEntries(ports) }, with: optionsSchema(plugin) };
    const isUsed = { required: ['use'], properties: { use: { const: plugin.name } } };
    // biome-ignore lint/suspicious/noThenProperty: `then` is a keyword of JSON Schema
    return { if: isUsed, then: { properties: own } };
  });
  return narrowed(schema, key, place({ properties: { use }, allOf: byPlugin }));
}

/** None is required, and each may be null, as the step may be laid over another. */
function optionsSchema(plugin: Plugin): JsonSchema {
  const options = Object.entries(optionSchemas(plugin)).map(([name, schema]) => {
    const { $schema: _draft, description, ...own } = convert(schema);
    // A reference would lead nowhere once the schema is part of another.
    const stated = JSON.stringify(own).includes('"$ref"') ? {} : own;
    return [name, { description, anyOf: [stated, { type: 'null' }] }];
  });
  return { properties: Object.fromEntries(options), additionalProperties: false };
}
