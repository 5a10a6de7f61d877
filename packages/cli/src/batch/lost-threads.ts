// A plugin can end its thread, by process.exit() or by using up the heap. That must cost one scan only.
import { EXIT } from '../exit.ts';
import { identifyInPool } from '../pool/identify-in-pool.ts';
import type { PipelineOrder } from '../pool/pipeline-order.ts';
import type { Pool } from '../pool/pool.ts';
import { printable } from '../terminal/text.ts';
import type { Identify } from './find-scans.ts';

const running = new Set<string>();

export function describeLostThread(error: unknown): string {
  const { code, message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return 'its thread ran out of memory';
  return message.replace(/^worker exited with code: (\d+)$/, 'a plugin ended its thread, with exit code $1');
}

/** A file that ends the thread which looks at it stays unknown, and fails alone when it is run. */
export function identifySurely(
  pool: Pool,
  order: PipelineOrder,
  signal: AbortSignal,
  quiet?: boolean,
): Identify {
  const identify: Identify = async (paths) => {
    try {
      return await identifyInPool(pool, order, signal, quiet)(paths);
    } catch {
      if (paths.length <= 1) return paths.map((path) => ({ path }));
      const half = paths.length >> 1;
      return [...(await identify(paths.slice(0, half))), ...(await identify(paths.slice(half)))];
    }
  };
  return identify;
}

/** Without threads, such a plugin ends the whole process. That is said, and never looks like success. */
export async function whileGuarded<Result>(label: string, work: () => Promise<Result>): Promise<Result> {
  if (running.size === 0) process.on('exit', reportEarlyExit);
  running.add(label);
  try {
    return await work();
  } finally {
    running.delete(label);
    if (running.size === 0) process.off('exit', reportEarlyExit);
  }
}

function reportEarlyExit(code: number): void {
  if (code === EXIT.interrupted) return;
  const [label] = running;
  process.stderr.write(`${printable(`error: ${label}: the process was ended before this scan was done`)}\n`);
  process.exitCode = EXIT.failed;
}
