// Turns a task into a job that means the same on another machine, in another working folder.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { absoluteInput, findOuterPath, isAddress, isStdin } from '@echosift/bytes';
import { hasQuery } from '@echosift/bytes/streamed';
import { type Host, listSettingsNames, type SweepSelection } from '@echosift/core/engine';
import type { ScanTaskInput } from '../batch/scan-task.ts';
import { FILE_KINDS } from '../file-kinds.ts';
import { type PipelineOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { UsageError } from '../usage-error.ts';
import { JOB_VERSION, type JobData, type QueuedOrder } from './job-data.ts';

/** What a comparison gives its task for one scan. */
interface CompareTaskInput {
  readonly arms: readonly { readonly name: string; readonly order: PipelineOrder }[];
  readonly labelling: { readonly order: PipelineOrder };
  readonly inputs: readonly string[];
  readonly sweeps: SweepSelection;
  readonly shownSweeps: number;
}

const packedOrders = new WeakMap<PipelineOrder, Promise<QueuedOrder>>();

export const CANNOT_QUEUE = {
  stdin: 'stdin cannot be queued, as workers cannot read it: save it to shared storage first',
  query:
    'an address with a query cannot be queued, as the query may be a secret: use "run", or an s3:// address',
};

/** Undefined when every input is on disk. */
function packAddresses(inputs: readonly string[]): string[] | undefined {
  if (inputs.some(isStdin)) throw new UsageError(CANNOT_QUEUE.stdin);
  const addresses = [...new Set(inputs.filter(isAddress).map(findOuterPath))];
  if (addresses.some(hasQuery)) throw new UsageError(CANNOT_QUEUE.query);
  return addresses.length > 0 ? addresses : undefined;
}

export async function packScanJob(
  host: Host,
  { order, job }: Omit<ScanTaskInput, 'fingerprint'>,
): Promise<JobData> {
  return {
    version: JOB_VERSION,
    task: 'writeScan',
    addresses: packAddresses(job.inputs),
    order: await packOrder(host, order),
    job: {
      ...job,
      inputs: job.inputs.map(absoluteInput),
      stem: resolve(job.stem),
      spared: job.spared.map((path) => resolve(path)),
      outputFolder: job.outputFolder && resolve(job.outputFolder),
    },
  };
}

async function packCompareJob(
  host: Host,
  { arms, labelling, inputs, sweeps, shownSweeps }: CompareTaskInput,
): Promise<JobData> {
  return {
    version: JOB_VERSION,
    task: 'compareScan',
    addresses: packAddresses(inputs),
    arms: await Promise.all(
      arms.map(async ({ name, order }) => ({ name, order: await packOrder(host, order) })),
    ),
    labelling: await packOrder(host, labelling.order),
    job: { inputs: inputs.map(absoluteInput), sweeps, shownSweeps },
  };
}

/** Undefined for a task that is not worth sending. */
export function packJob(host: Host, taskName: string, input: unknown): Promise<JobData> | undefined {
  if (taskName === 'writeScan') return packScanJob(host, input as ScanTaskInput);
  return taskName === 'compareScan' ? packCompareJob(host, input as CompareTaskInput) : undefined;
}

function packOrder(host: Host, order: PipelineOrder): Promise<QueuedOrder> {
  const packed = packedOrders.get(order) ?? makePortable(host, order);
  packedOrders.set(order, packed);
  return packed;
}

async function makePortable(
  host: Host,
  { pipeline, radar, set = [], formats, plugins = [], join: joinFiles }: PipelineOrder,
): Promise<QueuedOrder> {
  if (typeof radar === 'object' || !Array.isArray(set))
    throw new Error('only the settings of a command line can be queued');
  const request = {
    pipeline: typeof pipeline === 'string' ? anchorPath(host, pipeline) : { ...pipeline },
    radar: radar && anchorPath(host, radar),
    set: set.map((setting: string) => setting.replace(/(?<==).*/s, (value) => anchorValue(host, value))),
    formats,
    join: joinFiles,
  };
  const { fingerprint } = await pipelineFor(host, { ...request, plugins });
  const imported = await Promise.all(plugins.map((plugin) => host.importPlugins(String(plugin), '.')));
  return {
    ...request,
    pluginDigests: imported.map(({ digest }) => digest),
    fingerprint,
    software: host.software,
  };
}

function anchorValue(host: Host, value: string): string {
  const word = value.trim().replace(/^(["'])(.*)\1$/s, '$2');
  const path = anchorPath(host, word);
  return path === word ? value : JSON.stringify(path);
}

/** The absolute path, if the word names a file and nothing that is shipped. */
function anchorPath(host: Host, word: string): string {
  const shipped = Object.values(FILE_KINDS).flatMap(({ folder }) =>
    listSettingsNames(join(host.libraryFolder, folder)),
  );
  try {
    return !shipped.includes(word.toLowerCase()) && statSync(word).isFile() ? resolve(word) : word;
  } catch {
    return word;
  }
}
