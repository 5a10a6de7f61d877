import { type Field, type Geometry, rayLayout } from '@echosift/core';
import { TRUTH } from '../scoring/truth.ts';

/** Labelled gates of one sweep, or of one part of it, in order of angle. Plain data. */
export interface Sample {
  /** One of `TRUTH` for each gate. */
  readonly truth: Uint8Array;
  /** A value for each gate, NaN where it is missing. An input that the sweep lacks is left out. */
  readonly inputs: Readonly<Record<string, Float32Array>>;
}

export const isClutter = (truth: number): boolean => truth === TRUTH.clutter;

/** At most `most` of the numbers, evenly spread. */
export function thinned(numbers: readonly number[], most: number): number[] {
  const count = Math.min(most, numbers.length);
  return Array.from(
    { length: count },
    (_, place) => numbers[Math.floor(((place + 0.5) * numbers.length) / count)],
  );
}

/** The labelled gates of a sweep: at most `most` of clutter, and as many of weather. */
export function sampleOf(
  truth: Uint8Array,
  inputs: ReadonlyMap<string, Field>,
  geometry: Geometry,
  most: number,
): Sample {
  const { gateCount } = geometry;
  const { order } = rayLayout(geometry);
  const indexAt = (place: number): number =>
    order[Math.floor(place / gateCount)] * gateCount + (place % gateCount);
  const places: [weather: number[], clutter: number[]] = [[], []];
  for (let place = 0; place < truth.length; place++) {
    const known = truth[indexAt(place)];
    if (known !== TRUTH.unscored) places[Number(isClutter(known))].push(place);
  }
  const indexes = Int32Array.from(places.flatMap((own) => thinned(own, most)))
    .sort()
    .map(indexAt);
  const columns = [...inputs].map(([name, { values }]) => [
    name,
    Float32Array.from(indexes, (index) => values[index]),
  ]);
  return { truth: Uint8Array.from(indexes, (index) => truth[index]), inputs: Object.fromEntries(columns) };
}
