import { InputError } from '@echosift/core';
import { MissingInputsError, scanLabel, withListener } from '@echosift/core/engine';
import { writeSafely } from '../outputs/write-safely.ts';
import { type PinnedOrder, pipelineFor } from '../pool/pipeline-order.ts';
import { createRayHelpers } from '../pool/ray-helpers.ts';
import type { Task } from '../pool/task.ts';
import { JobOutputs } from './job-outputs.ts';
import { observeScan } from './observe-scan.ts';
import { DamagedScanError, failedOutcome, type ScanOutcome } from './outcome.ts';
import type { ScanJob } from './scan-job.ts';

export interface ScanTaskInput extends PinnedOrder {
  readonly job: ScanJob;
  /** How many more threads may share the rays of I/Q. */
  readonly helperCount?: number;
  /** Shared memory, whose one number counts the sweeps that are done. */
  readonly sweepCounter?: Int32Array;
}

/** Processes one scan unless it is done, and writes its outputs. Repeating it does no harm, even at the same time. */
export const WRITE_SCAN: Task<ScanTaskInput, ScanOutcome> = {
  name: 'writeScan',
  async run(
    { order, fingerprint, job, helperCount = 0, sweepCounter },
    { host, signal, onReady },
  ): Promise<ScanOutcome> {
    const { inputs } = job;
    const pipeline = await pipelineFor(host, order, fingerprint);
    onReady?.();
    const { observed, listen } = observeScan(sweepCounter);
    const helpers = createRayHelpers(host, { order, fingerprint, inputs }, helperCount);
    try {
      const jobOutputs = new JobOutputs(host, pipeline, job);
      const options = { ...jobOutputs.writeOptions(), signal, startRayWorkers: helpers?.start };
      const published =
        jobOutputs.findReusable() ??
        (await writeSafely(host, withListener(pipeline, listen), inputs, options));
      const { outputs, origin, scan, damage = [] } = published;
      if (job.strict && damage.length > 0) throw new DamagedScanError(scanLabel(inputs), damage);
      observed.messages.push(...(await jobOutputs.tidy(published)));
      const about = { radar: scan?.radarName || scan?.radar || undefined, startTimeMs: scan?.startTimeMs };
      return {
        status: origin === 'new' ? 'done' : 'skipped',
        inputs,
        outputs,
        ...observed,
        ...about,
        damage,
      };
    } catch (error) {
      const advised = withAdvice(error, pipeline.name === host.defaultPipeline);
      return { ...failedOutcome(inputs, advised), messages: observed.messages };
    } finally {
      await helpers?.close();
    }
  },
};

/** Many radars keep no polarimetric moments, and a first run on such a file must lead somewhere. */
function withAdvice(error: unknown, isDefaultPipeline: boolean): unknown {
  if (!(error instanceof MissingInputsError && isDefaultPipeline)) return error;
  if (!error.fieldsFound.some((field) => field === 'DBZH' || field === 'DBTH')) return error;
  return new InputError(
    error.file,
    `${error.reason}. Try -p robust or -p clean, which can work from reflectivity alone.`,
  );
}
