import { checkNameTemplate } from '@echosift/runner/outputs/name-template';
import { type Command, Option } from 'commander';
import type { RunFlags } from '../batch/run-flags.ts';
import { command, flag, withFlags } from './flags.ts';

export type { RunFlags };

export function runCommand(): Command {
  return withFlags(
    command('run', 'run a pipeline on radar files, and write the results', [
      'scan.h5 --format cfradial,png',
      'archive/ -p robust -o cleaned/',
      'scan.h5 --sweeps lowest --set kdp.window=3km',
      "sweeps/ --join volume --name '{site}/{site}_{time}'",
    ]).argument('<input...>', 'files, folders, archives or addresses; the files of one scan are joined'),
    flag.pipeline(),
    flag.output(),
    flag.format(),
    flag.sweeps(),
    flag.settings(),
    flag.jobs(),
    new Option(
      '--name <template>',
      'name outputs by {site}, {time}, {date}, {year}, {month}, {day}, {pipeline} or {name}',
    ).argParser((template) => {
      checkNameTemplate(template);
      return template;
    }),
    new Option('--join <what>', 'make one volume of files that hold a sweep each').choices(['volume']),
    new Option('--force', 'redo scans that are done already'),
    new Option('--strict', 'fail a damaged scan, such as a truncated file'),
    flag.timeout(),
    new Option('--timings', "print each step's time"),
    flag.json(),
    flag.logging(),
  ).action(run);
}

export async function run(inputs: readonly string[], flags: RunFlags): Promise<void> {
  const { openBatch } = await import('../batch/open-batch.ts');
  const { runBatch } = await import('@echosift/runner/batch/run-batch');
  const { batch, report } = await openBatch(inputs, flags);
  await runBatch(batch);
  process.exitCode = report.end(batch.signal.aborted);
}
