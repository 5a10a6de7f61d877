import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Plugin } from '@echosift/core';
import {
  computeDigest,
  describeAbsence,
  type FileAccess,
  type ImportedPlugins,
  isPlugin,
  type PluginCache,
  type PluginLoader,
} from '@echosift/core/engine';
import type { Jiti, ModuleCache } from 'jiti';
import { PACKAGE_FOLDER } from './installation.ts';

const SCRIPT_ENDING = /\.[cm]?[jt]s$/;
const RELATIVE_IMPORT = /(?:from|import|require)\s*\(?\s*['"](\.{1,2}\/[^'"]+)['"]/g;
const ANY_IMPORT = /(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;
/** The loader gives these itself, whatever is installed. */
const PROVIDED = /^(echosift|echosift\/testkit|zod|node:.*)$/;
const INSTALLED = /[\\/]node_modules[\\/]/;

/** The text of a plugin's files by their paths, each file before those that it imports. */
type Sources = Map<string, string>;

/** Loads plugins from files and npm packages, and loads them anew after an edit. */
export class PluginFiles implements PluginLoader {
  private readonly loader: Jiti;
  private readonly files: FileAccess;
  private readonly cache: PluginCache;
  /** The digest that each file had when it first ran. Node keeps that version of an ES module for good. */
  private readonly firstDigests = new Map<string, string>();
  private readonly edited = new Set<string>();

  constructor(loader: Jiti, files: FileAccess, cache: PluginCache) {
    this.loader = loader;
    this.files = files;
    this.cache = cache;
  }

  /** Pipelines that name one unchanged file get the same plugin objects, and so can share their steps. */
  async load(specifier: string, folder: string): Promise<ImportedPlugins> {
    const path = this.locate(specifier, resolve(folder));
    const sources = this.collectSources(path, ANY_IMPORT);
    const [digest, sourceDigest] = [sources, this.collectSources(path, RELATIVE_IMPORT)].map(digestSources);
    const cached = this.cache.get(path);
    if (cached?.digest === digest) return cached.loading;
    const loading = this.run(path, sources).then(
      (exported) => ({ plugins: findPlugins(exported), digest, sourceDigest }),
      (error: unknown) => {
        // The cause may lie outside these files, as with a package that is not installed yet.
        this.cache.delete(path);
        throw new Error(String(error instanceof Error ? error.message : error).split('\nRequire stack')[0]);
      },
    );
    this.cache.set(path, { digest, loading });
    return loading;
  }

  /** Installed packages are slow to compile, so they run anew only once one of them has changed. */
  private async run(path: string, sources: Sources): Promise<unknown> {
    for (const [file, text] of sources) {
      const digest = computeDigest(text);
      if (!this.firstDigests.has(file)) this.firstDigests.set(file, digest);
      if (this.firstDigests.get(file) !== digest) this.edited.add(file);
    }
    const edited = [...sources.keys()].filter((file) => this.edited.has(file));
    if (edited.length === 0) return this.loader.import(path);
    const stale = edited.some((file) => INSTALLED.test(file))
      ? sources
      : new Map([...sources].filter(([file]) => file === path || !INSTALLED.test(file)));
    for (const file of stale.keys()) delete this.loader.cache[file];
    return this.runAnew(path, stale, {}, new Set());
  }

  /** Runs each file after those that it imports, as a script, so that no module that Node has kept is used. */
  private async runAnew(
    path: string,
    sources: Sources,
    modules: ModuleCache,
    begun: Set<string>,
  ): Promise<unknown> {
    const text = sources.get(path);
    if (text === undefined || begun.has(path) || !SCRIPT_ENDING.test(path)) return undefined;
    begun.add(path);
    for (const imported of this.findImports(path, text, ANY_IMPORT))
      await this.runAnew(imported, sources, modules, begun);
    const options = { filename: path, ext: extname(path), cache: modules, async: true, forceTranspile: true };
    return this.loader.evalModule(text, options);
  }

  private locate(specifier: string, folder: string): string {
    const path = resolve(folder, specifier);
    const isPath = specifier.startsWith('.') || isAbsolute(specifier);
    if (this.files.stat(path)?.isFile) return path;
    // A package is looked for beside the pipeline, in the working folder, then beside echosift itself.
    for (const from of isPath ? [folder] : [folder, process.cwd(), PACKAGE_FOLDER]) {
      const found = this.resolveFrom(from, specifier);
      if (found) return found;
    }
    if (isPath || SCRIPT_ENDING.test(specifier)) throw new Error(describeAbsence(path, this.files));
    throw new Error(`no such package is installed. Run "npm install ${specifier}" beside the pipeline.`);
  }

  private resolveFrom(folder: string, specifier: string): string | undefined {
    const parentURL = pathToFileURL(join(folder, 'pipeline.yaml')).href;
    const url = this.loader.esmResolve(specifier, { parentURL, try: true });
    return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  }

  private findImports(path: string, text: string, pattern: RegExp): string[] {
    const names = [...text.matchAll(pattern)].map(([, name]) => name).filter((name) => !PROVIDED.test(name));
    return names.flatMap((name) => this.resolveFrom(dirname(path), name) ?? []);
  }

  /** A file and all that it reaches by the imports that match `pattern`. */
  private collectSources(path: string, pattern: RegExp, sources: Sources = new Map()): Sources {
    if (sources.has(path) || !this.files.stat(path)?.isFile) return sources;
    const text = Buffer.from(this.files.read(path)).toString();
    sources.set(path, text);
    for (const imported of this.findImports(path, text, pattern))
      this.collectSources(imported, pattern, sources);
    return sources;
  }
}

function digestSources(sources: Sources): string {
  return computeDigest([...sources.values()].join('\0'));
}

/** Every plugin that a module exports, alone or in a list. */
function findPlugins(module: unknown): Plugin[] {
  const exported = (module ?? {}) as Record<string, unknown>;
  const { default: main } = exported;
  const nested = typeof main === 'object' && main !== null ? Object.values(main) : [];
  const plugins = new Set([exported, ...Object.values(exported), main, ...nested].flat().filter(isPlugin));
  if (plugins.size > 0) return [...plugins];
  throw new Error(
    'it exports no plugin. Write "export default defineStep({ ... })", or another define function.',
  );
}
