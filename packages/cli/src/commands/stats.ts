import type { Command } from 'commander';
import { runStudyCommand, type StudyFlags, studyFlags } from '../study/flags.ts';
import { command, flag, withFlags } from './flags.ts';

export function statsCommand(): Command {
  return withFlags(
    command('stats', "draw each input's histograms for weather and clutter, under the membership curves", [
      'scans/',
      '-p robust --labels regions/',
      '-p vulpiani --clear-air dry/ --rain wet/',
    ]).argument('[input...]', 'the same as --input'),
    studyFlags('doppler-filter'),
    flag.pipeline(),
    flag.output(),
    flag.json(),
  ).action((inputs: readonly string[], flags: StudyFlags, self: Command) =>
    runStudyCommand(self, async (options) =>
      (await import('../study/run-stats.ts')).runStats(flags, {
        ...options,
        inputs: [...inputs, ...(flags.input ?? [])],
      }),
    ),
  );
}
