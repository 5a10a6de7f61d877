import type { FileIdentity } from '@echosift/core/engine';
import type { Identify } from '../batch/find-scans.ts';
import { Progress } from '../terminal/progress.ts';
import { type PipelineOrder, pipelineFor } from './pipeline-order.ts';
import { forEachAtOnce, type Pool } from './pool.ts';

const FILES_PER_TASK = 16;

/** Files that were not reached before `signal` aborted stay unknown. */
export function identifyInPool(
  pool: Pool,
  order: PipelineOrder,
  signal: AbortSignal,
  quiet?: boolean,
): Identify {
  return async (allPaths) => {
    const { fingerprint } = await pipelineFor(order);
    const identities: FileIdentity[] = allPaths.map((path) => ({ path }));
    const starts = [...allPaths.keys()].filter((index) => index % FILES_PER_TASK === 0);
    const progress = new Progress('files looked at', allPaths.length, quiet);
    await forEachAtOnce(starts, pool.size, signal, async (start) => {
      const paths = allPaths.slice(start, start + FILES_PER_TASK);
      for (const [offset, identity] of (
        await pool.run('identify', { order, fingerprint, paths })
      ).entries()) {
        identities[start + offset] = identity;
        progress.advance();
      }
    });
    progress.end();
    return identities;
  };
}
