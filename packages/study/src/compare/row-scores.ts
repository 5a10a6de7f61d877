import { scanLabel } from '@echosift/core/engine';
import {
  type ClassCount,
  type RowSummary,
  shareNamed,
  shareRemoved,
  summariseRows,
} from '../scoring/index.ts';
import type { ScanTotals } from './totals.ts';

/** The regions of one name, in one sweep of one scan. */
export interface RowScore {
  readonly scan: string;
  /** The name of the regions file, when that names the scan. */
  readonly scene?: string;
  readonly sweep: number;
  readonly name: string;
  readonly class: string;
  readonly gates: number;
  /** The share of its gates where the cleaned reflectivity has no value. */
  readonly removed: number;
  /** The share that got the row's own class. It is NaN for `weather` and `not_weather`. */
  readonly named: number;
}

export interface RegionScores extends RowSummary {
  readonly rows: readonly RowScore[];
}

export function listClassCounts(scans: readonly ScanTotals[], arm: number): ClassCount[] {
  return scans.flatMap(({ parts }) => parts.flatMap(({ arms }) => arms[arm].byLabel));
}

/** It returns undefined when none of the scans was labelled by regions. */
export function scoreRegions(scans: readonly ScanTotals[], arm: number): RegionScores | undefined {
  const found = scans.flatMap(({ inputs, scene, parts }) =>
    parts.flatMap(({ sweep, row, arms }) =>
      row ? [{ place: { scan: scanLabel(inputs), scene, sweep, ...row }, count: arms[arm].byLabel[0] }] : [],
    ),
  );
  if (found.length === 0) return undefined;
  return {
    ...summariseRows(found.map(({ count }) => count)),
    rows: found.map(({ place, count }) => ({
      ...place,
      gates: count.gates,
      removed: shareRemoved(count),
      named: shareNamed(count),
    })),
  };
}
