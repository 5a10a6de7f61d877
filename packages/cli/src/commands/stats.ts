import type { Command } from 'commander';
import { type StudyFlags, studyFlags } from '../compare/flags.ts';
import { interruptSignal } from '../terminal/interrupt.ts';
import { openLog } from '../terminal/log.ts';
import { command, flag, withFlags } from './flags.ts';

export interface StatsFlags extends StudyFlags {
  readonly output: string;
  readonly json?: boolean;
}

export function statsCommand(): Command {
  return withFlags(
    command('stats', "draw each input's histograms for weather and clutter, under the membership curves", [
      'scans/',
      '-p vulpiani --clear-air dry/ --rain wet/',
    ]).argument('[input...]', 'the same as --input'),
    studyFlags('doppler-filter'),
    flag.pipeline(),
    flag.output(),
    flag.json(),
  ).action(async (inputs: readonly string[], flags: StatsFlags) => {
    const [log, { runStats }] = await Promise.all([openLog(flags), import('../stats/run-stats.ts')]);
    const input = [...inputs, ...(flags.input ?? [])];
    process.exitCode = await runStats(flags.pipeline, { ...flags, input }, log, interruptSignal());
  });
}
