import { scanLabel } from '@echosift/core/engine';
import {
  type Confusion,
  NOT_CLASSIFIED,
  RANGE_EDGES_KM,
  REFLECTIVITY_EDGES_DBZ,
  sumConfusions,
  type Tally,
} from '../scoring/index.ts';
import { listConfusions, type Totals } from './totals.ts';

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

/** `sides` names the two kinds of gate in the confusion matrix. */
export function breakDownArms<Figures>(
  names: readonly string[],
  totals: Totals,
  computeFigures: (confusion: Confusion) => Figures,
  sides: readonly string[],
): Breakdown<Figures>[] {
  const scans = totals.listScans();
  return totals.tallies.map((tally, arm) => ({
    name: names[arm],
    pooled: computeFigures(sumConfusions(scans.flatMap((scan) => listConfusions(scan, arm)))),
    byFile: scans.map((scan) => ({
      group: scanLabel(scan.inputs),
      ...computeFigures(sumConfusions(listConfusions(scan, arm))),
    })),
    byReflectivity: nameBands(tally.byReflectivity.map(computeFigures), REFLECTIVITY_EDGES_DBZ, 'dBZ'),
    byRange: nameBands(tally.byRange.map(computeFigures), RANGE_EDGES_KM, 'km'),
    byClass: tabulateClasses(tally, sides),
  }));
}

export function measureAgreement({ hits, misses, falseAlarms, correctNegatives }: Confusion): Agreement {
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

function nameBands<Figures>(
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

function tabulateClasses({ byClass }: Tally, sides: readonly string[]): Breakdown<unknown>['byClass'] {
  const isLast = (name: string): number => Number(name === NOT_CLASSIFIED);
  const rows = Object.entries(byClass).sort(([a], [b]) => isLast(a) - isLast(b) || (a < b ? -1 : 1));
  return Object.fromEntries(
    rows.map(([name, counts]) => [
      name,
      Object.fromEntries(sides.map((side, index) => [side, counts[index]])),
    ]),
  );
}
