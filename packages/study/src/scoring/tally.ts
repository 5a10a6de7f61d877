import { classCodes, type Field } from '@echosift/core';
import { type Confusion, sumConfusions } from './confusion.ts';
import { findMarginBin, MARGIN_BINS, type MarginCounts } from './roc.ts';
import { RANGE_BANDS, REFLECTIVITY_BANDS, type ScoredGates, WEDGES_PER_SWEEP } from './scored-gates.ts';
import { markRemovedCodes, toConfusion } from './truth.ts';

export const NOT_CLASSIFIED = 'not classified';

/** For each of `TRUTH`, a count of kept gates and one of removed gates. */
const CELLS = 8;
const CODES = 256;
const BANDS = REFLECTIVITY_BANDS * RANGE_BANDS;

/** Whole numbers only, so that sums are the same in any order. */
export interface Tally {
  readonly byReflectivity: readonly Confusion[];
  readonly byRange: readonly Confusion[];
  /** For each class of the arm, how many of its gates were clutter and how many weather. */
  readonly byClass: Readonly<Record<string, readonly number[]>>;
  readonly margins?: MarginCounts;
}

/** What is scored of an arm. One that could not run on the sweep has none of them. */
export interface ScoredFields {
  readonly classes?: Field;
  readonly margin?: Field;
  /** Reflectivity without the removed echo. */
  readonly cleaned?: Field;
}

/**
 * Counts one arm's result on one sweep. With `cleaned`, a gate is removed when that has no value there.
 * Without it, a gate is removed when its class is, and an unclassified gate is kept.
 */
export function tallySweep(gates: ScoredGates, arm: ScoredFields): { tally: Tally; wedges: Confusion[] } {
  const { classes, margin } = arm;
  const codes = classes ? classCodes(classes) : new Uint8Array();
  const counts = countCells(gates, codes, findRemovedGates(gates, arm), margin?.values);
  const [byBand, byCode] = [toConfusions(counts.byBand), toConfusions(counts.byCode)];
  const sums = (length: number, findGroup: (band: number) => number): Confusion[] =>
    Array.from({ length }, (_, group) =>
      sumConfusions(byBand.filter((_, band) => findGroup(band) === group)),
    );
  const named = new Map(classes?.classes?.map(({ code, name }) => [code, name]));
  const unnamed = sumConfusions(byCode.filter((_, code) => !named.has(code)));
  const byMargin = toConfusions(counts.byMargin).map(countLabels);
  const tally = {
    byReflectivity: sums(REFLECTIVITY_BANDS, (band) => Math.floor(band / RANGE_BANDS)),
    byRange: sums(RANGE_BANDS, (band) => band % RANGE_BANDS),
    byClass: Object.fromEntries([
      ...[...named].map(([code, name]) => [name, countLabels(byCode[code])]),
      [NOT_CLASSIFIED, countLabels(unnamed)],
    ]),
    margins: margin && {
      clutter: byMargin.map(([clutter]) => clutter),
      weather: byMargin.map(([, weather]) => weather),
    },
  };
  return { tally, wedges: toConfusions(counts.byWedge) };
}

/** 1 for each scored gate that was removed. */
export function findRemovedGates({ indexes }: ScoredGates, { classes, cleaned }: ScoredFields): Uint8Array {
  const isRemoved = new Uint8Array(indexes.length);
  if (cleaned) {
    const { values } = cleaned;
    for (let at = 0; at < indexes.length; at++) isRemoved[at] = Number(Number.isNaN(values[indexes[at]]));
  } else if (classes) {
    const [codes, isRemovedCode] = [classCodes(classes), markRemovedCodes(classes)];
    for (let at = 0; at < indexes.length; at++) isRemoved[at] = isRemovedCode[codes[indexes[at]]];
  }
  return isRemoved;
}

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
    const code = codes[indexes[at]] ?? CODES - 1;
    const cell = 2 * truth[at] + isRemoved[at];
    byWedge[wedge[at] * CELLS + cell]++;
    byBand[band[at] * CELLS + cell]++;
    byCode[code * CELLS + cell]++;
    if (margins) byMargin[findMarginBin(margins[indexes[at]], isRemoved[at] === 1) * CELLS + cell]++;
  }
  return { byWedge, byBand, byCode, byMargin };
}

/** How many gates are labelled as each. */
export function countLabels(confusion: Confusion): [clutter: number, weather: number] {
  return [confusion.hits + confusion.misses, confusion.falseAlarms + confusion.correctNegatives];
}

function toConfusions(counts: Int32Array): Confusion[] {
  return Array.from({ length: counts.length / CELLS }, (_, group) => {
    const kept = (truth: number): number => counts[group * CELLS + 2 * truth];
    const removed = (truth: number): number => counts[group * CELLS + 2 * truth + 1];
    return toConfusion(kept, removed);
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
