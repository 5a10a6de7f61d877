import type { SweepSelection } from '@echosift/core/engine';
import { type Command, Option } from 'commander';
import type { ReportFlags } from '../batch/report.ts';
import type { LogFlags } from '../terminal/log.ts';
import { command, flag, type PipelineFlags, withFlags } from './flags.ts';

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
  const { openBatch } = await import('../batch/open-batch.ts');
  const { runBatch } = await import('@echosift/runner/batch/run-batch');
  const { batch, report } = await openBatch(inputs, flags);
  await runBatch(batch);
  process.exitCode = report.end(batch.signal.aborted);
}
