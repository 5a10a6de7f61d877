import { type PinnedOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { withRayHelpers } from '../pool/ray-helpers.ts';
import type { Task } from '../pool/task.ts';
import type { ScanOutcome } from './outcome.ts';
import { doScanJob, type ScanJob } from './scan-job.ts';

export interface ScanTaskInput extends PinnedOrder {
  readonly job: ScanJob;
  /** How many more threads may share the rays of I/Q. */
  readonly helperCount?: number;
}

/** Processes one scan, and writes its outputs and their receipt. */
export const WRITE_SCAN: Task<ScanTaskInput, ScanOutcome> = {
  name: 'writeScan',
  async run({ order, fingerprint, job, helperCount = 0 }, { host, signal }): Promise<ScanOutcome> {
    const pipeline = await pipelineFor(host, order, fingerprint);
    return withRayHelpers(host, { order, fingerprint, inputs: job.inputs }, helperCount, (startRayWorkers) =>
      doScanJob(host, pipeline, job, { signal, startRayWorkers }),
    );
  },
};
