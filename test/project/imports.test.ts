import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.ts';

const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*'([^']+)'/g;
const PLUGINS = readdirSync(join(ROOT, 'plugins'));
/** From the top down: each may import those after it. */
const HOSTS = ['cli', 'workbench', 'echosift', 'study', 'runner'];
const SHARED = readdirSync(join(ROOT, 'packages')).filter(
  (name) => !['model', 'core', 'testkit', ...HOSTS].includes(name),
);

const sources = ['packages', 'plugins'].flatMap((group) =>
  readdirSync(join(ROOT, group)).flatMap((name) =>
    readdirSync(join(ROOT, group, name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts') && !/\.(test|fixture)\.ts$/.test(file))
      .map((file) => {
        const path = join(group, name, 'src', file);
        return { name, path, home: join(group, name), text: readFileSync(join(ROOT, path), 'utf8') };
      }),
  ),
);

/** The workspace packages that each may import. Only hosts reach `core/engine`. */
function mayImport(name: string): string[] {
  if (name === 'model') return [];
  if (name === 'core') return ['model', 'bytes', 'gates'];
  if (name === 'testkit') return ['core', 'core/engine'];
  if (name === 'runner') return ['core', 'core/engine', 'bytes', 'gates'];
  if (HOSTS.includes(name))
    return [...HOSTS.slice(HOSTS.indexOf(name) + 1), 'core', 'core/engine', 'testkit', ...SHARED, ...PLUGINS];
  return PLUGINS.includes(name) ? ['core', ...SHARED] : ['model', 'core', ...SHARED];
}

function isAllowed({ name, path, home }, specifier: string) {
  if (specifier.startsWith('.')) return join(dirname(path), specifier).startsWith(`${home}/`);
  const [, imported] = /^@echosift\/(core\/engine|[^/]+)/.exec(specifier) ?? [];
  return imported ? mayImport(name).includes(imported) : name !== 'model';
}

it('imports run one way, from cli through echosift, study and runner to core and model, and no plugin imports another', () => {
  const imports = sources.flatMap((source) =>
    [...source.text.matchAll(IMPORT)].map(([, specifier]) => ({ source, specifier })),
  );
  expect(imports.length).toBeGreaterThan(sources.length);
  const breaches = imports.filter(({ source, specifier }) => !isAllowed(source, specifier));
  expect(breaches.map(({ source, specifier }) => `${source.path} imports ${specifier}`)).toEqual([]);
});

it('the engine knows no format, algorithm or class', () => {
  const withoutComments = (text: string) => text.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  const telling = /odim|cfradial|nexrad|iwrf|trapezoid|least-squares|ground_clutter|ECHO_CLASS/i;
  const core = sources.filter(({ name }) => name === 'core');
  expect(core.filter(({ text }) => telling.test(withoutComments(text))).map(({ path }) => path)).toEqual([]);
});
