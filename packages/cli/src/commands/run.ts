import type { SweepSelection } from '@echosift/core/engine';
import { type Command, Option } from 'commander';
import type { ReportFlags } from '../batch/report.ts';
import { interruptSignal } from '../terminal/interrupt.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { command, flag, type PipelineFlags, pipelineFrom, pipelineOrder, withFlags } from './flags.ts';

export interface RunFlags extends PipelineFlags, ReportFlags, LogFlags {
  readonly sweeps: SweepSelection;
  readonly jobs: number;
  readonly force?: boolean;
}

export function runCommand(): Command {
  return withFlags(
    command('run', 'run a pipeline on radar files, and write the results', [
      'scan.h5 --format cfradial,png',
      'archive/ -p robust -o cleaned/',
      'scan.h5 --sweeps lowest --set kdp.window=3km',
    ]).argument('<input...>', 'files or folders; the files of one scan are joined'),
    flag.pipeline(),
    flag.output(),
    flag.format(),
    flag.sweeps(),
    flag.settings(),
    flag.jobs(),
    new Option('--force', 'redo scans that are done already'),
    new Option('--timings', "print each step's time"),
    flag.json(),
    flag.logging(),
  ).action(run);
}

async function run(inputs: readonly string[], flags: RunFlags): Promise<void> {
  const log = await openLog(flags);
  await pipelineFrom(flags, log);
  const [{ runBatch }, { RunReport }] = await Promise.all([
    import('../batch/run-batch.ts'),
    import('../batch/report.ts'),
  ]);
  const report = new RunReport(flags, log);
  const signal = interruptSignal();
  await runBatch({
    inputs,
    order: pipelineOrder(flags),
    outputFolder: flags.output,
    sweeps: flags.sweeps,
    force: flags.force === true,
    jobs: flags.jobs,
    quiet: flags.quiet,
    log,
    signal,
    onOutcome: (outcome) => report.add(outcome),
  });
  process.exitCode = report.end(signal.aborted);
}
