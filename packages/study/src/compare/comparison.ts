import type { Study } from '../plan/plan-study.ts';
import type { ScanFailure } from '../scans/study-log.ts';
import {
  type Blocks,
  BOOTSTRAP,
  bootstrapDifferences,
  type ClassScore,
  type Confusion,
  computeRoc,
  computeScores,
  computeSkill,
  countLabels,
  type Differences,
  type Roc,
  type Scores,
  type Skill,
  scoreByLabel,
} from '../scoring/index.ts';
import { type Agreement, type Breakdown, breakDownArms, measureAgreement } from './breakdown.ts';
import { listClassCounts, type RegionScores, scoreRegions } from './row-scores.ts';
import { listConfusions, type Totals } from './totals.ts';
import { describeAgreement, judgeDifferences, type Verdict } from './verdict.ts';

export interface ScoredArm extends Breakdown<Confusion & Scores>, Skill {
  readonly roc?: Roc;
  /** For each class of the labels. */
  readonly byLabel: readonly ClassScore[];
  /** Present when the labels are regions. */
  readonly regions?: RegionScores;
}

interface Common {
  readonly software: string;
  readonly scans: number;
  readonly sweeps: number;
  /** Reasons to doubt the scores. */
  readonly warnings: readonly string[];
  /** The scans that are left out. */
  readonly failures: readonly ScanFailure[];
}

export interface ScoredComparison extends Common {
  readonly labels: string;
  readonly gates: { readonly clutter: number; readonly weather: number; readonly cores: number };
  readonly arms: readonly ScoredArm[];
  /** Each later arm against the first. */
  readonly differences: readonly (Differences &
    Verdict & { readonly arm: string; readonly against: string })[];
  readonly bootstrap: typeof BOOTSTRAP & { readonly blocks: Blocks['unit']; readonly seed: number };
}

export interface UnlabelledComparison extends Common {
  readonly labels: null;
  readonly arms: readonly Breakdown<Agreement>[];
  readonly differences: readonly {
    readonly arm: string;
    readonly against: string;
    readonly summary: string;
  }[];
}

/** What compare.json holds. */
export type Comparison = ScoredComparison | UnlabelledComparison;

export function buildComparison(
  study: Study,
  totals: Totals,
  {
    software,
    warnings,
    failures,
    seed,
  }: Pick<Common, 'software' | 'warnings' | 'failures'> & { readonly seed: number },
): Comparison {
  const scans = totals.listScans();
  const names = study.arms.map(({ name }) => name);
  const sweeps = scans.reduce((sum, { parts }) => sum + new Set(parts.map(({ sweep }) => sweep)).size, 0);
  const common = { software, scans: scans.length, sweeps };
  const pair = (arm: string): { arm: string; against: string } => ({ arm, against: names[0] });

  if (study.labels === undefined) {
    const arms = breakDownArms(names, totals, measureAgreement, ['firstRemoves', 'firstKeeps']);
    const differences = arms
      .slice(1)
      .map((arm) => ({ ...pair(arm.name), summary: describeAgreement(arm, names[0]) }));
    return { ...common, labels: null, arms, differences, warnings, failures };
  }
  const blocks = totals.makeBlocks();
  const arms = breakDownArms(names, totals, (confusion) => ({ ...confusion, ...computeScores(confusion) }), [
    'clutter',
    'weather',
  ]).map(({ name, ...breakdown }, arm): ScoredArm => {
    const { margins } = totals.tallies[arm];
    return {
      name,
      ...computeSkill(scans.flatMap((scan) => listConfusions(scan, arm))),
      ...breakdown,
      roc: margins && computeRoc(margins),
      byLabel: scoreByLabel(listClassCounts(scans, arm)),
      regions: scoreRegions(scans, arm),
    };
  });
  const differences = bootstrapDifferences(blocks, seed).map((difference, before) => ({
    ...pair(names[before + 1]),
    ...judgeDifferences(
      difference,
      names[before + 1],
      names[0],
      study.hasRegions ? 'non-weather' : 'clutter',
    ),
    ...difference,
  }));
  const [{ pooled }] = arms;
  const [clutter, weather] = countLabels(pooled);
  const gates = { clutter, weather, cores: pooled.coresKept + pooled.coresRemoved };
  const bootstrap = { ...BOOTSTRAP, blocks: blocks.unit, seed };
  return { ...common, labels: study.labels, gates, arms, differences, bootstrap, warnings, failures };
}
