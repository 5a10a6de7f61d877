import { createHost } from '@echosift/core/engine';
import type { RunnerHost } from '@echosift/runner/host';
import { BUILT_IN_PLUGINS } from '../builtins.ts';
import { DEFAULT_PIPELINE, PIPELINES_FOLDER, THREADS_FILE, VERSION } from './installation.ts';

/** The engine's surroundings: the built-in plugins, the shipped pipelines, and a way to load users' plugins. */
export const HOST: RunnerHost = {
  ...createHost({
    software: `echosift ${VERSION}`,
    plugins: BUILT_IN_PLUGINS,
    libraryFolder: PIPELINES_FOLDER,
    createPluginLoader: async (files, cache) =>
      new (await import('./plugin-files.ts')).PluginFiles(files, cache),
  }),
  threadsFile: THREADS_FILE,
  defaultPipeline: DEFAULT_PIPELINE,
};
