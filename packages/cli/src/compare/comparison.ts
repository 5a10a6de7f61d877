import { scanLabel } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import {
  type Blocks,
  BOOTSTRAP,
  type Confusion,
  type Differences,
  labelCounts,
  NOT_CLASSIFIED,
  pairedDifferences,
  RANGE_EDGES_KM,
  REFLECTIVITY_EDGES_DBZ,
  type Roc,
  rocOf,
  type Scores,
  type Skill,
  scoresOf,
  skillOver,
  sumConfusions,
  type Tally,
} from '@echosift/evaluate/scoring';
import type { StudyEnd } from './run-study.ts';
import type { Study } from './study.ts';
import type { Totals } from './totals.ts';
import { agreementSummary, type Verdict, verdictOn } from './verdict.ts';

/** How an arm differs from the first, on the gates that any arm classifies. */
export interface Agreement {
  readonly gates: number;
  readonly bothRemove: number;
  readonly onlyFirstRemoves: number;
  readonly onlyThisRemoves: number;
  readonly bothKeep: number;
  readonly disagreement: number;
}

/** A figure for all gates together, and for each file and band. */
export interface Breakdown<Figures> {
  readonly name: string;
  readonly pooled: Figures;
  readonly byFile: readonly (Figures & { readonly group: string })[];
  readonly byReflectivity: readonly (Figures & { readonly group: string })[];
  readonly byRange: readonly (Figures & { readonly group: string })[];
  readonly byClass: Readonly<Record<string, Readonly<Record<string, number>>>>;
}

export type ScoredArm = Breakdown<Confusion & Scores> & Skill & { readonly roc?: Roc };

interface Common extends Pick<StudyEnd, 'failures' | 'warnings'> {
  readonly software: string;
  readonly scans: number;
  readonly sweeps: number;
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

export function comparisonOf(study: Study, totals: Totals, end: StudyEnd, seed: number): Comparison {
  const scans = totals.scans();
  const sweepsOf = (arm: number): Confusion[] => scans.flatMap(({ arms }) => arms[arm]);
  const names = study.arms.map(({ name }) => name);
  const common = { software: HOST.software, scans: scans.length, sweeps: sweepsOf(0).length };
  const { failures, warnings } = end;
  const breakdowns = <Figures>(
    figuresOf: (confusion: Confusion) => Figures,
    sides: string[],
  ): Breakdown<Figures>[] =>
    totals.tallies.map((tally, arm) => ({
      name: names[arm],
      pooled: figuresOf(sumConfusions(sweepsOf(arm))),
      byFile: scans.map(({ inputs, arms }) => ({
        group: scanLabel(inputs),
        ...figuresOf(sumConfusions(arms[arm])),
      })),
      byReflectivity: banded(tally.byReflectivity.map(figuresOf), REFLECTIVITY_EDGES_DBZ, 'dBZ'),
      byRange: banded(tally.byRange.map(figuresOf), RANGE_EDGES_KM, 'km'),
      byClass: classTable(tally, sides),
    }));
  const pair = (arm: string): { arm: string; against: string } => ({ arm, against: names[0] });

  if (study.labels === undefined) {
    const arms = breakdowns(agreementOf, ['firstRemoves', 'firstKeeps']);
    const differences = arms
      .slice(1)
      .map((arm) => ({ ...pair(arm.name), summary: agreementSummary(arm, names[0]) }));
    return { ...common, labels: null, arms, differences, warnings, failures };
  }
  const blocks = totals.blocks();
  const arms = breakdowns(
    (confusion) => ({ ...confusion, ...scoresOf(confusion) }),
    ['clutter', 'weather'],
  ).map(({ name, ...breakdown }, arm): ScoredArm => {
    const { margins } = totals.tallies[arm];
    return { name, ...skillOver(sweepsOf(arm)), ...breakdown, roc: margins && rocOf(margins) };
  });
  const differences = pairedDifferences(blocks, seed).map((difference, before) => ({
    ...pair(names[before + 1]),
    ...verdictOn(difference, names[before + 1], names[0]),
    ...difference,
  }));
  const [{ pooled }] = arms;
  const [clutter, weather] = labelCounts(pooled);
  const gates = { clutter, weather, cores: pooled.coresKept + pooled.coresRemoved };
  const bootstrap = { ...BOOTSTRAP, blocks: blocks.unit, seed };
  return { ...common, labels: study.labels, gates, arms, differences, bootstrap, warnings, failures };
}

function agreementOf({ hits, misses, falseAlarms, correctNegatives }: Confusion): Agreement {
  const gates = hits + misses + falseAlarms + correctNegatives;
  return {
    gates,
    bothRemove: hits,
    onlyFirstRemoves: misses,
    onlyThisRemoves: falseAlarms,
    bothKeep: correctNegatives,
    disagreement: (misses + falseAlarms) / gates,
  };
}

function banded<Figures>(
  bands: readonly Figures[],
  edges: readonly number[],
  unit: string,
): (Figures & { group: string })[] {
  return bands.map((figures, band) => {
    const [low, high] = [edges[band - 1], edges[band]];
    const closed = low === undefined ? `under ${high}` : `${low} to ${high}`;
    return { group: `${high === undefined ? `from ${low}` : closed} ${unit}`, ...figures };
  });
}

function classTable({ byClass }: Tally, sides: readonly string[]): Breakdown<unknown>['byClass'] {
  const isLast = (name: string): number => Number(name === NOT_CLASSIFIED);
  const rows = Object.entries(byClass).sort(([a], [b]) => isLast(a) - isLast(b) || (a < b ? -1 : 1));
  return Object.fromEntries(
    rows.map(([name, counts]) => [
      name,
      Object.fromEntries(sides.map((side, index) => [side, counts[index]])),
    ]),
  );
}
