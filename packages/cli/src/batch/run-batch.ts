import type { SweepSelection } from '@echosift/core/engine';
import { identifyInPool } from '../pool/identify-in-pool.ts';
import { type PipelineOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { forEachAtOnce, openPool, type Pool, threadsFor } from '../pool/pool.ts';
import type { Log } from '../terminal/log.ts';
import { Progress } from '../terminal/progress.ts';
import { type FoundFile, findFiles } from './find-files.ts';
import { type FoundScan, findScans } from './find-scans.ts';
import { bareOutcome, failedOutcome, type ScanOutcome } from './outcome.ts';
import { OutputNames } from './output-names.ts';
import type { ScanJob } from './scan-job.ts';

export interface Batch {
  readonly inputs: readonly string[];
  readonly order: PipelineOrder;
  readonly outputFolder: string;
  readonly sweeps: SweepSelection;
  readonly force: boolean;
  readonly jobs: number;
  readonly log: Log;
  readonly quiet?: boolean;
  readonly signal: AbortSignal;
  /** Called once for every scan, also for those that were not reached. */
  onOutcome(outcome: ScanOutcome): void;
}

/** Finds the scans, and processes those that are not done. A bad one does not stop the rest. */
export async function runBatch(batch: Batch): Promise<void> {
  const { order, log, signal } = batch;
  const { files, errors } = findFiles(batch.inputs, batch.outputFolder);
  for (const error of errors) batch.onOutcome(failedOutcome([error.file], error));
  const pool = await openPool(threadsFor(files, batch.jobs), signal);
  try {
    const identify = identifyInPool(pool, order, signal, batch.quiet);
    const { scans, documents } = await findScans(files, await pipelineFor(order), identify);
    for (const { path } of documents) log.info({ file: path }, 'passed over: it is not radar data');
    await runJobs(planJobs(scans, files, batch), pool, batch);
  } finally {
    await pool.close();
  }
}

export function planJobs(
  scans: readonly FoundScan[],
  files: readonly FoundFile[],
  { outputFolder, sweeps, force }: Pick<Batch, 'outputFolder' | 'sweeps' | 'force'>,
): ScanJob[] {
  const names = new OutputNames(outputFolder, files);
  return scans.map((scan) => {
    const stem = names.claim(scan);
    return { inputs: scan.map(({ path }) => path), stem, spared: names.inputsUnder(stem), sweeps, force };
  });
}

async function runJobs(jobs: readonly ScanJob[], pool: Pool, batch: Batch): Promise<void> {
  const { order, signal, onOutcome } = batch;
  const { fingerprint } = await pipelineFor(order);
  const progress = new Progress('scans', jobs.length, batch.quiet);
  const cannotWrite = new AbortController();
  let started = 0;
  await forEachAtOnce(jobs, pool.size, AbortSignal.any([signal, cannotWrite.signal]), async (job) => {
    started++;
    const outcome = await pool
      .run('writeScan', { order, fingerprint, job })
      .catch((error: unknown) => failedOutcome(job.inputs, error));
    if (outcome.failure?.cause === 'output') cannotWrite.abort();
    onOutcome(outcome);
    progress.advance(outcome.status !== 'skipped');
  });
  progress.end();
  for (const { inputs } of jobs.slice(started)) onOutcome(bareOutcome('stopped', inputs));
}
