import { randomUUID } from 'node:crypto';
import {
  AUTO_READER,
  computeDigest,
  type Host,
  type PipelineRequest,
  type ResolvedPipeline,
  resolvePipeline,
} from '@echosift/core/engine';

/** A request for a pipeline, from which each thread resolves its own copy. */
export interface PipelineOrder extends PipelineRequest {
  /** Make one volume of files that hold a sweep each. */
  readonly join?: 'volume';
}

/** An order that every thread and worker must resolve to the very same pipeline. */
export interface PinnedOrder {
  readonly order: PipelineOrder;
  readonly fingerprint: string;
}

/** A pipeline that reads and does nothing else. */
export const READ_ONLY = { version: 1, steps: { read: { use: AUTO_READER } } } as const;

const resolvedByHost = new WeakMap<Host, Map<string, Promise<ResolvedPipeline>>>();

/** Resolved once in each thread. With a `fingerprint`, it must be the very pipeline that has it. */
export async function pipelineFor(
  host: Host,
  order: PipelineOrder,
  fingerprint?: string,
): Promise<ResolvedPipeline> {
  const resolvedByOrder = resolvedByHost.get(host) ?? new Map<string, Promise<ResolvedPipeline>>();
  resolvedByHost.set(host, resolvedByOrder);
  const key = JSON.stringify({
    ...order,
    plugins: order.plugins?.map((each) => (typeof each === 'string' ? each : each.name)),
  });
  const resolving = resolvedByOrder.get(key) ?? resolveOrder(host, order);
  resolvedByOrder.set(key, resolving);
  const pipeline = await resolving;
  if (fingerprint === undefined || pipeline.fingerprint === fingerprint) return pipeline;
  throw new Error(`the files of pipeline "${pipeline.name}" changed while it ran. Run the command again.`);
}

export async function pinOrder(host: Host, order: PipelineOrder): Promise<PinnedOrder> {
  return { order, fingerprint: (await pipelineFor(host, order)).fingerprint };
}

/** Plugins that are given as objects cannot be sent to another thread. */
export const hasPluginObjects = ({ plugins = [] }: PipelineOrder): boolean =>
  plugins.some((each) => typeof each !== 'string');

/** Resolves the order afresh. */
export async function resolveOrder(host: Host, order: PipelineOrder): Promise<ResolvedPipeline> {
  const pipeline = await resolvePipeline(host, order);
  // A change in an object's code cannot be seen, so what it has made never counts as done.
  const extra = (order.join ?? '') + (hasPluginObjects(order) ? randomUUID() : '');
  if (extra === '') return pipeline;
  const reading = { ...pipeline.reading, joinsVolumes: order.join === 'volume' };
  return { ...pipeline, reading, fingerprint: computeDigest(pipeline.fingerprint + extra) };
}
