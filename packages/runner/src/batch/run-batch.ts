import type { InputError } from '@echosift/core';
import { type SweepSelection, scanLabel } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';
import { AddressRecords } from '../inputs/address-records.ts';
import type { FoundFile } from '../inputs/find-files.ts';
import { findInputs } from '../inputs/find-inputs.ts';
import { type FoundScan, findScans } from '../inputs/find-scans.ts';
import type { Log } from '../log.ts';
import { identifyInPool } from '../pool/identify-in-pool.ts';
import { describeLostThread } from '../pool/lost-threads.ts';
import { threadsWithinCap } from '../pool/memory-cap.ts';
import { type PipelineOrder, pinOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { forEachAtOnce, openPool, type Pool, threadsFor } from '../pool/pool.ts';
import { helpersFor } from '../pool/ray-helpers.ts';
import { countProgress, type OnProgress } from '../progress.ts';
import { bareOutcome, failedOutcome, type ScanOutcome } from './outcome.ts';
import { OutputNames } from './output-names.ts';
import { clearAttempts } from './receipts.ts';
import type { ScanJob } from './scan-job.ts';
import { WRITE_SCAN } from './scan-task.ts';

export interface Batch {
  readonly host: RunnerHost;
  readonly inputs: readonly string[];
  readonly order: PipelineOrder;
  readonly outputFolder: string;
  readonly sweeps: SweepSelection;
  readonly force: boolean;
  readonly jobs: number;
  readonly log: Log;
  readonly signal: AbortSignal;
  readonly onProgress?: OnProgress;
  /** Called when work on a scan begins. */
  onStart?(inputs: readonly string[]): void;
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
  const { host, order, outputFolder, log, signal } = batch;
  const report = (error: InputError): void =>
    batch.onOutcome(
      signal.aborted ? bareOutcome('stopped', [error.file]) : failedOutcome([error.file], error),
    );
  const finding = { outputFolder, log, records: new AddressRecords(outputFolder) };
  const { files, errors } = await findInputs(batch.inputs, finding);
  errors.forEach(report);
  const pool = await openPool(host, threadsWithinCap(threadsFor(files, batch.jobs)), signal);
  try {
    const identify = identifyInPool(pool, await pinOrder(host, order), signal, batch.onProgress);
    const { scans, documents, errors } = await findScans(
      files,
      await pipelineFor(host, order),
      identify,
      finding,
    );
    errors.forEach(report);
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
  const { signal, onOutcome } = batch;
  const advance = countProgress('scans', jobs.length, batch.onProgress);
  let cannotWrite = false;
  const waiting = new Set(jobs);
  // With fewer scans than threads, the rest help with their rays.
  const spareCount = Math.floor(threadsWithinCap(batch.jobs) / pool.size) - 1;
  await forEachAtOnce(jobs, pool.size, signal, async (job) => {
    if (cannotWrite) return;
    waiting.delete(job);
    const outcome = await runJob(job, pool, batch, helpersFor(job.inputs, spareCount));
    cannotWrite ||= outcome.failure?.cause === 'output';
    onOutcome(outcome);
    advance(outcome.status === 'skipped');
  });
  for (const { inputs } of waiting) onOutcome(bareOutcome('stopped', inputs));
}

/** Never throws: a job whose thread dies has failed. */
export async function runJob(
  job: ScanJob,
  pool: Pool,
  { host, order, onStart }: Batch,
  helperCount = 0,
): Promise<ScanOutcome> {
  const { fingerprint } = await pipelineFor(host, order);
  onStart?.(job.inputs);
  const label = scanLabel(job.inputs);
  try {
    return await pool.run(WRITE_SCAN, { order, fingerprint, job, helperCount });
  } catch (error) {
    const outcome = failedOutcome(job.inputs, error);
    if (!outcome.failure) return outcome;
    clearAttempts(job.stem, fingerprint);
    return { ...outcome, failure: { ...outcome.failure, message: `${label}: ${describeLostThread(error)}` } };
  }
}
