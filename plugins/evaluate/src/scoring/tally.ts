import { type Field, gateRangeM, rayLayout, type Sweep } from '@echosift/core';
import { type Confusion, sumConfusions } from './confusion.ts';
import { MARGIN_BINS, type MarginCounts, marginBin } from './roc.ts';
import { reflectivityOf, removedCodes, TRUTH } from './truth.ts';

/** Where one band ends and the next begins. A gate without reflectivity is in the first. */
export const REFLECTIVITY_EDGES_DBZ = [10, 20, 30, 40, 50] as const;
export const RANGE_EDGES_KM = [10, 20, 40, 80, 160] as const;
/** On a full circle each is 15 degrees wide: about a storm cell, or a ridge. */
export const WEDGES_PER_SWEEP = 24;
export const NOT_CLASSIFIED = 'not classified';

/** For each of `TRUTH`, a count of kept gates and one of removed gates. */
const CELLS = 8;
const NO_CODE = 255;

/** The scored gates of a sweep and the groups that each is in, worked out once for all arms. */
export interface ScoredGates {
  readonly indexes: Int32Array;
  readonly truth: Uint8Array;
  readonly wedge: Uint8Array;
  readonly reflectivityBand: Uint8Array;
  readonly rangeBand: Uint8Array;
}

/** Whole numbers only, so that sums are the same in any order. */
export interface Tally {
  readonly byReflectivity: readonly Confusion[];
  readonly byRange: readonly Confusion[];
  /** For each class of the arm, how many of its gates were clutter and how many weather. */
  readonly byClass: Readonly<Record<string, readonly number[]>>;
  readonly margins?: MarginCounts;
}

function bandIn(edges: readonly number[], value: number): number {
  let band = 0;
  while (band < edges.length && value >= edges[band]) band++;
  return band;
}

export function scoredGates(truth: Uint8Array, sweep: Sweep): ScoredGates {
  const { geometry } = sweep;
  const { rayCount, gateCount } = geometry;
  const zDbz = reflectivityOf(sweep);
  const rangeBands = Uint8Array.from({ length: gateCount }, (_, gate) =>
    bandIn(RANGE_EDGES_KM, gateRangeM(geometry, gate) / 1000),
  );
  let count = 0;
  for (let gate = 0; gate < truth.length; gate++) if (truth[gate] !== TRUTH.unscored) count++;
  const indexes = new Int32Array(count);
  const [known, wedge, reflectivityBand, rangeBand] = Array.from({ length: 4 }, () => new Uint8Array(count));
  let next = 0;
  rayLayout(geometry).order.forEach((ray, place) => {
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (truth[index] === TRUTH.unscored) continue;
      indexes[next] = index;
      known[next] = truth[index];
      wedge[next] = Math.floor((place * WEDGES_PER_SWEEP) / rayCount);
      reflectivityBand[next] = bandIn(REFLECTIVITY_EDGES_DBZ, zDbz[index]);
      rangeBand[next++] = rangeBands[gate];
    }
  });
  return { indexes, truth: known, wedge, reflectivityBand, rangeBand };
}

/** One arm on one sweep. A gate that it leaves unclassified counts as kept. */
export function tallySweep(
  gates: ScoredGates,
  classes: Field,
  margin?: Field,
): { tally: Tally; wedges: Confusion[] } {
  const { indexes, truth } = gates;
  const { values } = classes;
  const isRemoved = removedCodes(classes);
  const codes = new Uint8Array(indexes.length);
  const cells = new Uint8Array(indexes.length);
  for (let at = 0; at < indexes.length; at++) {
    const value = values[indexes[at]];
    codes[at] = value >= 0 ? value : NO_CODE;
    cells[at] = 2 * truth[at] + isRemoved[codes[at]];
  }
  const byCode = confusionsBy(codes, NO_CODE + 1, cells);
  const named = [...(classes.classes ?? []), { name: NOT_CLASSIFIED, code: NO_CODE }];
  const tally = {
    byReflectivity: confusionsBy(gates.reflectivityBand, REFLECTIVITY_EDGES_DBZ.length + 1, cells),
    byRange: confusionsBy(gates.rangeBand, RANGE_EDGES_KM.length + 1, cells),
    byClass: Object.fromEntries(named.map(({ name, code }) => [name, labelCounts(byCode[code])])),
    margins: margin && countMargins(indexes, margin.values, cells),
  };
  return { tally, wedges: confusionsBy(gates.wedge, WEDGES_PER_SWEEP, cells) };
}

/** How many gates are labelled as each. */
export function labelCounts(confusion: Confusion): [clutter: number, weather: number] {
  return [confusion.hits + confusion.misses, confusion.falseAlarms + confusion.correctNegatives];
}

function countMargins(indexes: Int32Array, margins: Float32Array, cells: Uint8Array): MarginCounts {
  const bins = new Uint8Array(indexes.length);
  for (let at = 0; at < indexes.length; at++) bins[at] = marginBin(margins[indexes[at]]);
  const counts = confusionsBy(bins, MARGIN_BINS, cells).map(labelCounts);
  return { clutter: counts.map(([clutter]) => clutter), weather: counts.map(([, weather]) => weather) };
}

function confusionsBy(groups: Uint8Array, groupCount: number, cells: Uint8Array): Confusion[] {
  const counts = new Int32Array(groupCount * CELLS);
  for (let at = 0; at < cells.length; at++) counts[groups[at] * CELLS + cells[at]]++;
  return Array.from({ length: groupCount }, (_, group) => {
    const kept = (truth: number): number => counts[group * CELLS + 2 * truth];
    const removed = (truth: number): number => counts[group * CELLS + 2 * truth + 1];
    return {
      hits: removed(TRUTH.clutter),
      misses: kept(TRUTH.clutter),
      falseAlarms: removed(TRUTH.weather) + removed(TRUTH.core),
      correctNegatives: kept(TRUTH.weather) + kept(TRUTH.core),
      coresRemoved: removed(TRUTH.core),
      coresKept: kept(TRUTH.core),
    };
  });
}

export function addTallies(a: Tally, b: Tally): Tally {
  const added = (left: readonly number[], right: readonly number[] = []): number[] =>
    left.map((count, index) => count + (right[index] ?? 0));
  const merged = (left: readonly Confusion[], right: readonly Confusion[]): Confusion[] =>
    left.map((each, index) => sumConfusions([each, right[index]]));
  const byClass = new Map(Object.entries(a.byClass));
  for (const [name, counts] of Object.entries(b.byClass)) byClass.set(name, added(counts, byClass.get(name)));
  const margins = a.margins && {
    clutter: added(a.margins.clutter, b.margins?.clutter),
    weather: added(a.margins.weather, b.margins?.weather),
  };
  return {
    byReflectivity: merged(a.byReflectivity, b.byReflectivity),
    byRange: merged(a.byRange, b.byRange),
    byClass: Object.fromEntries(byClass),
    margins: margins ?? b.margins,
  };
}
