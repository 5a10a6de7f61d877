import { classCodes, type Field, gateRangeM, rayLayout, type Sweep } from '@echosift/core';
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
const CODES = 256;
const REFLECTIVITY_BANDS = REFLECTIVITY_EDGES_DBZ.length + 1;
const RANGE_BANDS = RANGE_EDGES_KM.length + 1;
const BANDS = REFLECTIVITY_BANDS * RANGE_BANDS;

/** The scored gates of a sweep and the groups that each is in, worked out once for all arms. */
export interface ScoredGates {
  readonly indexes: Int32Array;
  readonly truth: Uint8Array;
  readonly wedge: Uint8Array;
  /** `reflectivity band * RANGE_BANDS + range band`. */
  readonly band: Uint8Array;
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
  const [known, wedge, band] = Array.from({ length: 3 }, () => new Uint8Array(count));
  let next = 0;
  rayLayout(geometry).order.forEach((ray, place) => {
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (truth[index] === TRUTH.unscored) continue;
      indexes[next] = index;
      known[next] = truth[index];
      wedge[next] = Math.floor((place * WEDGES_PER_SWEEP) / rayCount);
      band[next++] = bandIn(REFLECTIVITY_EDGES_DBZ, zDbz[index]) * RANGE_BANDS + rangeBands[gate];
    }
  });
  return { indexes, truth: known, wedge, band };
}

/** One arm on one sweep. A gate that it leaves unclassified counts as kept. */
export function tallySweep(
  gates: ScoredGates,
  classes: Field,
  margin?: Field,
): { tally: Tally; wedges: Confusion[] } {
  const counts = countCells(gates, classCodes(classes), removedCodes(classes), margin?.values);
  const [byBand, byCode] = [confusionsOf(counts.byBand), confusionsOf(counts.byCode)];
  const sums = (length: number, groupOf: (band: number) => number): Confusion[] =>
    Array.from({ length }, (_, group) => sumConfusions(byBand.filter((_, band) => groupOf(band) === group)));
  const named = new Map(classes.classes?.map(({ code, name }) => [code, name]));
  const unnamed = sumConfusions(byCode.filter((_, code) => !named.has(code)));
  const byMargin = confusionsOf(counts.byMargin).map(labelCounts);
  const tally = {
    byReflectivity: sums(REFLECTIVITY_BANDS, (band) => Math.floor(band / RANGE_BANDS)),
    byRange: sums(RANGE_BANDS, (band) => band % RANGE_BANDS),
    byClass: Object.fromEntries([
      ...[...named].map(([code, name]) => [name, labelCounts(byCode[code])]),
      [NOT_CLASSIFIED, labelCounts(unnamed)],
    ]),
    margins: margin && {
      clutter: byMargin.map(([clutter]) => clutter),
      weather: byMargin.map(([, weather]) => weather),
    },
  };
  return { tally, wedges: confusionsOf(counts.byWedge) };
}

/** The one pass over the gates that each arm costs. */
function countCells(
  { indexes, truth, wedge, band }: ScoredGates,
  codes: Uint8Array,
  isRemoved: Uint8Array,
  margins: Float32Array | undefined,
): Record<'byWedge' | 'byBand' | 'byCode' | 'byMargin', Int32Array> {
  const [byWedge, byBand, byCode, byMargin] = [WEDGES_PER_SWEEP, BANDS, CODES, MARGIN_BINS].map(
    (groups) => new Int32Array(groups * CELLS),
  );
  for (let at = 0; at < indexes.length; at++) {
    const code = codes[indexes[at]];
    const cell = 2 * truth[at] + isRemoved[code];
    byWedge[wedge[at] * CELLS + cell]++;
    byBand[band[at] * CELLS + cell]++;
    byCode[code * CELLS + cell]++;
    if (margins) byMargin[marginBin(margins[indexes[at]]) * CELLS + cell]++;
  }
  return { byWedge, byBand, byCode, byMargin };
}

/** How many gates are labelled as each. */
export function labelCounts(confusion: Confusion): [clutter: number, weather: number] {
  return [confusion.hits + confusion.misses, confusion.falseAlarms + confusion.correctNegatives];
}

function confusionsOf(counts: Int32Array): Confusion[] {
  return Array.from({ length: counts.length / CELLS }, (_, group) => {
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
