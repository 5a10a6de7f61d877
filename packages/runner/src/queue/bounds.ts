// Keeps a job to the folders and the code that its worker was started with.

import { basename, dirname, join, resolve } from 'node:path';
import { SettingsError } from '@echosift/core';
import { describeFault, type Host, type ImportedPlugins, resolvePipeline } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';
import { liesWithin, realPathOf } from '../inputs/find-files.ts';
import type { PinnedOrder } from '../pool/pipeline-order.ts';
import { type QueuedOrder, Refusal } from './job-data.ts';

export interface Bounds {
  /** With their links followed. */
  readonly readFolders: readonly string[];
  readonly writeFolders: readonly string[];
  /** The worker's own `--plugin`. */
  readonly plugins: readonly string[];
}

/** Files that built-in steps open beside a scan, under its name with this for its ending. */
const SIDECAR_ENDINGS = ['.truth.csv'];

/** Every path that may be opened to read this input. */
export function pathsReadFor(input: string): string[] {
  const words = basename(input).split('.');
  const stems = words.map((_, last) => words.slice(0, last + 1).join('.'));
  return [
    input,
    ...stems.flatMap((stem) => SIDECAR_ENDINGS.map((ending) => join(dirname(input), stem + ending))),
  ];
}

export function checkWithin(
  paths: readonly string[],
  folders: readonly string[],
  flag: '--read' | '--write',
): void {
  const outside = paths.find((path) => !folders.some((folder) => liesWithin(realPathOf(path), folder)));
  if (outside !== undefined) throw new Refusal(`${outside} leads outside the worker's ${flag} folders`);
}

/** Gives a job's pipeline as this thread can resolve it, if that makes the submitter's very pipeline. */
export type Admit = (order: QueuedOrder) => Promise<PinnedOrder>;

/**
 * Loads the worker's plugins, and then confines this thread's host for good: whichever task resolves a
 * pipeline afterwards, it reads within the bounds and imports nothing.
 */
export async function confineThread(
  host: RunnerHost,
  { readFolders, writeFolders, plugins }: Bounds,
): Promise<Admit> {
  const own = await Promise.all(plugins.map((plugin) => host.importPlugins(plugin, '.')));
  const readable = [...readFolders, realPathOf(host.libraryFolder)];
  host.checkReadable = (path) => checkWithin([path], readable, '--read');
  host.mayWrite = (path) => writeFolders.some((folder) => liesWithin(realPathOf(path), folder));
  host.importPlugins = async (specifier, folder): Promise<ImportedPlugins> => {
    const path = realPathOf(resolve(folder, specifier));
    const byPath = plugins.findIndex((plugin) => realPathOf(plugin) === path);
    const imported = own[byPath < 0 ? plugins.indexOf(specifier) : byPath];
    if (!imported) throw new Error('the worker was not given it with --plugin');
    return imported;
  };
  const pluginWith = (wanted: string): string => {
    const index = own.findIndex(({ digest }) => digest === wanted);
    if (index >= 0) return plugins[index];
    throw new Refusal('it needs a plugin that the worker was not given with --plugin, or other code of one');
  };
  const admitted = new Set<string>();
  return async ({ pluginDigests, ...request }) => {
    // The fingerprint stays in the order, so that a pipeline whose files were edited is resolved anew.
    const ordered = {
      order: { ...request, plugins: pluginDigests.map(pluginWith) },
      fingerprint: request.fingerprint,
    };
    const key = JSON.stringify(ordered);
    if (!admitted.has(key)) await checkSamePipeline(host, ordered);
    admitted.add(key);
    return ordered;
  };
}

async function checkSamePipeline(host: Host, { order, fingerprint }: PinnedOrder): Promise<void> {
  const pipeline = await resolvePipeline(host, order).catch((error: unknown) => {
    throw error instanceof SettingsError ? new Refusal(error.faults.map(describeFault).join('; ')) : error;
  });
  if (pipeline.fingerprint === fingerprint) return;
  throw new Refusal(
    `pipeline "${pipeline.name}" differs from the submitter's: its files, its plugins or the version (${host.software} on the worker)`,
  );
}
