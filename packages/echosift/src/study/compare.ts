import { join } from 'node:path';
import { writeOutputs } from '@echosift/runner/write-outputs';
import { type CompareExtras, type CompareOptions, compareArms } from '@echosift/study/compare/compare';
import type { Comparison } from '@echosift/study/compare/comparison';
import { formatComparisonCsv } from '@echosift/study/compare/csv';
import type { ArmSource } from '@echosift/study/plan/arms';
import { createStudyHost } from './host.ts';

/** Compares the arms, and writes the page, the JSON and the table if there is an `output` folder. */
export async function compareAndWrite(
  arms: readonly ArmSource[],
  options: CompareOptions & CompareExtras,
): Promise<Comparison & { readonly outputs: readonly string[] }> {
  const host = createStudyHost();
  const outcome = await compareArms(host, arms, options);
  const { comparison, inputPaths } = outcome;
  if (options.output === undefined) return { ...comparison, outputs: [] };
  const { buildComparisonPage } = await import('./compare-page.ts');
  const contents = {
    '.html': await buildComparisonPage(host, outcome),
    '.json': `${JSON.stringify(comparison)}\n`,
    '.csv': formatComparisonCsv(comparison),
  };
  return {
    ...comparison,
    outputs: writeOutputs(join(options.output, 'compare'), contents, inputPaths, (text) =>
      options.log?.warn(text),
    ),
  };
}
