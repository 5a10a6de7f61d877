// The work of compare, stats and fit that threads do. Each task loads its code when it first runs.
import type { ShownSweep } from '@echosift/html/page';
import type { Task } from '@echosift/runner/pool/task';
import type { StudyHost } from '@echosift/study/host';

export const COMPARE_SCAN: StudyHost<ShownSweep>['compareTask'] = {
  name: 'compareScan',
  async run(job, context) {
    const { compareScan } = await import('@echosift/study/compare/compare-scan');
    return compareScan(job, context, async (content) =>
      (await import('@echosift/html/page')).packSweep(content),
    );
  },
};

export const STUDY_TASKS: readonly Task[] = [
  COMPARE_SCAN,
  {
    name: 'statsScan',
    run: async (job, context) =>
      (await import('@echosift/study/stats/stats-scan')).STATS_SCAN.run(job, context),
  },
  {
    name: 'sampleScan',
    run: async (job, context) =>
      (await import('@echosift/study/fit/sample-scan')).SAMPLE_SCAN.run(job, context),
  },
];
