// Writes dist/types: the declarations that the package's entry points reach, and no others.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';

const ALL = 'dist/all-types';
const ENTRIES = ['packages/echosift/src/library.ts', 'packages/testkit/src/index.ts'];
const IMPORT = /(from |import\()(['"])([^'"]+)\2/g;

/** The source file behind an import, or undefined for a package that users install. */
function sourceOf(specifier, importer) {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(importer), specifier);
  const [, name, part] = /^@echosift\/([^/]+)(.*)$/.exec(specifier) ?? [];
  if (!name) return undefined;
  const { exports } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
  return posix.join('packages', name, exports[`.${part}`] ?? exports['./*'].replace('/*', part));
}

function keep(source) {
  const name = source.replace(/\.ts$/, '.d.ts');
  const target = `dist/types/${name}`;
  if (existsSync(target)) return;
  const reached = [];
  const text = readFileSync(`${ALL}/${name}`, 'utf8').replace(IMPORT, (whole, start, quote, specifier) => {
    const imported = sourceOf(specifier, source);
    if (!imported) return whole;
    reached.push(imported);
    const path = posix.relative(posix.dirname(source), imported).replace(/\.ts$/, '.js');
    return `${start}${quote}./${path}${quote}`;
  });
  mkdirSync(posix.dirname(target), { recursive: true });
  // Users need not have Node's own types installed.
  writeFileSync(target, text.replace(/\bBuffer\b/g, 'Uint8Array'));
  reached.forEach(keep);
}

export function emitTypes() {
  const tsc = createRequire(import.meta.url)
    .resolve('typescript/package.json')
    .replace(/package\.json$/, 'bin/tsc');
  const flags = [
    '--noEmit',
    'false',
    '--noCheck',
    '--declaration',
    '--emitDeclarationOnly',
    // The container's types belong to a package that users do not install.
    '--stripInternal',
    '--rootDir',
    '.',
  ];
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.json', ...flags, '--outDir', ALL], {
    stdio: 'inherit',
  });
  ENTRIES.forEach(keep);
  writeFileSync('dist/types/package.json', '{ "type": "module" }\n');
  rmSync(ALL, { recursive: true });
}
