import { Container } from 'inversify';
import type { Plugin } from '../contracts/plugin.ts';
import { Registry } from '../registry.ts';
import {
  FILE_ACCESS,
  type FileAccess,
  type ImportedPlugins,
  LOCAL_FILES,
  PLUGIN_CACHE,
  PLUGIN_LOADER,
  type PluginCache,
  type PluginLoader,
} from '../services.ts';

/** What the engine needs from the program around it. */
export interface Host {
  /** Such as `echosift 1.0.0`. */
  readonly software: string;
  /** The root container, with the services of `services.ts`. @internal */
  readonly container: Container;
  /** The built-in plugins. */
  readonly registry: Registry;
  /** The shipped pipelines, with their rule sets and profiles in folders below. */
  readonly libraryFolder: string;
  /** Loads an npm package or a file, as named in `folder`. Throws with the reason when it cannot. */
  importPlugins(specifier: string, folder: string): Promise<ImportedPlugins>;
  /** Throws with the reason when a file that a pipeline names may not be read. */
  checkReadable?(path: string): void;
}

export interface HostParts extends Pick<Host, 'software' | 'libraryFolder'> {
  readonly plugins: readonly Plugin[];
  /** By default the local disk. */
  readonly files?: FileAccess;
  /** Called once, when the first pipeline names a plugin, since a loader is slow to start. */
  createPluginLoader?(files: FileAccess, cache: PluginCache): Promise<PluginLoader>;
}

const NO_LOADER: PluginLoader = {
  load: () => Promise.reject(new Error('this program takes plugins only as objects')),
};

/** The composition root: every service here is made once, on first use. */
export function createHost(parts: HostParts): Host {
  const {
    software,
    libraryFolder,
    plugins,
    files = LOCAL_FILES,
    createPluginLoader = () => NO_LOADER,
  } = parts;
  const container = new Container({ defaultScope: 'Singleton' });
  container.bind(FILE_ACCESS).toConstantValue(files);
  container.bind(PLUGIN_CACHE).toDynamicValue(() => new Map());
  container
    .bind(PLUGIN_LOADER)
    .toDynamicValue(({ get }) => createPluginLoader(get(FILE_ACCESS), get(PLUGIN_CACHE)));
  return {
    software,
    libraryFolder,
    container,
    registry: new Registry(plugins, container),
    importPlugins: async (specifier, folder) =>
      (await container.getAsync(PLUGIN_LOADER)).load(specifier, folder),
  };
}
