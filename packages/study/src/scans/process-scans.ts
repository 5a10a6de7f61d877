import { findScans } from '@echosift/runner/inputs/find-scans';
import { SILENT_LOG } from '@echosift/runner/log';
import { identifyInPool } from '@echosift/runner/pool/identify-in-pool';
import { hasPluginObjects, pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { forEachAtOnce, openPool, type Pool, threadsFor } from '@echosift/runner/pool/pool';
import { countProgress } from '@echosift/runner/progress';
import type { StudyHost } from '../host.ts';
import type { StudyOptions } from '../options.ts';
import type { Study } from '../plan/plan-study.ts';
import { findStudyFiles, labelScans, type StudyScan } from './find-study-scans.ts';
import { reportFailure, type ScanReport } from './scan-report.ts';
import { StudyLog } from './study-log.ts';

/** The scans of a study, and the means to work through them. */
export interface OpenStudy {
  readonly scans: readonly StudyScan[];
  /** Every file that was found, so that no output replaces one. */
  readonly inputPaths: readonly string[];
  readonly log: StudyLog;
  /** Runs `work` on each scan, and calls `take` for those that succeed, in any order. A failure is logged. */
  forEachScan<Result>(
    scans: readonly StudyScan[],
    work: (pool: Pool, scan: StudyScan, index: number) => Promise<ScanReport<Result>>,
    take: (results: readonly Result[], scan: StudyScan, index: number) => void,
  ): Promise<void>;
}

/** Finds the scans and starts the threads, for as long as `use` runs. `remotePool` does the work in their place. */
export async function withOpenStudy<Outcome>(
  host: StudyHost,
  study: Study,
  options: StudyOptions & { readonly remotePool?: Pool },
  use: (open: OpenStudy) => Promise<Outcome>,
): Promise<Outcome> {
  const { signal = new AbortController().signal, jobs = 1, onProgress, remotePool } = options;
  signal.throwIfAborted();
  const log = new StudyLog(options.log ?? SILENT_LOG, options.verbose);
  const fileSets = await findStudyFiles(study, { outputFolder: options.output, log: options.log });
  const files = fileSets.flatMap((set) => set.files);
  const threads = await openPool(
    host,
    remotePool || hasPluginObjects(study.arms[0].order) ? 1 : threadsFor(files, jobs),
    signal,
  );
  try {
    const lead = await pipelineFor(host, study.arms[0].order);
    const identify = identifyInPool(threads, study.arms[0], signal, onProgress);
    const allScans: StudyScan[] = [];
    for (const set of fileSets) {
      const found = await findScans(set.files, lead, identify);
      const { scans, errors } = await labelScans(study, set, found, options.log ?? SILENT_LOG);
      for (const scan of scans) allScans.push(scan);
      for (const error of [...set.errors, ...found.errors, ...errors])
        log.add(reportFailure([error.file], error));
    }
    const pool = remotePool ?? threads;
    const forEachScan: OpenStudy['forEachScan'] = async (scans, work, take) => {
      const advance = countProgress('scans', scans.length, onProgress);
      await forEachAtOnce(scans.entries(), pool.size, signal, async ([index, scan]) => {
        const report = await work(pool, scan, index).catch((error) => reportFailure(scan.job.inputs, error));
        log.add(report);
        if (report.status === 'done') take(report.results, scan, index);
        advance();
      });
      signal.throwIfAborted();
      log.throwIfNoneSucceeded();
    };
    const regionsPaths = study.sources.flatMap(({ labellings }) =>
      labellings.flatMap(({ scene }) => scene?.origin ?? []),
    );
    return await use({
      scans: allScans,
      inputPaths: [...files.map(({ path }) => path), ...regionsPaths],
      log,
      forEachScan,
    });
  } finally {
    await threads.close();
  }
}
