import { scanLabel } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import type { Batch } from '@echosift/runner/batch/run-batch';
import { pipelineFrom, pipelineOrder } from '../commands/flags.ts';
import { interruptSignal } from '../terminal/interrupt.ts';
import { openLog } from '../terminal/log.ts';
import { progressBar } from '../terminal/progress.ts';
import { guardAgainstEarlyExit } from './early-exit.ts';
import { RunReport } from './report.ts';
import type { RunFlags } from './run-flags.ts';

/** The batch that the flags of `run` describe, with its pipeline checked, and the report that collects its outcomes. */
export async function openBatch(
  inputs: readonly string[],
  flags: RunFlags,
): Promise<{ batch: Batch; report: RunReport }> {
  const log = await openLog(flags);
  await pipelineFrom(flags, log);
  const report = new RunReport(flags, log);
  const runningLabels = guardAgainstEarlyExit();
  const batch: Batch = {
    host: HOST,
    inputs,
    order: pipelineOrder(flags),
    outputFolder: flags.output,
    sweeps: flags.sweeps,
    force: flags.force ?? false,
    strict: flags.strict,
    nameTemplate: flags.name,
    timeoutMs: flags.timeout,
    jobs: flags.jobs,
    log,
    signal: interruptSignal(),
    onProgress: progressBar(flags.quiet),
    onStart: (paths) => runningLabels.add(scanLabel(paths)),
    onOutcome(outcome): void {
      runningLabels.delete(scanLabel(outcome.inputs));
      report.add(outcome);
    },
  };
  return { batch, report };
}
