import { quantity } from '@echosift/core';
import { type Command, Option } from 'commander';
import { studyFlags } from '../compare/flags.ts';
import type { FitFlags } from '../fit/fit.ts';
import { command, flag, measured, wholeNumber, withFlags } from './flags.ts';

export function fitCommand(): Command {
  const percent = quantity
    .in('%')
    .refine((share) => share >= 0 && share <= 100, 'Give a share from 0% to 100%.');
  return withFlags(
    command('fit', "learn a rule set's curves, weights and threshold from labelled scans", [
      'robust --input scans/ --max-weather-lost 3% -o my-rules.yaml',
      'paper --clear-air dry/ --rain wet/',
    ]).argument('[name|file]', 'the pipeline whose rule set is learnt anew; by default that of -p'),
    flag.pipeline(),
    new Option('-o, --output <file|dir>', 'the rule set to write, or a folder for fitted.yaml').default(
      'echosift-out',
    ),
    new Option('--max-weather-lost <percent>', 'the most weather to lose, on average over sweeps').argParser(
      measured(percent),
    ),
    new Option('--points <n>', 'points on each curve').default(7).argParser(wholeNumber(2, 32)),
    studyFlags('doppler-filter'),
    flag.json(),
  ).action(async (name: string | undefined, flags: FitFlags) =>
    (await import('../fit/fit.ts')).fit(name ?? flags.pipeline, flags),
  );
}
