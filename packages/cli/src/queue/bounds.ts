// Keeps a job to the folders and the code that its worker was started with.
import { resolve } from 'node:path';
import { SettingsError } from '@echosift/core';
import {
  describeFault,
  type Host,
  type ImportedPlugins,
  type ResolvedPipeline,
  resolvePipeline,
} from '@echosift/core/engine';
import { liesWithin, realPathOf } from '../batch/find-files.ts';
import { HOST } from '../host/host.ts';
import { type QueuedOrder, Refusal } from './job-data.ts';

export interface Bounds {
  /** With their links followed. */
  readonly readFolders: readonly string[];
  readonly writeFolders: readonly string[];
  /** The worker's own `--plugin`. */
  readonly plugins: readonly string[];
}

const MOST_PIPELINES_KEPT = 16;
const pipelinesByOrder = new Map<string, ResolvedPipeline>();

export function checkWithin(
  paths: readonly string[],
  folders: readonly string[],
  flag: '--read' | '--write',
): void {
  const outside = paths.find((path) => !folders.some((folder) => liesWithin(realPathOf(path), folder)));
  if (outside !== undefined) throw new Refusal(`${outside} leads outside the worker's ${flag} folders`);
}

/** The submitter's very pipeline, made from files and plugins within the bounds. */
export async function pipelineWithin(bounds: Bounds, order: QueuedOrder): Promise<ResolvedPipeline> {
  const key = JSON.stringify(order);
  const pipeline = pipelinesByOrder.get(key) ?? (await resolveWithin(bounds, order));
  if (pipelinesByOrder.size >= MOST_PIPELINES_KEPT) pipelinesByOrder.clear();
  pipelinesByOrder.set(key, pipeline);
  return pipeline;
}

async function resolveWithin(bounds: Bounds, order: QueuedOrder): Promise<ResolvedPipeline> {
  const { pluginDigests, fingerprint, ...request } = order;
  const own = await Promise.all(bounds.plugins.map((plugin) => HOST.importPlugins(plugin, '.')));
  const plugins = pluginDigests.map((wanted) => {
    const index = own.findIndex(({ digest }) => digest === wanted);
    if (index < 0)
      throw new Refusal(
        'it needs a plugin that the worker was not given with --plugin, or other code of one',
      );
    return bounds.plugins[index];
  });
  const pipeline = await resolvePipeline(hostWithin(bounds, own), { ...request, plugins }).catch(
    (error: unknown) => {
      throw error instanceof SettingsError ? new Refusal(error.faults.map(describeFault).join('; ')) : error;
    },
  );
  if (pipeline.fingerprint === fingerprint) return pipeline;
  throw new Refusal(
    `pipeline "${pipeline.name}" differs from the submitter's: its files, its plugins or the version (${HOST.software} on the worker)`,
  );
}

/** It imports nothing: a plugin that a pipeline names is one of `own`, or is refused. */
function hostWithin({ readFolders, plugins }: Bounds, own: readonly ImportedPlugins[]): Host {
  const readable = [...readFolders, realPathOf(HOST.libraryFolder)];
  return {
    ...HOST,
    checkReadable: (path) => checkWithin([path], readable, '--read'),
    async importPlugins(specifier: string, folder: string): Promise<ImportedPlugins> {
      const path = realPathOf(resolve(folder, specifier));
      const byPath = plugins.findIndex((plugin) => realPathOf(plugin) === path);
      const imported = own[byPath < 0 ? plugins.indexOf(specifier) : byPath];
      if (!imported) throw new Error('the worker was not given it with --plugin');
      return imported;
    },
  };
}
