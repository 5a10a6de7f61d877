// The work of compare, stats and fit that threads do. Each loads its code when it first runs.
import type { Task } from '@echosift/runner/pool/task';
import type { ScanSample } from '../fit/sample-scan.ts';
import type { SweepCounts } from '../stats/stats-scan.ts';
import type { ComparedSweep, CompareJob } from './compare-scan.ts';
import type { LabelledScan, Studied } from './labelled-sweeps.ts';

export const COMPARE_SCAN: Task<CompareJob, Studied<ComparedSweep>> = {
  name: 'compareScan',
  run: async (job, { signal }) => (await import('./compare-scan.ts')).compareScan(job, signal),
};

export const STATS_SCAN: Task<LabelledScan, Studied<SweepCounts>> = {
  name: 'statsScan',
  run: async (scan, { signal }) => (await import('../stats/stats-scan.ts')).statsScan(scan, signal),
};

export const SAMPLE_SCAN: Task<{ scan: LabelledScan; count: number }, Studied<ScanSample>> = {
  name: 'sampleScan',
  run: async ({ scan, count }, { signal }) =>
    (await import('../fit/sample-scan.ts')).sampleScan(scan, count, signal),
};
