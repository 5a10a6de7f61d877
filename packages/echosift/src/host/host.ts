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
    async createPluginLoader(files, cache) {
      const [{ PluginFiles }, { createLoader }] = await Promise.all([
        import('./plugin-files.ts'),
        import('./loader.ts'),
      ]);
      return new PluginFiles(await createLoader(), files, cache);
    },
  }),
  threadsFile: THREADS_FILE,
  defaultPipeline: DEFAULT_PIPELINE,
};
