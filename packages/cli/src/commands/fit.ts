import { quantity } from '@echosift/core';
import { type Command, Option } from 'commander';
import { runStudyCommand, studyFlags } from '../study/flags.ts';
import type { FitFlags } from '../study/run-fit.ts';
import { command, flag, measured, repeated, wholeNumber, withFlags } from './flags.ts';

export function fitCommand(): Command {
  const percent = quantity
    .in('%')
    .refine((share) => share >= 0 && share <= 100, 'Give a share from 0% to 100%.');
  return withFlags(
    command('fit', "learn a pipeline's rule set, trees or other classifier from labelled scans", [
      'robust --input scans/ --max-weather-lost 3% -o my-rules.yaml',
      'robust --labels regions/',
      'paper --clear-air dry/ --rain wet/',
    ]).argument('[name|file]', 'the pipeline whose classifier is learnt anew; by default that of -p'),
    flag.pipeline(),
    new Option('-o, --output <file|dir>', 'the file to write, or a folder for it').default('echosift-out'),
    new Option(
      '--max-weather-lost <percent>',
      'the most weather to lose, on average over sweeps or rows',
    ).argParser(measured(percent)),
    new Option('--points <n>', 'points on each curve of a rule set; by default 7').argParser(
      wholeNumber(2, 32),
    ),
    new Option('--option <name=value>', "an option of the classifier's fitter; may be repeated").argParser(
      repeated,
    ),
    new Option('--folds <n>', 'the most groups to leave out in turn, or 0 for none; by default 10').argParser(
      wholeNumber(0, 1000),
    ),
    new Option('--seed <n>', "the fitter's seed; by default 1").argParser(wholeNumber(0, 2 ** 31 - 1)),
    new Option('--recipe <file>', 'a YAML file that lists several kinds of labelled scans'),
    new Option('--data <dir>', "where to look for the recipe's scans"),
    studyFlags('doppler-filter'),
    flag.json(),
  ).action((name: string | undefined, flags: FitFlags, self: Command) =>
    runStudyCommand(self, async (options) =>
      (await import('../study/run-fit.ts')).runFit(name ?? flags.pipeline, flags, {
        ...options,
        pipeline: name === undefined ? undefined : options.pipeline,
      }),
    ),
  );
}
