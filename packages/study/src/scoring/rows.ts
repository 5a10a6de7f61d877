import { classCodes, type Field } from '@echosift/core';
import { REGION_CLASSES } from '@echosift/regions';
import type { ScoredGates } from './scored-gates.ts';
import { findRemovedGates, type ScoredFields } from './tally.ts';

/** The class of a mixture, or of an unknown kind, which no arm can be expected to name. */
const UNNAMEABLE_CLASS = 'not_weather';

/** The gates of one labelled class in a sweep, or in one row of regions. */
export interface ClassCount {
  readonly class: string;
  readonly isWeather: boolean;
  readonly gates: number;
  readonly removedGates: number;
  /** Those to which the arm gave this very class. */
  readonly namedGates: number;
}

/** Shares are means over the rows, so a small hard row counts as much as a large easy one. */
export interface ClassScore {
  readonly class: string;
  readonly rows: number;
  readonly gates: number;
  readonly removed: number;
  /** NaN for weather and for `not_weather`. */
  readonly named: number;
}

export interface RowSummary {
  readonly weatherRows: number;
  readonly nonWeatherRows: number;
  readonly weatherLost: number;
  /** The most that any row of weather lost. */
  readonly worstRow: number;
  readonly nonWeatherRemoved: number;
  readonly named: number;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
const canBeNamed = (count: ClassCount): boolean => !count.isWeather && count.class !== UNNAMEABLE_CLASS;

export function shareRemoved({ removedGates, gates }: ClassCount): number {
  return removedGates / gates;
}

export function shareNamed(count: ClassCount): number {
  return canBeNamed(count) ? count.namedGates / count.gates : Number.NaN;
}

/** One count for each class of the labels that has scored gates. */
export function countByLabel(gates: ScoredGates, labels: Field, arm: ScoredFields): ClassCount[] {
  const isRemoved = findRemovedGates(gates, arm);
  const givenCodes = arm.classes && classCodes(arm.classes);
  const { indexes } = gates;
  const { values } = labels;
  return (labels.classes ?? []).flatMap(({ code, name, removed }) => {
    const ownCode = arm.classes?.classes?.find(
      (each) => each.name.toLowerCase() === name.toLowerCase(),
    )?.code;
    const count = { class: name, isWeather: !removed, gates: 0, removedGates: 0, namedGates: 0 };
    for (let at = 0; at < indexes.length; at++) {
      if (values[indexes[at]] !== code) continue;
      count.gates++;
      count.removedGates += isRemoved[at];
      if (givenCodes && givenCodes[indexes[at]] === ownCode) count.namedGates++;
    }
    return count.gates > 0 ? [count] : [];
  });
}

export function summariseRows(rows: readonly ClassCount[]): RowSummary {
  const weatherLost = rows.filter(({ isWeather }) => isWeather).map(shareRemoved);
  const nonWeather = rows.filter(({ isWeather }) => !isWeather);
  return {
    weatherRows: weatherLost.length,
    nonWeatherRows: nonWeather.length,
    weatherLost: mean(weatherLost),
    worstRow: weatherLost.length > 0 ? weatherLost.reduce((a, b) => Math.max(a, b)) : Number.NaN,
    nonWeatherRemoved: mean(nonWeather.map(shareRemoved)),
    named: mean(nonWeather.filter(canBeNamed).map(shareNamed)),
  };
}

/** The names in the order of the regions' classes, and then any others by the alphabet. */
export function sortClassNames(names: Iterable<string>): string[] {
  const unique = new Set(names);
  const known: string[] = REGION_CLASSES.map(({ name }) => name).filter((name) => unique.has(name));
  return [...known, ...[...unique].filter((name) => !known.includes(name)).sort()];
}

export function scoreByLabel(rows: readonly ClassCount[]): ClassScore[] {
  return sortClassNames(rows.map((row) => row.class)).map((name) => {
    const own = rows.filter((row) => row.class === name);
    return {
      class: name,
      rows: own.length,
      gates: own.reduce((sum, { gates }) => sum + gates, 0),
      removed: mean(own.map(shareRemoved)),
      named: mean(own.map(shareNamed)),
    };
  });
}
