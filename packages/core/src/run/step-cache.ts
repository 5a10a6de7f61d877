import type { Message } from '../contracts/listener.ts';
import type { Values } from './port-values.ts';

/** What a step gave on one sweep. */
export interface CachedStep {
  /** The outputs that were asked for. A step may leave out the others. */
  readonly wanted: ReadonlySet<string>;
  readonly outputs: Values;
  /** They are reported again whenever the result is used. */
  readonly messages: readonly Pick<Message, 'level' | 'text'>[];
  readonly sizeBytes: number;
}

/** Keeps the results of steps from run to run, so that only the steps downstream of a change run again. */
export class StepCache {
  /** From the least recently used. */
  private readonly entries = new Map<string, CachedStep>();
  private readonly usedKeys = new Set<string>();

  get(key: string, wanted: ReadonlySet<string>): CachedStep | undefined {
    const entry = this.entries.get(key);
    if (!entry || ![...wanted].every((name) => entry.wanted.has(name))) return undefined;
    this.set(key, entry);
    return entry;
  }

  set(key: string, entry: CachedStep): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    this.usedKeys.add(key);
  }

  /** The size of the results that have been used or made since this was last asked. */
  takeUsedBytes(): number {
    const sizeBytes = [...this.usedKeys].reduce(
      (sum, key) => sum + (this.entries.get(key)?.sizeBytes ?? 0),
      0,
    );
    this.usedKeys.clear();
    return sizeBytes;
  }

  /** Call it between runs: a run counts on what was there when it began. */
  trim(maxBytes: number): void {
    let sizeBytes = [...this.entries.values()].reduce((sum, entry) => sum + entry.sizeBytes, 0);
    for (const [key, entry] of this.entries) {
      if (sizeBytes <= maxBytes) return;
      this.entries.delete(key);
      sizeBytes -= entry.sizeBytes;
    }
  }
}

/** The part of a cache that belongs to one scan. */
export interface ScanCache {
  get(computeStepKey: string, sweepIndex: number, wanted: ReadonlySet<string>): CachedStep | undefined;
  set(computeStepKey: string, sweepIndex: number, entry: CachedStep): void;
}

let scanCount = 0;

export function openScanCache(cache: StepCache): ScanCache {
  const scan = scanCount++;
  return {
    get: (computeStepKey, sweepIndex, wanted) => cache.get(`${scan} ${sweepIndex} ${computeStepKey}`, wanted),
    set(computeStepKey, sweepIndex, entry): void {
      const key = `${scan} ${sweepIndex} ${computeStepKey}`;
      const earlier = cache.get(key, new Set());
      cache.set(key, earlier ? mergeResults(earlier, entry) : entry);
    },
  };
}

/** Runs that want different outputs of one step would otherwise throw out each other's. */
function mergeResults(earlier: CachedStep, later: CachedStep): CachedStep {
  if ([...earlier.wanted].every((name) => later.wanted.has(name))) return later;
  return {
    wanted: new Set([...earlier.wanted, ...later.wanted]),
    outputs: { ...later.outputs, ...earlier.outputs },
    messages: later.messages,
    sizeBytes: earlier.sizeBytes + later.sizeBytes,
  };
}
