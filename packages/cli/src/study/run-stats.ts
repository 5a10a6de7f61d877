import { stats } from '@echosift/echosift/library/study';
import { describeStatistics } from '@echosift/study/stats/stats';
import { tabulateMediansByLabel, tabulateMediansByRow, tabulateShares } from '@echosift/study/stats/tables';
import { printJson } from '../terminal/text.ts';
import type { CommandOptions, StudyFlags } from './flags.ts';
import { chooseExitCode, describeFailures, layOutTable, printParagraphs } from './print-tables.ts';

/** Prints the shares and medians, and returns the exit code. */
export async function runStats(flags: StudyFlags, options: CommandOptions): Promise<number> {
  const { outputs, ...statistics } = await stats(flags.pipeline, { ...options, pipeline: undefined });
  if (flags.json) printJson(statistics);
  else
    printParagraphs(
      [describeStatistics(statistics)],
      layOutTable(tabulateMediansByRow(statistics)),
      layOutTable(tabulateMediansByLabel(statistics)),
      layOutTable(tabulateShares(statistics)),
      describeFailures(statistics.failures),
      outputs.map((path) => `wrote ${path}`),
    );
  return chooseExitCode(statistics.failures);
}
