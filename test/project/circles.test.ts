import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.ts';

/** Static, dynamic and type-only imports, and re-exports. */
const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*'([^']+)'/g;

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const folders = ['packages', 'plugins'].flatMap((group) =>
  readdirSync(join(ROOT, group)).map((name) => join(group, name)),
);
const sources = folders
  .filter((folder) => existsSync(join(ROOT, folder, 'src')))
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder, 'src'), { recursive: true, encoding: 'utf8' }).map((file) =>
      join(folder, 'src', file),
    ),
  )
  .filter((path) => path.endsWith('.ts') && !/\.(test|fixture)\.ts$/.test(path));

function resolveImport(importer: string, specifier: string) {
  if (specifier.startsWith('.')) return join(dirname(importer), specifier);
  const [, name, part] = /^@echosift\/([^/]+)(.*)$/.exec(specifier) ?? [];
  const folder = folders.find((each) => each.endsWith(`/${name}`));
  if (!folder) return [];
  const { exports } = JSON.parse(read(join(folder, 'package.json')));
  return join(
    folder,
    typeof exports === 'string' ? exports : (exports[`.${part}`] ?? exports['./*'].replace('/*', part)),
  );
}

function findCircles(importsByFile: Map<string, string[]>) {
  const circles = [];
  const finished = new Set();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!finished.has(file)) {
      for (const imported of new Set(importsByFile.get(file))) visit(imported, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of importsByFile.keys()) visit(file, []);
  return circles;
}

it('finds a circle of three files', () => {
  const graph = { a: ['b', 'd'], b: ['c', 'd'], c: ['a'], d: [] };
  expect(findCircles(new Map(Object.entries(graph)))).toEqual(['a > b > c > a']);
});

it('no source files import each other in a circle, not even for a type', () => {
  const importsByFile = new Map(
    sources.map((path) => [
      path,
      [...read(path).matchAll(IMPORT)].flatMap(([, specifier]) => resolveImport(path, specifier)),
    ]),
  );
  expect([...importsByFile.values()].flat().filter((path) => importsByFile.has(path)).length).toBeGreaterThan(
    sources.length,
  );
  expect(findCircles(importsByFile)).toEqual([]);
});
