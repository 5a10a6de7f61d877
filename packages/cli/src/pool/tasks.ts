import type { FileIdentity } from '@echosift/core/engine';
import { identifyFiles } from '../batch/find-scans.ts';
import type { ScanOutcome } from '../batch/outcome.ts';
import { doScanJob, type ScanJob, type StopSignal } from '../batch/scan-job.ts';
import type { ComparedSweep, CompareJob } from '../compare/compare-scan.ts';
import type { LabelledScan, Studied } from '../compare/labelled-sweeps.ts';
import type { ScanSample } from '../fit/sample-scan.ts';
import type { SweepCounts } from '../stats/stats-scan.ts';
import { type Ordered, pipelineFor } from './pipeline-order.ts';
import { withRayHelpers } from './ray-helpers.ts';

/** The work that any thread can do. What goes in and comes out is plain data. */
export const TASKS = {
  async identify({
    order,
    fingerprint,
    paths,
  }: Ordered & { paths: readonly string[] }): Promise<FileIdentity[]> {
    return identifyFiles(paths, await pipelineFor(order, fingerprint));
  },

  async writeScan(
    { order, fingerprint, job, helperCount = 0 }: Ordered & { job: ScanJob; helperCount?: number },
    signal: StopSignal,
  ): Promise<ScanOutcome> {
    const pipeline = await pipelineFor(order, fingerprint);
    return withRayHelpers({ order, fingerprint, inputs: job.inputs }, helperCount, (hireHelpers) =>
      doScanJob(pipeline, job, { signal, hireHelpers }),
    );
  },

  async compareScan(job: CompareJob, stop: StopSignal): Promise<Studied<ComparedSweep>> {
    return (await import('../compare/compare-scan.ts')).compareScan(job, stop);
  },

  async statsScan(scan: LabelledScan, stop: StopSignal): Promise<Studied<SweepCounts>> {
    return (await import('../stats/stats-scan.ts')).statsScan(scan, stop);
  },

  async sampleScan(
    { scan, count }: { scan: LabelledScan; count: number },
    stop: StopSignal,
  ): Promise<Studied<ScanSample>> {
    return (await import('../fit/sample-scan.ts')).sampleScan(scan, count, stop);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export function doTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  stop: StopSignal,
): Promise<TaskResult<Name>> {
  const task = TASKS[name] as (input: TaskInput<Name>, stop: StopSignal) => Promise<TaskResult<Name>>;
  return task(input, stop);
}
