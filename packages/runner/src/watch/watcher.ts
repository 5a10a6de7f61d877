import { setTimeout } from 'node:timers/promises';
import { type ResolvedPipeline, scanLabel } from '@echosift/core/engine';
import { failedOutcome, type ScanOutcome } from '../batch/outcome.ts';
import { type Batch, createJobPlanner } from '../batch/run-batch.ts';
import { runJob } from '../batch/run-job.ts';
import type { ScanJob } from '../batch/scan-job.ts';
import { type FoundFile, isHidden, listFiles } from '../inputs/find-files.ts';
import type { FoundScan } from '../inputs/find-scans.ts';
import { WatchedArchives } from '../inputs/watched-archives.ts';
import { IDENTIFY_FILES, identifyInPool } from '../pool/identify-in-pool.ts';
import { threadsWithinCap } from '../pool/memory-cap.ts';
import { type PinnedOrder, pipelineFor } from '../pool/pipeline-order.ts';
import type { Pool } from '../pool/pool.ts';
import { openThreadPool } from '../pool/thread-pool.ts';
import { counted } from '../text.ts';
import { Arrivals, type Waits } from './arrivals.ts';
import { Retries } from './retries.ts';

export interface Watch extends Batch, Waits {
  readonly pollMs: number;
  /** `latencyMs` is the time since the scan's last file was first seen. */
  readonly monitor?: { record(outcome: ScanOutcome, latencyMs: number): void };
  /** Called after each listing of the folders, with whether it had no fault. */
  onListing?(isSound: boolean): void;
}

/** What copying programs and editors call a file until it is whole. */
const TEMPORARY_NAME = /^~|~$|\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock)$/i;

/** Processes scans as they arrive, until `signal` aborts. It polls, as network folders send no events. */
export async function watchFolders(watch: Watch): Promise<void> {
  const { host, signal, jobs, order } = watch;
  const pipeline = await pipelineFor(host, order);
  // One thread more than there are jobs, so that new files are identified while every job is busy.
  const pool = await openThreadPool(host, threadsWithinCap(jobs + 1), signal, watch.timeoutMs);
  const watcher = new Watcher(watch, pool, pipeline);
  try {
    // Each thread reads the pipeline now, so that editing its files does not disturb a running watch.
    const nothing = { order, fingerprint: pipeline.fingerprint, paths: [] };
    await Promise.all(Array.from({ length: pool.size }, () => pool.run(IDENTIFY_FILES, nothing))).catch(
      (error: unknown) => {
        if (!signal.aborted) throw error;
      },
    );
    watch.log.info(`watching ${watch.inputs.join(', ')}`);
    while (!signal.aborted) {
      watcher.look();
      await setTimeout(watch.pollMs, undefined, { signal }).catch(() => {});
    }
    await watcher.finish();
  } finally {
    await pool.close();
  }
}

/** Listing, identifying and processing run side by side, so that a slow scan holds up nothing but its own thread. */
class Watcher {
  private readonly watch: Watch;
  private readonly pool: Pool;
  private readonly pinned: PinnedOrder;
  private readonly arrivals: Arrivals;
  private readonly retries: Retries;
  private readonly archives: WatchedArchives;
  private readonly underWay = new Set<Promise<void>>();
  private readonly busyFiles = new Set<FoundFile>();
  private runningCount = 0;
  private files: readonly FoundFile[] = [];
  /** The next scan to start is the last. */
  private waiting: FoundScan[] = [];
  private planJob?: (scan: FoundScan) => ScanJob;
  private listingsByFaultyPath = new Map<string, number>();

  constructor(watch: Watch, pool: Pool, { fingerprint, reading }: ResolvedPipeline) {
    this.watch = watch;
    this.pool = pool;
    this.pinned = { order: watch.order, fingerprint };
    this.arrivals = new Arrivals(watch, reading);
    this.archives = new WatchedArchives(watch.log);
    this.retries = new Retries(watch.pollMs);
  }

  look(): void {
    const nowMs = performance.now();
    this.files = this.list();
    const settled = this.arrivals.see(this.files, nowMs);
    if (settled.length > 0) this.track(this.identify(settled, nowMs));
    this.schedule();
  }

  async finish(): Promise<void> {
    await Promise.all(this.underWay);
  }

  /** A fault is logged once, and only when a second listing has it too: a file may go while it is listed. */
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
    this.watch.onListing?.(errors.length === 0);
    return this.archives.expand(files);
  }

  /** Files that settled together become known together, so that a scan among them is not begun in part. */
  private async identify(paths: readonly string[], listedMs: number): Promise<void> {
    const listed = this.files;
    const identities = await identifyInPool(this.pool, this.pinned, this.watch.signal)(paths);
    this.arrivals.know(identities, listedMs);
    this.schedule();
    this.watch.log.debug(`identified ${counted(paths.length, 'new file')}`);
    // Their members are in the next listing.
    const archivePaths = new Set(identities.filter(({ isArchive }) => isArchive).map(({ path }) => path));
    for (const file of listed.filter(({ path }) => archivePaths.has(path)))
      for (const error of await this.archives.open(file)) this.report(failedOutcome([error.file], error), 0);
  }

  private schedule(): void {
    this.waiting = this.retries.allowed(this.arrivals.due()).reverse();
    this.planJob = undefined;
    this.startScans();
  }

  private startScans(): void {
    const { jobs, signal } = this.watch;
    while (this.runningCount < Math.min(jobs, this.pool.size) && !signal.aborted) {
      const scan = this.waiting.pop();
      if (!scan) return;
      const isFree = !scan.some((file) => this.busyFiles.has(file));
      if (isFree && this.arrivals.isPending(scan) && this.retries.mayTry(scan))
        this.track(this.process(scan));
    }
  }

  private async process(scan: FoundScan): Promise<void> {
    this.planJob ??= createJobPlanner(this.files, this.watch);
    const job = this.planJob(scan);
    const arrivalMs = this.arrivals.arrivalMs(scan);
    this.runningCount++;
    for (const file of scan) this.busyFiles.add(file);
    const outcome = await runJob(this.pool, { ...this.pinned, job });
    for (const file of scan) this.busyFiles.delete(file);
    this.runningCount--;
    this.conclude(scan, outcome, performance.now() - arrivalMs);
    this.startScans();
  }

  private conclude(scan: FoundScan, outcome: ScanOutcome, latencyMs: number): void {
    const { log } = this.watch;
    const { status, failure, outputs } = outcome;
    const file = scanLabel(outcome.inputs);
    if (failure) {
      const { isFirst, isLast } = this.retries.add(scan, failure);
      if (isFirst && !isLast) log.warn({ file }, `${failure.message}; it will be tried again`);
      if (!isLast) return;
    }
    this.arrivals.markDealtWith(scan);
    this.report(outcome, latencyMs);
    if (status === 'done') log.info({ file }, `wrote ${outputs.join(', ')}`);
  }

  private report(outcome: ScanOutcome, latencyMs: number): void {
    this.watch.onOutcome(outcome);
    this.watch.monitor?.record(outcome, latencyMs);
  }

  /** An unforeseen error in the background costs that piece of work, and not the watch. */
  private track(work: Promise<void>): void {
    const tracked = work
      .catch((error: unknown) => this.watch.log.error(error instanceof Error ? error.message : String(error)))
      .finally(() => this.underWay.delete(tracked));
    this.underWay.add(tracked);
  }
}
