import type { StudyScan } from '../scans/find-study-scans.ts';
import type { OpenStudy } from '../scans/process-scans.ts';
import { unifyRadarNames } from './folds.ts';
import type { FitPlan } from './plan-fit.ts';
import { SAMPLE_SCAN, type StudySample } from './sample-scan.ts';

/** The limit for each class, over all scans. With only a few scans, every labelled gate fits within it. */
const MAX_GATES_IN_ALL = 1_000_000;
const MIN_GATES_PER_SAMPLE = 50;
/** Copies multiply the samples, and all are held in memory. */
const MAX_GATES_PER_COPIED_SAMPLE = 2000;

/** The samples of all scans, and the scans that gave them. */
export async function collectSamples(
  { scans, forEachScan }: OpenStudy,
  { fitter, settings: { seed, fitterOptions, maxGates: givenMaxGates } }: FitPlan,
): Promise<{ samples: StudySample[]; scans: StudyScan[] }> {
  const share = Math.max(MIN_GATES_PER_SAMPLE, Math.floor(MAX_GATES_IN_ALL / scans.length));
  const maxGates =
    givenMaxGates ?? (fitter.makeCopies ? Math.min(share, MAX_GATES_PER_COPIED_SAMPLE) : share);
  const byScan: StudySample[][] = [];
  await forEachScan(
    scans,
    (pool, { job }) => pool.run(SAMPLE_SCAN, { ...job, maxGates, seed, fitterOptions }),
    (samples, { weight }, index) => {
      byScan[index] = samples.map((sample) => ({ ...sample, weight: sample.weight * weight }));
    },
  );
  // They are sorted by file, so that the order of the inputs does not show in the result.
  const sorted = byScan.flat().sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file));
  return { samples: unifyRadarNames(sorted), scans: scans.filter((_, index) => byScan[index]) };
}
