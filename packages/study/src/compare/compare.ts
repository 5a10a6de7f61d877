import type { Pool } from '@echosift/runner/pool/pool';
import { UsageError } from '@echosift/runner/usage-error';
import type { StudyHost } from '../host.ts';
import type { StudyOptions } from '../options.ts';
import type { ArmSource } from '../plan/arms.ts';
import { planStudy, type Study } from '../plan/plan-study.ts';
import { withOpenStudy } from '../scans/process-scans.ts';
import { buildComparison, type Comparison } from './comparison.ts';
import { Totals } from './totals.ts';

export interface CompareOptions extends StudyOptions {
  /** `step.option=a,b,c` makes an arm for each value. */
  readonly vary?: string;
  /** The most sweeps to show on the page. By default it is 6. */
  readonly show?: number;
  /** The bootstrap's seed. By default it is 1. */
  readonly seed?: number;
}

/** What only the command line asks for. */
export interface CompareExtras {
  /** Refuse a study that cannot give a verdict. */
  readonly needsVerdict?: boolean;
  /** Workers that score the scans in the place of this machine's threads. The caller closes it. */
  readonly remotePool?: Pool;
}

export interface CompareOutcome<Picture> {
  readonly comparison: Comparison;
  readonly study: Study;
  readonly pictures: readonly Picture[];
  readonly inputPaths: readonly string[];
}

const DEFAULT_SHOWN_SWEEPS = 6;

/** Scores each arm against the labels, and each later arm against the first. */
export async function compareArms<Picture>(
  host: StudyHost<Picture>,
  arms: readonly ArmSource[],
  options: CompareOptions & CompareExtras,
): Promise<CompareOutcome<Picture>> {
  const { needsVerdict, seed = 1 } = options;
  const study = await planStudy(host, arms, options);
  if (study.arms.length < 2 && (study.labels === undefined || needsVerdict))
    throw new UsageError('give two or more pipelines or rule sets, or one and --vary');
  if (needsVerdict && study.labels === undefined)
    throw new UsageError('--fail-if-worse needs labels, such as --labels doppler-filter');
  const shownCount = options.output === undefined ? 0 : (options.show ?? DEFAULT_SHOWN_SWEEPS);

  return withOpenStudy(host, study, options, async ({ scans, forEachScan, log, inputPaths }) => {
    const totals = new Totals<Picture>();
    await forEachScan(
      scans,
      (pool, { job }, index) =>
        pool.run(host.compareTask, { ...job, shownSweeps: shareEvenly(shownCount, index, scans.length) }),
      (parts, { job, scene }, index) => totals.add(index, { inputs: job.inputs, scene }, parts),
    );
    const context = {
      software: host.software,
      warnings: log.reportWarnings(),
      failures: log.listFailures(),
      seed,
    };
    return {
      comparison: buildComparison(study, totals, context),
      study,
      pictures: totals.listPictures(),
      inputPaths,
    };
  });
}

/** One scan's part of `total`, when that is spread evenly over `count` scans, from the first. */
function shareEvenly(total: number, index: number, count: number): number {
  return Math.ceil(((index + 1) * total) / count) - Math.ceil((index * total) / count);
}
