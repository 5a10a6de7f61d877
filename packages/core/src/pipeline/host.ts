import type { Plugin } from '../contracts/plugin.ts';
import type { Registry } from '../registry.ts';

export interface ImportedPlugins {
  readonly plugins: readonly Plugin[];
  /** Changes when their code does. */
  readonly digest: string;
}

/** What the engine needs from the program around it. */
export interface Host {
  /** Such as `echosift 1.0.0`. */
  readonly software: string;
  readonly registry: Registry;
  /** The shipped pipelines, with their rule sets and profiles in folders below. */
  readonly libraryFolder: string;
  /** Loads an npm package or a file, as named in `folder`. Throws with the reason when it cannot. */
  importPlugins(specifier: string, folder: string): Promise<ImportedPlugins>;
  /** Throws with the reason when a file that a pipeline names may not be read. */
  checkReadable?(path: string): void;
}
