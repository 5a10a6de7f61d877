import { join } from 'node:path';
import { scanLabel } from '@echosift/core/engine';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { counted, groupedDigits } from '@echosift/runner/text';
import { writeOutputs } from '@echosift/runner/write-outputs';
import type { StudyHost } from '../host.ts';
import type { StudyOptions } from '../options.ts';
import type { ArmSource } from '../plan/arms.ts';
import { planStudy } from '../plan/plan-study.ts';
import { withOpenStudy } from '../scans/process-scans.ts';
import type { ScanFailure } from '../scans/study-log.ts';
import { sortClassNames } from '../scoring/index.ts';
import { SIDES } from './distribution.ts';
import { measureSpreads, type Spread } from './spreads.ts';
import { addCounts, type PooledStatistics, StatisticsBuilder } from './statistics.ts';
import { type InputCounts, STATS_SCAN } from './stats-scan.ts';

export interface ClassStatistics {
  readonly class: string;
  readonly gates: number;
  readonly inputs: Readonly<Record<string, Spread>>;
}

export interface RowStatistics extends ClassStatistics {
  readonly scan: string;
  readonly scene?: string;
  readonly sweep: number;
  readonly name: string;
}

/** What stats.json holds. */
export interface Statistics extends PooledStatistics {
  readonly software: string;
  readonly pipeline: string;
  readonly labels?: string;
  readonly scans: number;
  readonly sweeps: number;
  /** For each class of the labels, with all its gates pooled. */
  readonly byLabel: readonly ClassStatistics[];
  /** Present when the labels are regions. */
  readonly rows?: readonly RowStatistics[];
  readonly failures: readonly ScanFailure[];
}

/** Counts the inputs of a pipeline's classifier on the labelled gates. `outputs` are the files that it wrote. */
export async function studyInputs(
  host: StudyHost,
  arm: ArmSource,
  options: StudyOptions,
): Promise<Statistics & { readonly outputs: readonly string[] }> {
  const study = await planStudy(host, [arm], { ...options, labels: options.labels ?? host.defaultLabels });
  return withOpenStudy(host, study, options, async ({ scans, forEachScan, log, inputPaths }) => {
    const builder = new StatisticsBuilder();
    const byClass = new Map<string, { gates: number; inputs: Map<string, InputCounts> }>();
    const rowsByScan: RowStatistics[][] = [];
    const counts = { scans: 0, sweeps: 0 };
    await forEachScan(
      scans,
      (pool, { job }) => pool.run(STATS_SCAN, job),
      (parts, { job, scene }, index) => {
        counts.scans++;
        counts.sweeps += new Set(parts.map(({ sweep }) => sweep)).size;
        for (const part of parts) {
          builder.add(part);
          const { gates, inputs } = byClass.get(part.class) ?? { gates: 0, inputs: new Map() };
          for (const input of part.inputs) inputs.set(input.name, addCounts(input, inputs.get(input.name)));
          byClass.set(part.class, { gates: gates + part.gates, inputs });
        }
        const scan = scanLabel(job.inputs);
        rowsByScan[index] = parts.flatMap(({ sweep, row, gates, inputs }) =>
          row ? [{ scan, scene, sweep, ...row, gates, inputs: measureSpreads(inputs) }] : [],
        );
      },
    );
    log.reportWarnings();
    const [{ name, order }] = study.arms;
    const pooled = await builder.build(await pipelineFor(host, order));
    const byLabel = sortClassNames(byClass.keys()).map((className) => {
      const { gates = 0, inputs } = byClass.get(className) ?? {};
      const inOrder = pooled.inputs.flatMap((input) => inputs?.get(input.name) ?? []);
      return { class: className, gates, inputs: measureSpreads(inOrder) };
    });
    const statistics = {
      software: host.software,
      pipeline: name,
      labels: study.labels,
      ...counts,
      ...pooled,
      byLabel,
      rows: study.hasRegions ? rowsByScan.flat() : undefined,
      failures: log.listFailures(),
    };
    const outputs =
      options.output === undefined
        ? []
        : await writeStatistics(statistics, options.output, inputPaths, options.log);
    return { ...statistics, outputs };
  });
}

export function describeStatistics({ scans, sweeps, labels, inputs, rows }: Statistics): string {
  const gates = SIDES.map((side) => {
    const count = Math.max(0, ...inputs.map((input) => input[side].gates));
    return `${groupedDigits(count)} ${rows && side === 'clutter' ? 'non-weather' : side}`;
  });
  return `${counted(scans, 'scan')}, ${counted(sweeps, 'sweep')}, labelled by ${labels}: ${gates.join(' and ')} gates`;
}

async function writeStatistics(
  statistics: Statistics,
  folder: string,
  inputPaths: readonly string[],
  log: StudyOptions['log'],
): Promise<string[]> {
  const { drawStatistics } = await import('./figure.ts');
  const contents = {
    '.png': await drawStatistics(
      statistics.inputs,
      `The inputs of ${statistics.pipeline}`,
      describeStatistics(statistics),
    ),
    '.json': `${JSON.stringify(statistics)}\n`,
  };
  return writeOutputs(join(folder, 'stats'), contents, inputPaths, (text) => log?.warn(text));
}
