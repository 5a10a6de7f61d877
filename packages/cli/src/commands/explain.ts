import { quantity } from '@echosift/core';
import { UsageError } from '@echosift/runner/usage-error';
import type { GateChoice } from '@echosift/study/explain-gate';
import { type Command, Option } from 'commander';
import { explanationLines } from '../inspect/explanation-lines.ts';
import { type LogFlags, openLog, withLog } from '../terminal/log.ts';
import { print, printJson } from '../terminal/text.ts';
import {
  command,
  flag,
  measured,
  type PipelineFlags,
  pipelineFrom,
  wholeNumber,
  withFlags,
} from './flags.ts';

interface ExplainFlags extends PipelineFlags, LogFlags, GateChoice {
  readonly json?: boolean;
}

export function explainCommand(): Command {
  const angle = measured(quantity.angle());
  return withFlags(
    command(
      'explain',
      'show how one gate was classified: its inputs, what each counted for, and the verdict',
      ['scan.h5 --azimuth 135 --range 12km', 'scan.h5 -p robust --sweep 1 --ray 40 --gate 200'],
    ).argument('<input...>', 'the file, files or folder of one scan'),
    new Option('--azimuth <deg>', 'the ray of a PPI, by its angle')
      .argParser(angle)
      .conflicts(['ray', 'elevation']),
    new Option('--elevation <deg>', 'the ray of an RHI, by its angle').argParser(angle).conflicts('ray'),
    new Option('--range <length>', 'the gate, by its range')
      .argParser(measured(quantity.distance()))
      .conflicts('gate'),
    new Option('--ray <n>', 'the ray, by its number from 0').argParser(wholeNumber(0)),
    new Option('--gate <n>', 'the gate, by its number from 0').argParser(wholeNumber(0)),
    new Option('--sweep <n>', 'the sweep, by its number from 0; by default the lowest').argParser(
      wholeNumber(0),
    ),
    flag.pipeline(),
    flag.settings(),
    flag.json(),
    flag.logging(),
  ).action(explain);
}

async function explain(inputs: readonly string[], flags: ExplainFlags): Promise<void> {
  if (
    (flags.azimuth ?? flags.elevation ?? flags.ray) === undefined ||
    (flags.range ?? flags.gate) === undefined
  ) {
    throw new UsageError('say which gate, as in "--azimuth 135 --range 12km" or "--ray 40 --gate 200"');
  }
  const log = await openLog(flags);
  const pipeline = withLog(await pipelineFrom(flags, log), log);
  const { findOneScan } = await import('@echosift/runner/inputs/find-scans');
  const { explainGate } = await import('@echosift/study/explain-gate');
  const explanation = await explainGate(pipeline, await findOneScan(inputs, pipeline), flags);
  if (flags.json) printJson(explanation);
  else print(...explanationLines(explanation));
}
