import { axisTicks } from '@echosift/drawing';
import {
  type BySide,
  bySide,
  type Distribution,
  findCountedQuantile,
  listEntries,
  sumCounts,
} from './distribution.ts';

export interface Histogram {
  readonly gates: number;
  /** Of all the class's gates, for each bin. With `below` and `above` they add up to 1. */
  readonly shares: readonly number[];
  readonly below: number;
  readonly above: number;
}

export interface Histograms extends BySide<Histogram> {
  /** One more than there are bins. A bin holds its lower edge. */
  readonly edges: readonly number[];
}

const BINS = 60;
const TAIL_SHARE = 0.005;

/** Both histograms have the same bins, with round edges. They span 99 % of each class, and all `landmarks`. */
export function buildHistograms(
  distributions: BySide<Distribution>,
  landmarks: readonly number[] = [],
): Histograms {
  const entries = bySide((side) => listEntries(distributions[side]));
  const tails = Object.values(entries).flatMap((own) =>
    [TAIL_SHARE, 1 - TAIL_SHARE].map((share) => findCountedQuantile(own, share)),
  );
  const ends = [...tails, ...landmarks].filter(Number.isFinite);
  const edges = chooseEdges(ends.length > 0 ? ends : [0]);
  return { edges, ...bySide((side) => buildHistogram(entries[side], edges)) };
}

function chooseEdges(ends: readonly number[]): number[] {
  const least = Math.min(...ends);
  const span = Math.max(...ends) - least || 1;
  const [first, second] = axisTicks(least, least + span, BINS);
  const step = second - first;
  const start = first > least ? first - step : first;
  const length = Math.floor((least + span - start) / step + 1e-9) + 2;
  return Array.from({ length }, (_, edge) => Number((start + edge * step).toFixed(12)));
}

function buildHistogram(entries: readonly [number, number][], edges: readonly number[]): Histogram {
  const gates = sumCounts(entries);
  const counts: number[] = new Array(edges.length + 1).fill(0);
  let passed = 0;
  for (const [value, count] of entries) {
    while (value >= Math.fround(edges[passed])) passed++;
    counts[passed] += count;
  }
  const shares = counts.map((count) => count / (gates || 1));
  return { gates, shares: shares.slice(1, -1), below: shares[0], above: shares[edges.length] };
}
