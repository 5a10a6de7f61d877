import type { Vote } from './borders.ts';

const NONE = -1;

/**
 * Adds votes up: for each border, one tally for each number of folds. Borders, and the tallies of each, keep the order
 * of their first votes. A sweep has some 100,000 votes that are counted a dozen times, so they lie in typed arrays.
 */
export class VoteCount {
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly folds: Int32Array;
  private readonly weight: Float64Array;
  /** For each tally, the next of its border. */
  private readonly next: Int32Array;
  /** The first tally of each border: as a list, and as a hash table with linear probing. */
  private readonly borders: Int32Array;
  private readonly table: Int32Array;
  private tallyCount = 0;
  private borderCount = 0;
  private hashShift = 0;

  constructor(maxVotes: number) {
    this.first = new Int32Array(maxVotes);
    this.second = new Int32Array(maxVotes);
    this.folds = new Int32Array(maxVotes);
    this.weight = new Float64Array(maxVotes);
    this.next = new Int32Array(maxVotes);
    this.borders = new Int32Array(maxVotes);
    this.table = new Int32Array(2 ** countHashBits(maxVotes));
    this.clear(maxVotes);
  }

  get size(): number {
    return this.tallyCount;
  }

  /** Starts a new count, of at most as many votes as the first. */
  clear(maxVotes: number): void {
    const bits = countHashBits(maxVotes);
    this.table.fill(NONE, 0, 2 ** bits);
    this.hashShift = 32 - bits;
    this.tallyCount = 0;
    this.borderCount = 0;
  }

  add(first: number, second: number, folds: number, weight: number): void {
    const slot = this.findSlot(first, second);
    let last = NONE;
    for (let tally = this.table[slot]; tally !== NONE; tally = this.next[tally]) {
      if (this.folds[tally] === folds) {
        this.weight[tally] += weight;
        return;
      }
      last = tally;
    }
    const tally = this.tallyCount++;
    this.first[tally] = first;
    this.second[tally] = second;
    this.folds[tally] = folds;
    this.weight[tally] = weight;
    this.next[tally] = NONE;
    if (last === NONE) {
      this.table[slot] = tally;
      this.borders[this.borderCount++] = tally;
    } else this.next[last] = tally;
  }

  forEach(visit: VoteCount['add']): void {
    for (let border = 0; border < this.borderCount; border++) {
      for (let tally = this.borders[border]; tally !== NONE; tally = this.next[tally])
        visit(this.first[tally], this.second[tally], this.folds[tally], this.weight[tally]);
    }
  }

  /** The heaviest tally of each border, less the weight of all the others, where that leaves `minLead`. */
  listWinners(minLead: number): Vote[] {
    const { first, second, folds, weight, next } = this;
    const winners: Vote[] = [];
    for (let border = 0; border < this.borderCount; border++) {
      let best = this.borders[border];
      let total = 0;
      for (let tally = best; tally !== NONE; tally = next[tally]) {
        total += weight[tally];
        if (weight[tally] > weight[best]) best = tally;
      }
      const lead = 2 * weight[best] - total;
      if (lead >= minLead)
        winners.push({ first: first[best], second: second[best], folds: folds[best], weight: lead });
    }
    return winners;
  }

  private findSlot(first: number, second: number): number {
    const lastSlot = -1 >>> this.hashShift;
    // Fibonacci hashing: the top bits of a product with 2³² divided by the golden ratio.
    let slot = Math.imul(Math.imul(first, 0x10001) + second, 0x9e3779b1) >>> this.hashShift;
    for (let tally = this.table[slot]; tally !== NONE; tally = this.table[slot]) {
      if (this.first[tally] === first && this.second[tally] === second) break;
      slot = (slot + 1) & lastSlot;
    }
    return slot;
  }
}

/** The table stays under half full. */
const countHashBits = (maxVotes: number): number => 33 - Math.clz32(maxVotes + 1);
