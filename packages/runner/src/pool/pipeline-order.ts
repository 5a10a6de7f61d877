import {
  AUTO_READER,
  type Host,
  type PipelineRequest,
  type ResolvedPipeline,
  resolvePipeline,
} from '@echosift/core/engine';

/** A pipeline as plain data, from which each thread resolves its own copy. */
export interface PipelineOrder extends PipelineRequest {
  readonly plugins?: readonly string[];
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
  const key = JSON.stringify(order);
  const resolving = resolvedByOrder.get(key) ?? resolvePipeline(host, order);
  resolvedByOrder.set(key, resolving);
  const pipeline = await resolving;
  if (fingerprint === undefined || pipeline.fingerprint === fingerprint) return pipeline;
  throw new Error(`the files of pipeline "${pipeline.name}" changed while it ran. Run the command again.`);
}

export async function pinOrder(host: Host, order: PipelineOrder): Promise<PinnedOrder> {
  return { order, fingerprint: (await pipelineFor(host, order)).fingerprint };
}
