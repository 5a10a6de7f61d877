import { join } from 'node:path';
import type { Pool } from '@echosift/runner/pool/pool';
import { UsageError } from '@echosift/runner/usage-error';
import { writeOutputs } from '@echosift/runner/write-outputs';
import type { CompareFlags } from '../commands/compare.ts';
import { EXIT } from '../exit.ts';
import type { Log } from '../terminal/log.ts';
import { table } from '../terminal/table.ts';
import { counted, print, printJson } from '../terminal/text.ts';
import type { ComparedSweep } from './compare-scan.ts';
import { type Comparison, comparisonOf } from './comparison.ts';
import { comparisonCsv } from './csv.ts';
import { comparisonPage } from './page.ts';
import { runStudy } from './run-study.ts';
import { planStudy, type Study } from './study.ts';
import { headline, tablesOf } from './tables.ts';
import { COMPARE_SCAN } from './tasks.ts';
import { Totals } from './totals.ts';

const MAX_FILE_ROWS_PRINTED = 48;

/** Scores the arms, writes the three files and prints the result. Returns the exit code. */
export async function runCompare(
  arms: readonly string[],
  flags: CompareFlags,
  surroundings: { readonly log: Log; readonly signal: AbortSignal; readonly pool?: Pool },
): Promise<number> {
  const { log, signal } = surroundings;
  const study = await planStudy(arms, flags, log);
  checkStudy(study, flags);
  const totals = new Totals();
  const end = await runStudy<ComparedSweep>(study, {
    ...surroundings,
    flags,
    work: (pool, scan, index, count) =>
      pool.run(COMPARE_SCAN, { ...scan, shownSweeps: shareOf(flags.show, index, count) }),
    take: (sweeps, { inputs }, index) => totals.add(index, inputs, sweeps),
  });
  if (signal.aborted || end.scanCount === 0) {
    log.error(`${signal.aborted ? 'stopped' : 'no scan could be compared'}; nothing was written`);
    return end.exitCode;
  }
  const comparison = comparisonOf(study, totals, end, flags.seed);
  const contents = {
    '.html': await comparisonPage(comparison, study, totals.shown()),
    '.json': `${JSON.stringify(comparison)}\n`,
    '.csv': comparisonCsv(comparison),
  };
  const paths = writeOutputs(join(flags.output, 'compare'), contents, end.paths);
  if (flags.json) printJson(comparison);
  else printComparison(comparison, paths);

  // A check that cannot be made must not pass.
  const doubted = (flags.failIfWorse && comparison.labels !== null ? comparison.differences : []).filter(
    ({ verdict }) => verdict === 'worse' || verdict === 'cannot be judged',
  );
  for (const { summary } of doubted) log.error(summary);
  return doubted.length > 0 ? EXIT.failed : end.exitCode;
}

function checkStudy({ arms, labels }: Study, { failIfWorse }: CompareFlags): void {
  if (arms.length < 2 && (labels === undefined || failIfWorse))
    throw new UsageError('give two or more pipelines or rule sets, or one and --vary');
  if (failIfWorse && labels === undefined)
    throw new UsageError('--fail-if-worse needs labels, such as --labels doppler-filter');
}

/** One scan's part of `total`, spread evenly over `count` scans from the first. */
function shareOf(total: number, index: number, count: number): number {
  return Math.ceil(((index + 1) * total) / count) - Math.ceil((index * total) / count);
}

function printComparison(comparison: Comparison, paths: readonly string[]): void {
  const { overall, byFile } = tablesOf(comparison);
  const { scans, differences, failures } = comparison;
  const showsFiles = scans > 1 && byFile.rows.length <= MAX_FILE_ROWS_PRINTED;
  const fileRows = byFile.rows.map((row, at) =>
    row[0] === byFile.rows[at - 1]?.[0] ? row.with(0, '') : row,
  );
  const paragraphs = [
    [headline(comparison)],
    showsFiles ? table(byFile.columns, fileRows) : [],
    [...table(overall.columns, overall.rows), overall.note ?? ''],
    differences.map(({ summary }) => summary),
    failures.length > 0
      ? [`${counted(failures.length, 'input')} failed, and the scores leave that out.`]
      : [],
    paths.map((path) => `wrote ${path}`),
  ].filter((lines) => lines.length > 0);
  print(...paragraphs.flatMap((lines) => ['', ...lines]).slice(1));
}
