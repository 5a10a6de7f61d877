import type { ResolvedPipeline } from '../pipeline/plan.ts';
import { type OpenScan, withOpenScan } from './open-scan.ts';
import { createScanHandle } from './scan-handle.ts';
import { openScanCache, type ScanCache, type StepCache } from './step-cache.ts';
import { describeSweep, type NumberedSweep, type SweepHeader } from './sweep-header.ts';

/** A scan that stays open, for any number of runs by `processScan`. They must have its reader and profile. */
export interface HeldScan {
  readonly paths: readonly string[];
  readonly scan: OpenScan;
  readonly headers: readonly SweepHeader[];
  readonly cache: ScanCache;
  close(): void;
}

/** Reads through a scan once, and keeps its sweeps. Their fields are loaded when they are first used. */
export function holdScan(
  pipeline: ResolvedPipeline,
  paths: readonly string[],
  cache: StepCache,
): Promise<HeldScan> {
  const handle = createScanHandle(paths, pipeline.hooks);
  return new Promise((resolve, reject) => {
    withOpenScan(paths, pipeline, handle, async (opened) => {
      const kept: NumberedSweep[] = [];
      for await (const numbered of opened.sweeps) kept.push(numbered);
      const keptSweeps = {
        async *[Symbol.asyncIterator](): AsyncGenerator<NumberedSweep> {
          yield* kept;
        },
      };
      const scan = { ...opened, sweeps: keptSweeps, readAgain: () => keptSweeps };
      const headers = kept.map(describeSweep);
      // The files stay open until this promise is settled.
      await new Promise<void>((close) =>
        resolve({ paths, scan, headers, cache: openScanCache(cache), close }),
      );
    }).catch(reject);
  });
}
