import type { MessagePort } from 'node:worker_threads';
import type { RayMessages, RayWorker } from '@echosift/core/engine';
import type { Piscina } from 'piscina';
import { stampInput } from '../batch/receipts.ts';
import type { RunnerHost } from '../host.ts';
import type { PinnedOrder } from './pipeline-order.ts';

export interface HelpedScan extends PinnedOrder {
  readonly inputs: readonly string[];
}

export interface RayTask extends HelpedScan {
  readonly port: MessagePort;
}

/** A smaller file of I/Q is finished before another thread has started. */
const MIN_SHARED_BYTES = 256 << 20;
/** Beyond this, the steps that run in one thread take most of the time. */
const MAX_HELPERS = 3;

/** Each helper would inflate a copy of its own. */
const COMPRESSED = /\.(gz|bz2|xz|zst|Z)$/i;

/** How many of the spare threads should share the rays of a scan in these files. */
export function countRayHelpers(inputs: readonly string[], spareCount: number): number {
  const isLargeEnough = (path: string): boolean =>
    !COMPRESSED.test(path) && stampInput(path).sizeBytes >= MIN_SHARED_BYTES;
  return spareCount > 0 && inputs.some(isLargeEnough) ? Math.min(spareCount, MAX_HELPERS) : 0;
}

export interface RayHelpers {
  start(): Promise<RayWorker[]>;
  /** Ends the threads, if they were started. */
  close(): Promise<void>;
}

/** Threads that share the rays of one scan. None is started until a sweep of I/Q asks for them. */
export function createRayHelpers(host: RunnerHost, scan: HelpedScan, size: number): RayHelpers | undefined {
  if (size === 0) return undefined;
  let pool: Piscina<RayTask> | undefined;
  return {
    async start(): Promise<RayWorker[]> {
      const [{ Piscina }, { MessageChannel }] = await Promise.all([
        import('piscina'),
        import('node:worker_threads'),
      ]);
      const threads =
        pool ??
        new Piscina<RayTask>({
          filename: host.threadsFile,
          name: 'rayTask',
          minThreads: size,
          maxThreads: size,
        });
      pool = threads.on('error', () => {});
      return Array.from({ length: size }, () => {
        const { port1, port2 } = new MessageChannel();
        return connectRayWorker(port1, threads.run({ ...scan, port: port2 }, { transferList: [port2] }));
      });
    },
    close: async () => pool?.destroy(),
  };
}

/** Replies come in the order of the requests. The task ends only when its thread has failed or been ended. */
function connectRayWorker(port: MessagePort, task: Promise<unknown>): RayWorker {
  const waiting: { resolve(answer: RayMessages): void; reject(error: unknown): void }[] = [];
  let hasEnded = false;
  const end = (error: unknown): void => {
    hasEnded = true;
    port.close();
    for (const { reject } of waiting.splice(0)) reject(error);
  };
  task.then(end, end);
  port.on('message', (answer: RayMessages) => waiting.shift()?.resolve(answer));
  return (request) =>
    new Promise((resolve, reject) => {
      if (hasEnded) throw new Error('the helper has ended');
      port.postMessage(request);
      waiting.push({ resolve, reject });
    });
}
