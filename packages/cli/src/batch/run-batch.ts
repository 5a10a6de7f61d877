import { type SweepSelection, scanLabel } from '@echosift/core/engine';
import { threadsWithinCap } from '../memory-cap.ts';
import { type PipelineOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { forEachAtOnce, openPool, type Pool, threadsFor } from '../pool/pool.ts';
import { helpersFor } from '../pool/ray-helpers.ts';
import type { Log } from '../terminal/log.ts';
import { Progress } from '../terminal/progress.ts';
import { type FoundFile, findFiles } from './find-files.ts';
import { type FoundScan, findScans } from './find-scans.ts';
import { clearAttempts } from './ledger.ts';
import { describeLostThread, identifySurely, whileGuarded } from './lost-threads.ts';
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
export function runBatch(batch: Batch): Promise<void> {
  return withJobs(batch, (jobs, pool) => runJobs(jobs, pool, batch));
}

/** Lends a job for each scan of the inputs, and the threads that found them. */
export async function withJobs(
  batch: Batch,
  use: (jobs: ScanJob[], pool: Pool) => Promise<void>,
): Promise<void> {
  const { order, log, signal } = batch;
  const { files, errors } = findFiles(batch.inputs, batch.outputFolder);
  for (const error of errors) batch.onOutcome(failedOutcome([error.file], error));
  const pool = await openPool(threadsWithinCap(threadsFor(files, batch.jobs)), signal);
  try {
    const identify = identifySurely(pool, order, signal, batch.quiet);
    const { scans, documents } = await findScans(files, await pipelineFor(order), identify);
    for (const { path } of documents) log.info({ file: path }, 'passed over: it is not radar data');
    await use(planJobs(scans, files, batch), pool);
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

/** Stops early when nothing can be written, as every other scan would fail in the same way. */
export async function runJobs(jobs: readonly ScanJob[], pool: Pool, batch: Batch): Promise<void> {
  const { order, signal, onOutcome } = batch;
  const progress = new Progress('scans', jobs.length, batch.quiet);
  let cannotWrite = false;
  const waiting = new Set(jobs);
  // With fewer scans than threads, the rest help with their rays.
  const spareCount = Math.floor(threadsWithinCap(batch.jobs) / pool.size) - 1;
  await forEachAtOnce(jobs, pool.size, signal, async (job) => {
    if (cannotWrite) return;
    waiting.delete(job);
    const outcome = await runJob(job, pool, order, helpersFor(job.inputs, spareCount));
    cannotWrite ||= outcome.failure?.cause === 'output';
    onOutcome(outcome);
    progress.advance(outcome.status !== 'skipped');
  });
  progress.end();
  for (const { inputs } of waiting) onOutcome(bareOutcome('stopped', inputs));
}

/** Never throws: a job whose thread dies has failed. */
export async function runJob(
  job: ScanJob,
  pool: Pool,
  order: PipelineOrder,
  helperCount = 0,
): Promise<ScanOutcome> {
  const { fingerprint } = await pipelineFor(order);
  const label = scanLabel(job.inputs);
  try {
    return await whileGuarded(label, () => pool.run('writeScan', { order, fingerprint, job, helperCount }));
  } catch (error) {
    const outcome = failedOutcome(job.inputs, error);
    if (!outcome.failure) return outcome;
    clearAttempts(job.stem, fingerprint);
    return { ...outcome, failure: { ...outcome.failure, message: `${label}: ${describeLostThread(error)}` } };
  }
}
