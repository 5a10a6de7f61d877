import { setTimeout } from 'node:timers/promises';
import { type ResolvedPipeline, scanLabel } from '@echosift/core/engine';
import type { ScanOutcome } from '../batch/outcome.ts';
import { type Batch, planJobs, runJob } from '../batch/run-batch.ts';
import { type FoundFile, isHidden, listFiles } from '../inputs/find-files.ts';
import type { FoundScan } from '../inputs/find-scans.ts';
import { IDENTIFY_FILES, identifyInPool } from '../pool/identify-in-pool.ts';
import { threadsWithinCap } from '../pool/memory-cap.ts';
import { pipelineFor } from '../pool/pipeline-order.ts';
import { forEachAtOnce, openPool, type Pool } from '../pool/pool.ts';
import { Arrivals, type Waits } from './arrivals.ts';
import { isRemnant, withdrawPartialOutputs } from './earlier-outputs.ts';
import { Retries } from './retries.ts';

export interface Watch extends Batch, Waits {
  readonly pollMs: number;
}

/** What copying programs and editors call a file until it is whole. */
const TEMPORARY_NAME = /^~|~$|\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock)$/i;

/** Processes scans as they arrive, until `signal` aborts. It polls, as network folders send no events. */
export async function watchFolders(watch: Watch): Promise<void> {
  const { host, signal, jobs, order } = watch;
  // Threads also for one job at a time, so that a plugin which ends its own does not end the watch.
  const threads = await openPool(host, threadsWithinCap(Math.max(2, jobs)), signal);
  try {
    const pipeline = await pipelineFor(host, order);
    // Each thread reads the pipeline now, so that editing its files does not disturb a running watch.
    const nothing = { order, fingerprint: pipeline.fingerprint, paths: [] };
    await Promise.all(Array.from({ length: threads.size }, () => threads.run(IDENTIFY_FILES, nothing)));
    const watcher = new Watcher(watch, { ...threads, size: Math.min(jobs, threads.size) }, pipeline);
    watch.log.info(`watching ${watch.inputs.join(', ')}`);
    while (!signal.aborted) {
      await watcher.look();
      await setTimeout(watch.pollMs, undefined, { signal }).catch(() => {});
    }
  } finally {
    await threads.close();
  }
}

class Watcher {
  private readonly watch: Watch;
  private readonly pool: Pool;
  private readonly fingerprint: string;
  private readonly arrivals: Arrivals;
  private readonly retries: Retries;
  private listingsByFaultyPath = new Map<string, number>();

  constructor(watch: Watch, pool: Pool, { fingerprint, reading }: ResolvedPipeline) {
    this.watch = watch;
    this.pool = pool;
    this.fingerprint = fingerprint;
    this.arrivals = new Arrivals(watch, reading);
    this.retries = new Retries(watch.pollMs);
  }

  async look(): Promise<void> {
    const { order, signal, outputFolder } = this.watch;
    const files = this.list();
    const settled = this.arrivals.see(files, performance.now());
    this.arrivals.know(
      await identifyInPool(this.pool, { order, fingerprint: this.fingerprint }, signal)(settled),
    );
    if (signal.aborted) return;
    const scans: FoundScan[] = [];
    for (const scan of this.retries.allowed(this.arrivals.due())) {
      if (isRemnant(scan, outputFolder)) this.arrivals.markDealtWith(scan);
      else scans.push(scan);
    }
    if (scans.length > 0) await this.process(scans, files);
  }

  /** A fault is said once, and only when a second listing has it too: a file may go while it is listed. */
  private list(): FoundFile[] {
    const { inputs, outputFolder, log } = this.watch;
    const { files, errors } = listFiles(
      inputs,
      outputFolder,
      (name) => isHidden(name) || TEMPORARY_NAME.test(name),
    );
    const before = this.listingsByFaultyPath;
    this.listingsByFaultyPath = new Map(errors.map(({ file }) => [file, (before.get(file) ?? 0) + 1]));
    for (const { file, message } of errors) if (before.get(file) === 1) log.error({ file }, message);
    return files;
  }

  private async process(scans: readonly FoundScan[], files: readonly FoundFile[]): Promise<void> {
    const { watch, pool } = this;
    await forEachAtOnce(
      planJobs(scans, files, watch).entries(),
      pool.size,
      watch.signal,
      async ([index, job]) => this.conclude(scans[index], await runJob(job, pool, watch)),
    );
  }

  private conclude(scan: FoundScan, outcome: ScanOutcome): void {
    const { log, outputFolder, onOutcome } = this.watch;
    const { status, failure, outputs } = outcome;
    const file = scanLabel(outcome.inputs);
    if (failure) {
      const { isFirst, isLast } = this.retries.add(scan, failure);
      if (isFirst && !isLast) log.warn({ file }, `${failure.message}; it will be tried again`);
      if (!isLast) return;
    } else if (status !== 'stopped') withdrawPartialOutputs(scan, outputs, outputFolder, this.fingerprint);
    this.arrivals.markDealtWith(scan);
    onOutcome(outcome);
    if (status === 'done') log.info({ file }, `wrote ${outputs.join(', ')}`);
  }
}
