import { join } from 'node:path';
import type { Field, Sweep } from '@echosift/core';
import { withListener } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { writeSafely } from '@echosift/runner/outputs/write-safely';
import {
  computeScores,
  countLabels,
  deriveTruth,
  findScoredGates,
  sumConfusions,
  tallySweep,
} from '@echosift/study/scoring/index';
import { type PipelineFlags, pipelineFrom } from '../commands/flags.ts';
import { type LogFlags, openLog, withLog } from '../terminal/log.ts';
import { table } from '../terminal/table.ts';
import { duration, groupedDigits, percent, print } from '../terminal/text.ts';
import { writeSimulation } from './write-simulation.ts';

export interface DemoFlags extends PipelineFlags, LogFlags {
  readonly output: string;
}

export async function demo(flags: DemoFlags): Promise<void> {
  const log = await openLog(flags);
  const pipeline = withLog(await pipelineFrom(flags, log), log);
  const stem = join(flags.output, 'demo');
  print(
    "This scene is simulated: I/Q of rain and ground clutter, as the paper's X-band radar would see them.",
    '',
  );
  const { truth, paths } = await writeSimulation(stem, {});
  const trueClasses = truth[0].fields.get('TRUE_CLASS');
  const scoring = withListener(pipeline, (hooks) =>
    hooks.sweepDone.tap('demo', ({ sweep }) => {
      const classes = sweep.fields.get('ECHO_CLASS');
      if (classes && trueClasses) print(...skillLines(pipeline.name, sweep, classes, trueClasses), '');
    }),
  );
  const { outputs } = await writeSafely(HOST, scoring, [paths[0]], { stem });
  print(
    ...[...paths, ...outputs].map((path) => `wrote ${path}`),
    `done in ${duration(performance.now())}`,
    '',
    'Real scans are harder than this one. To try your own:',
    '  echosift clean FILE --format auto,png      (in a clone: npm start -- clean FILE ...)',
  );
}

function skillLines(name: string, sweep: Sweep, given: Field, truth: Field): string[] {
  const { wedges } = tallySweep(findScoredGates(deriveTruth(truth, sweep), sweep), { classes: given });
  const confusion = sumConfusions(wedges);
  const [clutter, weather] = countLabels(confusion);
  const rows = [
    ['clutter found', groupedDigits(clutter), percent(confusion.hits, clutter)],
    ['weather lost', groupedDigits(weather), percent(confusion.falseAlarms, weather)],
  ];
  return [
    ...table([`pipeline ${name}`, 'of gates', 'share'], rows),
    `skill against the truth: ${computeScores(confusion).peirce.toFixed(2)}`,
  ];
}
