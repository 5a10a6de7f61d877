// What the container provides. The host's services last as long as the program, and those of a pipeline's
// child container last for one loading of that pipeline.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { ServiceIdentifier } from 'inversify';
import type { Plugin } from './contracts/plugin.ts';

/** Reads the files that pipelines, rule sets, profiles and plugins consist of. */
export interface FileAccess {
  /** Undefined when nothing has that path. */
  stat(
    path: string,
  ): { readonly isFile: boolean; readonly isFolder: boolean; readonly sizeBytes: number } | undefined;
  read(path: string): Uint8Array;
  /** The names in a folder, and none when there is no such folder. */
  list(folder: string): string[];
}

export interface ImportedPlugins {
  readonly plugins: readonly Plugin[];
  /** Changes when their code does, or any code that they import. It is the same on every machine. */
  readonly digest: string;
  /** Of the file and its relative imports alone. Jobs that release 1.0.0 queued name a plugin by it. */
  readonly sourceDigest?: string;
}

export interface PluginLoader {
  /** Loads an npm package or a file, as named in `folder`. Throws with the reason when it cannot. */
  load(specifier: string, folder: string): Promise<ImportedPlugins>;
}

/** The latest loading of each plugin file, by its path. It serves until the digest of its code changes. */
export type PluginCache = Map<
  string,
  { readonly digest: string; readonly loading: Promise<ImportedPlugins> }
>;

/** The bytes of each file that one loading of a pipeline has read, so that all its bands see the same. */
export type FileCache = Map<string, Uint8Array>;

/** @internal */
export const FILE_ACCESS: ServiceIdentifier<FileAccess> = Symbol.for('echosift.fileAccess');
/** @internal */
export const PLUGIN_LOADER: ServiceIdentifier<PluginLoader> = Symbol.for('echosift.pluginLoader');
/** @internal */
export const PLUGIN_CACHE: ServiceIdentifier<PluginCache> = Symbol.for('echosift.pluginCache');
/** @internal */
export const FILE_CACHE: ServiceIdentifier<FileCache> = Symbol.for('echosift.fileCache');

export const LOCAL_FILES: FileAccess = {
  stat(path) {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && { isFile: stats.isFile(), isFolder: stats.isDirectory(), sizeBytes: stats.size };
  },
  read: (path) => readFileSync(path),
  list: (folder) => (LOCAL_FILES.stat(folder)?.isFolder ? readdirSync(folder) : []),
};
