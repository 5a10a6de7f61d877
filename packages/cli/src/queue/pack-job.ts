// Turns a task into a job that means the same on another machine, in another working folder.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { settingsNames } from '@echosift/core/engine';
import { FILE_KINDS } from '../host/file-kinds.ts';
import { HOST } from '../host/host.ts';
import { type PipelineOrder, pipelineFor } from '../pool/pipeline-order.ts';
import type { TaskInput, TaskName } from '../pool/tasks.ts';
import { JOB_VERSION, type JobData, type QueuedOrder } from './job-data.ts';

const packedOrders = new WeakMap<PipelineOrder, Promise<QueuedOrder>>();

const absolute = (paths: readonly string[]): string[] => paths.map((path) => resolve(path));

export async function packScanJob({
  order,
  job,
}: Omit<TaskInput<'writeScan'>, 'fingerprint'>): Promise<JobData> {
  return {
    version: JOB_VERSION,
    task: 'writeScan',
    order: await packOrder(order),
    job: { ...job, inputs: absolute(job.inputs), stem: resolve(job.stem), spared: absolute(job.spared) },
  };
}

async function packCompareJob({
  arms,
  labelling,
  inputs,
  sweeps,
  shownSweeps,
}: TaskInput<'compareScan'>): Promise<JobData> {
  return {
    version: JOB_VERSION,
    task: 'compareScan',
    arms: await Promise.all(arms.map(async ({ name, order }) => ({ name, order: await packOrder(order) }))),
    labelling: await packOrder(labelling.order),
    job: { inputs: absolute(inputs), sweeps, shownSweeps },
  };
}

const PACKERS: { readonly [Name in TaskName]?: (input: TaskInput<Name>) => Promise<JobData> } = {
  writeScan: packScanJob,
  compareScan: packCompareJob,
};

/** Undefined for a task that is not worth sending. */
export function packJob<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): Promise<JobData> | undefined {
  return PACKERS[name]?.(input);
}

function packOrder(order: PipelineOrder): Promise<QueuedOrder> {
  const packed = packedOrders.get(order) ?? portableOrder(order);
  packedOrders.set(order, packed);
  return packed;
}

async function portableOrder({
  pipeline,
  radar,
  set = [],
  formats,
  plugins = [],
}: PipelineOrder): Promise<QueuedOrder> {
  if (typeof radar === 'object' || !Array.isArray(set))
    throw new Error('only the settings of a command line can be queued');
  const request = {
    pipeline: typeof pipeline === 'string' ? anchored(pipeline) : { ...pipeline },
    radar: radar && anchored(radar),
    set: set.map((setting: string) => setting.replace(/(?<==).*/s, anchoredValue)),
    formats,
  };
  const { fingerprint } = await pipelineFor({ ...request, plugins });
  const imported = await Promise.all(plugins.map((plugin) => HOST.importPlugins(plugin, '.')));
  return { ...request, pluginDigests: imported.map(({ digest }) => digest), fingerprint };
}

function anchoredValue(value: string): string {
  const word = value.trim().replace(/^(["'])(.*)\1$/s, '$2');
  const path = anchored(word);
  return path === word ? value : JSON.stringify(path);
}

/** The absolute path, if the word names a file and nothing that is shipped. */
function anchored(word: string): string {
  const shipped = Object.values(FILE_KINDS).flatMap(({ folder }) =>
    settingsNames(join(HOST.libraryFolder, folder)),
  );
  try {
    return !shipped.includes(word.toLowerCase()) && statSync(word).isFile() ? resolve(word) : word;
  } catch {
    return word;
  }
}
