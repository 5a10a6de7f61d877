import { type Host, Registry } from '@echosift/core/engine';
import { BUILT_IN_PLUGINS } from '../builtins.ts';
import { PIPELINES_FOLDER, VERSION } from './installation.ts';

/** The engine's surroundings: the built-in plugins, the shipped pipelines, and a way to load users' plugins. */
export const HOST: Host = {
  software: `echosift ${VERSION}`,
  registry: new Registry(BUILT_IN_PLUGINS),
  libraryFolder: PIPELINES_FOLDER,
  importPlugins: async (specifier, folder) =>
    (await import('./import-plugins.ts')).importPlugins(specifier, folder),
};
