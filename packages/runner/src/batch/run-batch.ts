import type { InputError } from '@echosift/core';
import type { SweepSelection } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';
import { AddressRecords } from '../inputs/address-records.ts';
import type { FoundFile } from '../inputs/find-files.ts';
import { findInputs } from '../inputs/find-inputs.ts';
import { type FoundScan, findScans } from '../inputs/find-scans.ts';
import { releaseDownloads } from '../inputs/release-downloads.ts';
import type { Log } from '../log.ts';
import { identifyInPool } from '../pool/identify-in-pool.ts';
import { threadsWithinCap } from '../pool/memory-cap.ts';
import { type PipelineOrder, pinOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { forEachAtOnce, openPool, type Pool, threadsFor } from '../pool/pool.ts';
import { countRayHelpers } from '../pool/ray-helpers.ts';
import { countProgress, followSweeps, type OnProgress } from '../progress.ts';
import { bareOutcome, failedOutcome, type ScanOutcome } from './outcome.ts';
import { OutputNames } from './output-names.ts';
import { runJob } from './run-job.ts';
import type { ScanJob } from './scan-job.ts';

export interface Batch {
  readonly host: RunnerHost;
  readonly inputs: readonly string[];
  readonly order: PipelineOrder;
  readonly outputFolder: string;
  readonly sweeps: SweepSelection;
  readonly force: boolean;
  /** Fail damaged scans. */
  readonly strict?: boolean;
  /** Names the outputs, such as `{site}/{time}`. Without it they are named after their inputs. */
  readonly nameTemplate?: string;
  /** How long one scan may take. */
  readonly timeoutMs?: number;
  readonly jobs: number;
  readonly log: Log;
  readonly signal: AbortSignal;
  readonly onProgress?: OnProgress;
  /** Called when work on a scan begins. */
  onStart?(inputs: readonly string[]): void;
  /** Called once for every scan, also for those that were not reached. */
  onOutcome(outcome: ScanOutcome): void;
}

/**
 * Finds the scans, and processes those that are not done. A bad one does not stop the rest. The queue passes
 * its own `dispatch`, which is given a job for each scan and the threads that identified the files.
 */
export async function runBatch(
  batch: Batch,
  dispatch: (jobs: ScanJob[], pool: Pool, batch: Batch) => Promise<void> = runJobs,
): Promise<void> {
  const { host, order, outputFolder, log, signal } = batch;
  const report = (error: InputError): void =>
    batch.onOutcome(
      signal.aborted ? bareOutcome('stopped', [error.file]) : failedOutcome([error.file], error),
    );
  const finding = { outputFolder, log, records: new AddressRecords(outputFolder) };
  const { files, errors } = await findInputs(batch.inputs, finding);
  errors.forEach(report);
  const pool = await openPool(host, threadsWithinCap(threadsFor(files, batch.jobs)), signal, batch.timeoutMs);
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
    await dispatch(scans.map(createJobPlanner(files, batch)), pool, batch);
  } finally {
    await pool.close();
  }
}

/** Returns the function that makes each scan's job. `files` are all the inputs, which no output may replace. */
export function createJobPlanner(files: readonly FoundFile[], batch: Batch): (scan: FoundScan) => ScanJob {
  const { outputFolder, sweeps, force, strict, nameTemplate, order } = batch;
  const outputNames = new OutputNames(outputFolder, files);
  return (scan) => {
    const stem = nameTemplate === undefined ? outputNames.claim(scan) : outputNames.provisionalStem(scan);
    const [inputs, names] = [scan.map(({ path }) => path), scan.map(({ name }) => name)];
    const spared = outputNames.inputsUnder(stem);
    return {
      inputs,
      stem,
      spared,
      sweeps,
      force,
      outputFolder,
      names,
      nameTemplate,
      strict,
      join: order.join,
    };
  };
}

/** Stops early when nothing can be written, as every other scan would fail in the same way. */
export async function runJobs(jobs: readonly ScanJob[], pool: Pool, batch: Batch): Promise<void> {
  const { signal, onOutcome, onProgress } = batch;
  const pinned = await pinOrder(batch.host, batch.order);
  const advance = countProgress('scans', jobs.length, onProgress);
  let cannotWrite = false;
  const waiting = new Set(jobs);
  // With fewer scans than threads, the rest help with their rays.
  const spareCount = Math.floor(threadsWithinCap(batch.jobs) / pool.size) - 1;
  await forEachAtOnce(jobs, pool.size, signal, async (job) => {
    if (cannotWrite) return;
    waiting.delete(job);
    batch.onStart?.(job.inputs);
    const sweeps = jobs.length === 1 && onProgress ? followSweeps(onProgress) : undefined;
    const helperCount = countRayHelpers(job.inputs, spareCount);
    const outcome = await runJob(pool, { ...pinned, job, helperCount, sweepCounter: sweeps?.counter });
    sweeps?.stop();
    await releaseDownloads(job.inputs);
    cannotWrite ||= outcome.failure?.cause === 'output';
    onOutcome(outcome);
    advance(outcome.status === 'skipped');
  });
  for (const { inputs } of waiting) onOutcome(bareOutcome('stopped', inputs));
}
