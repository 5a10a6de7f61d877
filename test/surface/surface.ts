import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProgram } from '../../packages/cli/src/program.ts';
import { echosift, ROOT, succeed } from '../support/command.ts';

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
    ...shipped.flatMap(([, kind, names]) => names.split(', ').map((name) => `shipped ${kind} ${name}`)),
  ];
  return [...new Set(lines)].sort();
}
