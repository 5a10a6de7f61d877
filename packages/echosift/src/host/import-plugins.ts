import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describeAbsence, digestOf, type ImportedPlugins, isPlugin } from '@echosift/core/engine';
import { PACKAGE_FOLDER } from './installation.ts';
import { createLoader } from './loader.ts';

const SCRIPT_ENDING = /\.[cm]?[jt]s$/;
const RELATIVE_IMPORT = /(?:from|import|require)\s*\(?\s*['"](\.{1,2}\/[^'"]+)['"]/g;

const loader = createLoader();

/** Pipelines that name one file get the same plugin objects, and so can share their steps. */
const importedByPath = new Map<string, Promise<ImportedPlugins>>();

/** Every plugin that a file or an npm package exports, alone or in a list. */
export function importPlugins(specifier: string, folder: string): Promise<ImportedPlugins> {
  const path = locate(specifier, resolve(folder));
  const imported = importedByPath.get(path) ?? importFile(path);
  importedByPath.set(path, imported);
  return imported;
}

async function importFile(path: string): Promise<ImportedPlugins> {
  const exported = await loader.import<Record<string, unknown>>(path).catch((error: unknown) => {
    throw new Error(String(error instanceof Error ? error.message : error).split('\nRequire stack')[0]);
  });
  const { default: main } = exported;
  const nested = typeof main === 'object' && main !== null ? Object.values(main) : [];
  const plugins = [
    ...new Set([exported, ...Object.values(exported), main, ...nested].flat().filter(isPlugin)),
  ];
  if (plugins.length === 0) {
    throw new Error(
      'it exports no plugin. Write "export default defineStep({ ... })", or another define function.',
    );
  }
  return { plugins, digest: digestOf([...sourcesFrom(path, new Map()).values()].join('\0')) };
}

function locate(specifier: string, folder: string): string {
  const path = resolve(folder, specifier);
  const isPath = specifier.startsWith('.') || isAbsolute(specifier);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  // A package is looked for beside the pipeline, in the working folder, then beside echosift itself.
  for (const from of isPath ? [folder] : [folder, process.cwd(), PACKAGE_FOLDER]) {
    const found = resolveFrom(from, specifier);
    if (found) return found;
  }
  if (isPath || SCRIPT_ENDING.test(specifier)) throw new Error(describeAbsence(path));
  throw new Error(`no such package is installed. Run "npm install ${specifier}" beside the pipeline.`);
}

function resolveFrom(folder: string, specifier: string): string | undefined {
  const parentURL = pathToFileURL(join(folder, 'pipeline.yaml')).href;
  const url = loader.esmResolve(specifier, { parentURL, try: true });
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** The text of a file and of the files beside it that it imports: a change in any may change results. */
function sourcesFrom(path: string, sources: Map<string, string>): Map<string, string> {
  if (sources.has(path) || !existsSync(path)) return sources;
  const text = readFileSync(path, 'utf8');
  sources.set(path, text);
  for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
    const imported = resolveFrom(dirname(path), specifier);
    if (imported) sourcesFrom(imported, sources);
  }
  return sources;
}
