// Scores on the user's regions, by the same code and rules as `compare`.
import type { Field, ResultSweep } from '@echosift/core';
import type { ResolvedPipeline } from '@echosift/core/engine';
import { type Region, selectRegions, toWrittenRegion } from '@echosift/regions';
import { READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { type ArmResult, readArmResult, trimPipeline } from '@echosift/study/scans/arm-results';
import { type RowName, splitIntoParts } from '@echosift/study/scans/labelled-parts';
import { type ClassCount, countByLabel, shareRemoved, summariseRows } from '@echosift/study/scoring/rows';
import { findScoredGates, type ScoredGates } from '@echosift/study/scoring/scored-gates';
import type { RowScore, Scores } from '../protocol/answers.ts';
import type { OpenScan } from './open-scans.ts';
import type { Pipelines } from './pipelines.ts';
import type { RunLog } from './run-log.ts';

/** A pipeline that gives the moments of any scan, and no more. */
export const MOMENTS_ONLY = {
  ...READ_ONLY,
  steps: { ...READ_ONLY.steps, moments: { use: 'moments/pulse-pair', in: { scan: 'read' } } },
};
const LABELS = 'REGION_LABELS';

interface Rows {
  readonly rows: readonly (RowName & { readonly gates: ScoredGates })[];
  readonly warnings: readonly string[];
}

export interface LabelledSweep extends Rows {
  readonly scan: string;
  readonly index: number;
  readonly labels: Field;
  /** Undefined for an arm that could not run. */
  readonly arms: readonly (ArmResult | undefined)[];
}

/** The engine keeps the labels while the regions stay the same, so a drag does not work out the rows again. */
const rowsByLabels = new WeakMap<Field, Rows>();

export async function runLabelledSweeps(
  pipelines: Pipelines,
  scan: OpenScan,
  regions: readonly Region[],
  arms: readonly (ResolvedPipeline | undefined)[],
  log: RunLog,
  needsInputs: boolean,
): Promise<LabelledSweep[]> {
  const labelled: LabelledSweep[] = [];
  for (const { index } of scan.headers) {
    const own = selectRegions(regions, index);
    if (own.length === 0) continue;
    const step = {
      use: 'labels/regions',
      in: { scan: 'moments' },
      with: { regions: own.map(toWrittenRegion) },
    };
    const source = {
      ...MOMENTS_ONLY,
      steps: { ...MOMENTS_ONLY.steps, labels: step },
      outputs: { [LABELS]: 'labels' },
    };
    const sweep = await log.run((await pipelines.resolve({ source })).pipeline, scan, index);
    const labels = sweep?.fields.get(LABELS);
    if (!sweep || !labels) continue;
    const rows = rowsByLabels.get(labels) ?? findRows(sweep, labels, own);
    rowsByLabels.set(labels, rows);
    for (const warning of rows.warnings) log.add('warning', warning);
    const results: (ArmResult | undefined)[] = [];
    for (const [place, arm] of arms.entries()) {
      const decisions = needsInputs && place === 0;
      const result = arm && (await log.run(trimPipeline(arm, 'cleaned'), scan, index, { decisions }));
      results.push(result && readArmResult(result));
    }
    labelled.push({ ...rows, scan: scan.id, index, labels, arms: results });
  }
  return labelled;
}

function findRows(sweep: ResultSweep, labels: Field, regions: readonly Region[]): Rows {
  const warnings: string[] = [];
  const parts = splitIntoParts(sweep, labels, regions, (text) => warnings.push(text));
  return {
    warnings,
    rows: parts.flatMap(({ row, truth }) => (row ? { ...row, gates: findScoredGates(truth, sweep) } : [])),
  };
}

export function scoreArms(sweeps: readonly LabelledSweep[]): Scores | undefined {
  const countsByArm: ClassCount[][] = [[], []];
  const rows = sweeps.flatMap(({ scan, index, labels, arms, rows: own }) =>
    own.map(({ gates, ...row }): RowScore => {
      const removed = arms.map((arm, place) => {
        const [count] = arm ? countByLabel(gates, labels, arm) : [];
        if (count) countsByArm[place].push(count);
        return count ? shareRemoved(count) : null;
      });
      return { ...row, scan, sweep: index, gates: gates.indexes.length, removed };
    }),
  );
  const arms = countsByArm
    .map(summariseRows)
    .map(({ weatherLost, nonWeatherRemoved }) => ({ weatherLost, nonWeatherRemoved }));
  return rows.length > 0 ? { arms, rows } : undefined;
}
