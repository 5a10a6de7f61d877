import { type Command, Option } from 'commander';
import { runStudyCommand, studyFlags } from '../study/flags.ts';
import type { CompareFlags } from '../study/run-compare.ts';
import { command, flag, wholeNumber, withFlags } from './flags.ts';
import { redisFlag } from './redis-flag.ts';

export function compareCommand(): Command {
  const pipeline = flag.pipeline();
  pipeline.description = 'the pipeline that rule sets are put into';
  pipeline.defaultValueDescription = 'one that has their inputs';
  return withFlags(
    command('compare', 'score pipelines or rule sets against labels, and against each other', [
      'robust qc-chain --labels regions/',
      'paper vulpiani+classify.in.velocity=null --input scans/ --labels doppler-filter',
      'shi-xband my-rules.yaml --clear-air dry/ --rain wet/ --fail-if-worse',
      'paper --vary kdp.window=1km,2km,3km --input scan.h5 --labels doppler-filter',
    ]).argument(
      '<arm...>',
      'a pipeline or rule set, with any +step.option=value of its own; the first is the baseline',
    ),
    studyFlags(),
    pipeline,
    new Option('--vary <step.option=a,b,c>', 'make an arm for each value'),
    new Option('--fail-if-worse', 'exit with 1 when an arm is clearly worse than the first'),
    new Option('--show <n>', 'the most sweeps to show on the page').default(6).argParser(wholeNumber(0, 100)),
    new Option('--seed <n>', "the bootstrap's seed").default(1).argParser(wholeNumber(0, 2 ** 31 - 1)),
    redisFlag('let the workers on this Redis score the scans'),
    flag.output(),
    flag.json(),
  ).action((arms: readonly string[], flags: CompareFlags, self: Command) =>
    runStudyCommand(self, async (options) =>
      (await import('../study/run-compare.ts')).runCompare(arms, flags, options),
    ),
  );
}
