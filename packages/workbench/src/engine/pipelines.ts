import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { SettingsError } from '@echosift/core';
import {
  createHost,
  type FileAccess,
  type ImportedPlugins,
  LOCAL_FILES,
  type ResolvedPipeline,
  resolvePipeline,
} from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { createStudyHost } from '@echosift/echosift/study/host';
import { realPathOf } from '@echosift/runner/inputs/real-paths';
import { UsageError } from '@echosift/runner/usage-error';
import type { StudyHost } from '@echosift/study/host';
import { type Folders, OUTSIDE } from '../files/folders.ts';
import { Recent } from './recent.ts';

const MAX_REMEMBERED = 64;

/** What the command line says of the pipeline. */
export interface CommandSettings {
  readonly pipeline: string;
  readonly radar?: string;
  readonly set?: readonly string[];
  readonly plugins?: readonly string[];
}

/** Texts that stand in for files, by their absolute paths. */
export type Drafts = Readonly<Record<string, string>>;

export interface Order {
  readonly source: string | object;
  readonly drafts?: Drafts;
  /** Laid over those of the command line. */
  readonly settings?: readonly string[];
}

export interface Loaded {
  readonly order: Order;
  readonly pipeline: ResolvedPipeline;
  /** The command line's settings, but for those whose step this pipeline lacks. */
  readonly commandSettings: readonly string[];
  /** The revision of each file that was read, in the order of reading. */
  readonly revisions: ReadonlyMap<string, string>;
}

export function describeRevision(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ino}`;
}

/** Loads pipelines with the command line's settings, within the folders and with its plugins alone. */
export class Pipelines {
  readonly folders: Folders;
  readonly command: CommandSettings;
  private readonly plugins = new Map<string, ImportedPlugins>();
  private readonly remembered = new Recent<Loaded>(MAX_REMEMBERED);

  constructor(folders: Folders, command: CommandSettings) {
    this.folders = folders;
    this.command = command;
  }

  /** Loads the command line's plugins and pipeline. The files that it reads now may be read again later. */
  async start(): Promise<ResolvedPipeline> {
    for (const specifier of this.command.plugins ?? []) {
      const imported = await HOST.importPlugins(specifier, '.').catch((error: Error) => {
        throw new UsageError(`--plugin: cannot load the plugin "${specifier}": ${error.message}`);
      });
      this.plugins.set(identifyPlugin(specifier, '.'), imported);
    }
    const host = { ...this.createHost({}), checkReadable: (path: string) => this.folders.allowFile(path) };
    return resolvePipeline(host, this.command);
  }

  createHost(drafts: Drafts, onRead?: (path: string) => void): StudyHost {
    const files: FileAccess = {
      list: LOCAL_FILES.list,
      stat: (path) =>
        path in drafts
          ? { isFile: true, isFolder: false, sizeBytes: drafts[path].length }
          : LOCAL_FILES.stat(path),
      read: (path) => (path in drafts ? Buffer.from(drafts[path]) : LOCAL_FILES.read(path)),
    };
    return {
      ...createStudyHost(),
      container: createHost({ ...HOST, plugins: [], files }).container,
      checkReadable: (path) => {
        if (path in drafts) return;
        if (!this.folders.mayRead(path)) throw new Error(OUTSIDE);
        onRead?.(path);
      },
      importPlugins: async (specifier, folder) => {
        const imported = this.plugins.get(identifyPlugin(specifier, folder));
        if (imported) return imported;
        throw new Error('the workbench loads only the plugins on its command line. Start it with --plugin.');
      },
    };
  }

  /** Throws a `SettingsError` with every fault. A result serves again until one of its files changes. */
  async resolve(order: Order): Promise<Loaded> {
    const key = JSON.stringify(order);
    const known = this.remembered.get(key);
    if (known && [...known.revisions].every(([path, revision]) => describeRevision(path) === revision))
      return known;
    return this.remembered.set(key, await this.load(order, this.command.set ?? []));
  }

  private async load(order: Order, commandSettings: readonly string[]): Promise<Loaded> {
    const revisions = new Map<string, string>();
    const host = this.createHost(order.drafts ?? {}, (path) => revisions.set(path, describeRevision(path)));
    const set = [...commandSettings, ...(order.settings ?? [])];
    try {
      const pipeline = await resolvePipeline(host, { ...this.command, pipeline: order.source, set });
      return { order, pipeline, commandSettings, revisions };
    } catch (error) {
      // As in `compare`, a setting goes to the pipelines that it fits.
      const faults = error instanceof SettingsError ? error.faults : [];
      const fitting = commandSettings.filter(
        (setting) => !faults.some(({ at }) => at.file === `--set ${setting}`),
      );
      if (fitting.length === commandSettings.length) throw error;
      return this.load(order, fitting);
    }
  }
}

/** A file's real path, or a package's name. */
function identifyPlugin(specifier: string, folder: string): string {
  const path = resolve(folder, specifier);
  const isPath = specifier.startsWith('.') || isAbsolute(specifier) || LOCAL_FILES.stat(path)?.isFile;
  return isPath ? realPathOf(path) : specifier;
}
