import { HOST } from '@echosift/echosift/host/host';
import { compareAndWrite } from '@echosift/echosift/study/compare';
import type { Comparison } from '@echosift/study/compare/comparison';
import { describeComparison, tabulateComparison } from '@echosift/study/compare/tables';
import { EXIT } from '../exit.ts';
import { printJson } from '../terminal/text.ts';
import type { CommandOptions, StudyFlags } from './flags.ts';
import { chooseExitCode, describeFailures, layOutTable, printParagraphs } from './print-tables.ts';

export interface CompareFlags extends StudyFlags {
  readonly vary?: string;
  readonly failIfWorse?: boolean;
  readonly show: number;
  readonly seed: number;
  readonly redis?: string;
}

const MAX_FILE_LINES = 48;
const MAX_ROW_LINES = 200;

/** Prints the scores, and returns the exit code. */
export async function runCompare(
  arms: readonly string[],
  flags: CompareFlags,
  options: CommandOptions,
): Promise<number> {
  const { vary, show, seed, redis, failIfWorse } = flags;
  const { log, signal } = options;
  const remotePool =
    redis === undefined
      ? undefined
      : await (await import('@echosift/runner/queue/queue-pool')).openQueuePool(HOST, redis, signal, log);
  const request = { ...options, vary, show, seed, remotePool, needsVerdict: failIfWorse };
  const { outputs, ...comparison } = await compareAndWrite(arms, request).finally(() => remotePool?.close());
  if (flags.json) printJson(comparison);
  else printComparison(comparison, outputs);

  // A check that cannot be made must not pass.
  const failedChecks = (failIfWorse && comparison.labels !== null ? comparison.differences : []).filter(
    ({ verdict }) => verdict === 'worse' || verdict === 'cannot be judged',
  );
  for (const { summary } of failedChecks) log.error(summary);
  return failedChecks.length > 0 ? EXIT.failed : chooseExitCode(comparison.failures);
}

function printComparison(comparison: Comparison, paths: readonly string[]): void {
  const { overall, byFile, byRow, byLabel } = tabulateComparison(comparison);
  const showsFiles = !byRow && comparison.scans > 1 && byFile.rows.length <= MAX_FILE_LINES;
  printParagraphs(
    [describeComparison(comparison)],
    showsFiles ? layOutTable(byFile) : [],
    byRow && byRow.rows.length <= MAX_ROW_LINES ? layOutTable(byRow) : [],
    layOutTable(byLabel),
    layOutTable(overall),
    comparison.differences.map(({ summary }) => summary),
    describeFailures(comparison.failures),
    paths.map((path) => `wrote ${path}`),
  );
}
