import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { createProgram } from '../../packages/cli/src/program.ts';
import { REGIONS_FILE_SCHEMA } from '../../packages/regions/src/parse.ts';
import { RECIPE_SCHEMA } from '../../packages/study/src/fit/recipe.ts';
import { LEARNING_OPTIONS } from '../../plugins/trees/src/learn/options.ts';
import { echosift, ROOT, succeed } from '../support/command.ts';

const PYTHON_PACKAGE = 'packages/python/src/echosift/__init__.py';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** The names in each `{ ... }` that follows `keyword`, types included. */
export function namesAfter(keyword: string, source: string, from = "[^']+") {
  const lists = source.matchAll(new RegExp(`${keyword} (?:type )?\\{([^}]*)\\} from '${from}'`, 'g'));
  return [...lists]
    .flatMap(([, list]) => list.split(',').map((name) => name.replace('type ', '').trim()))
    .filter(Boolean);
}

export const libraryExports = () => ['z', ...namesAfter('export', read('packages/echosift/src/library.ts'))];

function keysOf(schema, path: string, depth = 0): string[] {
  if (typeof schema !== 'object' || depth > 6) return [];
  const named = Object.entries(schema.properties ?? {}).flatMap(([key, part]) => [
    `${path}${key}`,
    ...keysOf(part, `${path}${key}.`, depth + 1),
  ]);
  const branches = (schema.anyOf ?? []).flatMap((branch) => keysOf(branch, path, depth));
  return [...named, ...branches, ...keysOf(schema.additionalProperties, `${path}*.`, depth + 1)];
}

/** The keys of the settings that have no published schema, those in lists included. */
function keysOfOtherSettings(): string[] {
  const schemas = { regions: REGIONS_FILE_SCHEMA, recipe: RECIPE_SCHEMA, learning: LEARNING_OPTIONS };
  const enterLists = (_key, part) => (part?.items?.properties ? { additionalProperties: part.items } : part);
  return Object.entries(schemas).flatMap(([kind, schema]) => {
    const text = JSON.stringify(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
    return keysOf(JSON.parse(text, enterLists), `key ${kind} `);
  });
}

function pythonExports(): string[] {
  const [, list] = /__all__ = \[([^\]]*)\]/.exec(read(PYTHON_PACKAGE));
  return list.match(/\w+/g).map((name) => `python ${name}`);
}

/** Everything that users may build on, one line for each thing. */
export async function publicSurface(): Promise<string[]> {
  const { plugins } = JSON.parse(await succeed(echosift(ROOT, 'plugins', '--json')));
  const listing = await succeed(echosift(ROOT, 'plugins'));
  const shipped = [
    ...listing.slice(listing.indexOf('\nShipped')).matchAll(/^ {2}(\w+(?: \w+)?) {2,}(.*)$/gm),
  ];
  const lines = [
    ...libraryExports().map((name) => `export ${name}`),
    ...namesAfter('export', read('packages/testkit/src/index.ts')).map((name) => `testkit ${name}`),
    ...createProgram().commands.flatMap((command) => [
      `command ${command.name()}`,
      ...command.options.flatMap(({ long, short }) =>
        [long, short].filter(Boolean).map((flag) => `command ${command.name()} ${flag}`),
      ),
    ]),
    ...plugins.flatMap(({ name, inputs = {}, outputs = {}, options }) => [
      `plugin ${name}`,
      ...Object.keys(inputs).map((port) => `plugin ${name} in ${port}`),
      ...Object.keys(outputs).map((port) => `plugin ${name} out ${port}`),
      ...options.flatMap((option) => [
        `plugin ${name} with ${option.name}${option.default === undefined ? '' : ` = ${JSON.stringify(option.default)}`}`,
        ...(option.choices ?? []).map((choice) => `plugin ${name} with ${option.name}: ${choice}`),
      ]),
    ]),
    ...['pipeline', 'rules', 'radar'].flatMap((kind) =>
      keysOf(JSON.parse(read(`dist/schemas/${kind}.json`)), `key ${kind} `),
    ),
    ...keysOfOtherSettings(),
    ...pythonExports(),
    ...shipped.flatMap(([, kind, names]) => names.split(', ').map((name) => `shipped ${kind} ${name}`)),
  ];
  return [...new Set(lines)].sort();
}
