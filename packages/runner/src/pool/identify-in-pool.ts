import type { FileIdentity } from '@echosift/core/engine';
import { type Identify, identifyFiles } from '../inputs/find-scans.ts';
import { countProgress, type OnProgress } from '../progress.ts';
import { type PinnedOrder, pipelineFor } from './pipeline-order.ts';
import { forEachAtOnce, type Pool } from './pool.ts';
import type { Task } from './task.ts';

const FILES_PER_TASK = 16;

export const IDENTIFY_FILES: Task<PinnedOrder & { readonly paths: readonly string[] }, FileIdentity[]> = {
  name: 'identify',
  async run({ order, fingerprint, paths }, { host, onReady }): Promise<FileIdentity[]> {
    const pipeline = await pipelineFor(host, order, fingerprint);
    onReady?.();
    return identifyFiles(paths, pipeline);
  },
};

/**
 * Identifies files in the pool's threads. A file that ends its thread stays unknown, and fails alone when
 * it is run. Files that were not reached before `signal` aborted stay unknown too.
 */
export function identifyInPool(
  pool: Pool,
  { order, fingerprint }: PinnedOrder,
  signal: AbortSignal,
  onProgress?: OnProgress,
): Identify {
  const identify: Identify = (paths) =>
    pool.run(IDENTIFY_FILES, { order, fingerprint, paths }).catch(async () => {
      if (paths.length <= 1 || signal.aborted) return paths.map((path) => ({ path }));
      const identities: FileIdentity[] = [];
      for (const path of paths) identities.push(...(await identify([path])));
      return identities;
    });
  return async (paths) => {
    const identities: FileIdentity[] = paths.map((path) => ({ path }));
    const starts = [...paths.keys()].filter((index) => index % FILES_PER_TASK === 0);
    const advance = countProgress('files', paths.length, onProgress);
    await forEachAtOnce(starts, pool.size, signal, async (start) => {
      const found = await identify(paths.slice(start, start + FILES_PER_TASK));
      for (const [offset, identity] of found.entries()) {
        identities[start + offset] = identity;
        advance();
      }
    });
    return identities;
  };
}
