import { axisTicks } from '@echosift/drawing';
import { type BySide, bySide, type Distribution, entriesOf } from './distribution.ts';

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

/** Over the same round bins, which span most of each class and every one of `landmarks`. */
export function histogramsOf(
  distributions: BySide<Distribution>,
  landmarks: readonly number[] = [],
): Histograms {
  const entries = bySide((side) => entriesOf(distributions[side]));
  const ends = [...Object.values(entries).flatMap(bulkOf), ...landmarks.filter(Number.isFinite)];
  const edges = edgesOver(ends.length > 0 ? ends : [0]);
  return { edges, ...bySide((side) => histogramOf(entries[side], edges)) };
}

const totalOf = (entries: readonly [number, number][]): number =>
  entries.reduce((sum, [, count]) => sum + count, 0);

function bulkOf(entries: readonly [number, number][]): number[] {
  const total = totalOf(entries);
  return [TAIL_SHARE, 1 - TAIL_SHARE].flatMap((share) => {
    let seen = 0;
    const reached = entries.find(([, count]) => {
      seen += count;
      return seen >= share * total;
    });
    return reached?.[0] ?? [];
  });
}

function edgesOver(ends: readonly number[]): number[] {
  const least = Math.min(...ends);
  const span = Math.max(...ends) - least || 1;
  const [first, second] = axisTicks(least, least + span, BINS);
  const step = second - first;
  const start = first > least ? first - step : first;
  const length = Math.floor((least + span - start) / step + 1e-9) + 2;
  return Array.from({ length }, (_, edge) => Number((start + edge * step).toFixed(12)));
}

function histogramOf(entries: readonly [number, number][], edges: readonly number[]): Histogram {
  const gates = totalOf(entries);
  const counts: number[] = new Array(edges.length + 1).fill(0);
  let passed = 0;
  for (const [value, count] of entries) {
    while (value >= Math.fround(edges[passed])) passed++;
    counts[passed] += count;
  }
  const shares = counts.map((count) => count / (gates || 1));
  return { gates, shares: shares.slice(1, -1), below: shares[0], above: shares[edges.length] };
}
