import { pipelineFrom, pipelineOrder } from '../commands/flags.ts';
import type { RunFlags } from '../commands/run.ts';
import { interruptSignal } from '../terminal/interrupt.ts';
import { openLog } from '../terminal/log.ts';
import { RunReport } from './report.ts';
import type { Batch } from './run-batch.ts';

/** The batch that the flags of `run` describe, with its pipeline checked, and the report that hears of it. */
export async function openBatch(
  inputs: readonly string[],
  flags: RunFlags,
): Promise<{ batch: Batch; report: RunReport }> {
  const log = await openLog(flags);
  await pipelineFrom(flags, log);
  const report = new RunReport(flags, log);
  const { output: outputFolder, sweeps, force = false, jobs, quiet } = flags;
  const onOutcome = report.add.bind(report);
  const [order, signal] = [pipelineOrder(flags), interruptSignal()];
  return {
    batch: { inputs, order, outputFolder, sweeps, force, jobs, quiet, log, signal, onOutcome },
    report,
  };
}
