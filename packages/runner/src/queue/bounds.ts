// Keeps a job to the folders, addresses and code that its worker was started with.
import { basename, dirname, join, resolve } from 'node:path';
import { isAddress } from '@echosift/bytes';
import { registerAddress, restrictAddresses } from '@echosift/bytes/streamed';
import { SettingsError } from '@echosift/core';
import { describeFault, type Host, type ImportedPlugins } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';
import { liesWithin, realPathOf } from '../inputs/find-files.ts';
import { type PinnedOrder, type PipelineOrder, resolveOrder } from '../pool/pipeline-order.ts';
import { UsageError } from '../usage-error.ts';
import { type QueuedOrder, Refusal } from './job-data.ts';

export interface Bounds {
  /** With their links followed. */
  readonly readFolders: readonly string[];
  readonly writeFolders: readonly string[];
  /** The worker's `--fetch` as it was given, so with any password. */
  readonly addresses: readonly string[];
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

export function checkFetchAddress(given: string): void {
  if (!isAddress(given) || given.includes('?')) {
    throw new UsageError(
      '--fetch takes an address without a query, such as s3://bucket/prefix/ or https://host/path/',
    );
  }
  try {
    registerAddress(given);
  } catch (error) {
    throw new UsageError(`--fetch ${(error as Error).message}`);
  }
}

/** Returns a job's pipeline in terms of this worker's own plugins, or throws a `Refusal`. */
export type Admit = (order: QueuedOrder) => Promise<PinnedOrder>;

/**
 * Loads the worker's plugins, and then confines this thread's host for good: whichever task resolves a
 * pipeline afterwards, it reads within the bounds and imports nothing.
 */
export async function confineThread(
  host: RunnerHost,
  { readFolders, writeFolders, addresses, plugins }: Bounds,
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
  restrictAddresses(addresses.map(registerAddress));
  const findPlugin = (wanted: string, { software }: QueuedOrder): string => {
    // Release 1.0.0, which names no software, knew a plugin by its own files alone.
    const index = own.findIndex(
      ({ digest, sourceDigest }) => wanted === digest || (!software && wanted === sourceDigest),
    );
    if (index >= 0) return plugins[index];
    throw new Refusal(
      'it needs a plugin that the worker was not given with --plugin, or another version of one',
    );
  };
  const admittedByKey = new Map<string, PinnedOrder>();
  return async (queued) => {
    const key = JSON.stringify(queued);
    const { pluginDigests, software: _, ...request } = queued;
    // The fingerprint stays in the order, so that a pipeline whose files were edited is resolved anew.
    const order = { ...request, plugins: pluginDigests.map((digest) => findPlugin(digest, queued)) };
    const pinned = admittedByKey.get(key) ?? { order, fingerprint: await checkPipeline(host, order, queued) };
    admittedByKey.set(key, pinned);
    return pinned;
  };
}

/**
 * Returns the fingerprint of the pipeline as this worker resolves it, which must be the submitter's. One
 * from an earlier release covers that release's built-in plugins and cannot match, so it is not compared.
 */
async function checkPipeline(
  host: Host,
  order: PipelineOrder,
  { fingerprint, software }: QueuedOrder,
): Promise<string> {
  const age = software ? host.software.localeCompare(software, 'en', { numeric: true }) : 1;
  if (age < 0) {
    throw new Refusal(`it was queued by ${software}, and the worker is ${host.software}`);
  }
  const pipeline = await resolveOrder(host, order).catch((error: unknown) => {
    throw error instanceof SettingsError ? new Refusal(error.faults.map(describeFault).join('; ')) : error;
  });
  if (age > 0 || pipeline.fingerprint === fingerprint) return pipeline.fingerprint;
  throw new Refusal(`pipeline "${pipeline.name}" differs from the submitter's in its files or its plugins`);
}
