import type { Vote } from './borders.ts';
import { VoteCount } from './vote-count.ts';

/**
 * In each round, borders join whose best number of folds leads the others by this weight. Long, clear borders go
 * first, and the votes are counted again between the larger regions, so one bad border is outvoted.
 */
const MIN_LEADS = [40, 20, 10, 5, 5, 3, 3, 2, 2, 1.2, 1.2, 1.2];
/** Two large cells need a lead of this × √(gates of the smaller). A slighter link is weighed against the wind. */
const LEAD_PER_ROOT_GATE = 0.4;

/** A cell is a set of regions whose folds are known relative to each other. */
export interface Cells {
  /** A cell is numbered as one of its regions. */
  readonly cellOfRegion: Int32Array;
  readonly foldsOfRegion: Int32Array;
  /** The votes between cells, which were too few to join them. */
  readonly votes: readonly Vote[];
}

/** Region merging by the folds across borders, the idea of Py-ART's `dealias_region_based`. */
export function joinRegions(gateCounts: readonly number[], allVotes: readonly Vote[]): Cells {
  const regionCount = gateCounts.length;
  const parent = Int32Array.from({ length: regionCount }, (_, region) => region);
  const foldsAboveParent = new Int32Array(regionCount);
  const size = Int32Array.from(gateCounts);

  /** Afterwards the region's parent is its cell. */
  function findCell(region: number): number {
    const up = parent[region];
    if (parent[up] === up) return up;
    parent[region] = findCell(up);
    foldsAboveParent[region] += foldsAboveParent[up];
    return parent[region];
  }

  /** The same vote between the two cells, the lower number first. Undefined inside one cell. */
  function betweenCells({ first, second, folds, weight }: Vote): Vote | undefined {
    const a = findCell(first);
    const b = findCell(second);
    if (a === b) return undefined;
    const cellFolds = folds + foldsAboveParent[first] - foldsAboveParent[second];
    return a < b
      ? { first: a, second: b, folds: cellFolds, weight }
      : { first: b, second: a, folds: 0 - cellFolds, weight };
  }

  function join({ first, second, folds }: Vote): void {
    const [cell, joined, joinedFolds] =
      size[first] >= size[second] ? [first, second, folds] : [second, first, -folds];
    parent[joined] = cell;
    foldsAboveParent[joined] = joinedFolds;
    size[cell] += size[joined];
  }

  let count = new VoteCount(allVotes.length);
  let lastCount = new VoteCount(allVotes.length);

  /** As `betweenCells`, but it makes no object. */
  function countBetweenCells(first: number, second: number, folds: number, weight: number): void {
    const a = findCell(first);
    const b = findCell(second);
    const cellFolds = folds + foldsAboveParent[first] - foldsAboveParent[second];
    if (a < b) count.add(a, b, cellFolds, weight);
    else if (b < a) count.add(b, a, 0 - cellFolds, weight);
  }

  for (const { first, second, folds, weight } of allVotes) countBetweenCells(first, second, folds, weight);
  for (const minLead of MIN_LEADS) {
    const winners = count.listWinners(minLead);
    if (winners.length === 0) continue;
    for (const winner of winners.sort((a, b) => b.weight - a.weight)) {
      const vote = betweenCells(winner);
      if (!vote) continue;
      const smallerGates = Math.min(size[vote.first], size[vote.second]);
      if (vote.weight >= LEAD_PER_ROOT_GATE * Math.sqrt(smallerGates)) join(vote);
    }
    [count, lastCount] = [lastCount, count];
    count.clear(lastCount.size);
    lastCount.forEach(countBetweenCells);
  }
  const votes: Vote[] = [];
  count.forEach((first, second, folds, weight) => {
    votes.push({ first, second, folds, weight });
  });
  return {
    cellOfRegion: parent.map((_, region) => findCell(region)),
    foldsOfRegion: foldsAboveParent,
    votes,
  };
}
