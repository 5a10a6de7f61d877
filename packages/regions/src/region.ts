import type { LabelBasis } from '@echosift/core';
import type { EchoClass } from '@echosift/model';

/** The kinds of echo that a region can hold. `not_weather` is a mixture, or a kind that is not known. */
export const REGION_CLASSES = [
  { code: 1, name: 'weather' },
  { code: 2, name: 'ground_clutter', removed: true },
  { code: 3, name: 'sea_clutter', removed: true },
  { code: 4, name: 'biological', removed: true },
  { code: 5, name: 'interference', removed: true },
  { code: 6, name: 'noise', removed: true },
  { code: 7, name: 'not_weather', removed: true },
] as const satisfies readonly EchoClass[];

export type RegionClass = (typeof REGION_CLASSES)[number]['name'];

/** Both ends are included. */
export type Interval = readonly [from: number, to: number];
export type MapPoint = readonly [eastKm: number, northKm: number];

/** The gates whose centres meet every limit that is given. */
export interface Region {
  readonly class: RegionClass;
  /** Regions of one name in one sweep are scored together, as a row. */
  readonly name: string;
  /** Counted from 0 in the file's order. Absent for all sweeps. */
  readonly sweeps?: readonly number[];
  /** Clockwise from the first to the second. */
  readonly azimuthDeg?: Interval;
  readonly elevationDeg?: Interval;
  /** Along the beam. */
  readonly rangeM?: Interval;
  /** Along the ground, from the radar. */
  readonly polygonKm?: readonly MapPoint[];
}

export interface RegionsFile {
  readonly description?: string;
  readonly labelledBy?: string;
  /** The scan's file or folder as written, which is relative to the regions file. */
  readonly scan?: string;
  readonly regions: readonly Region[];
}

/** Labels that have `regions` are scored row by row. */
export interface RegionLabelBasis extends LabelBasis {
  readonly regions?: readonly Region[];
}

export function regionClassCode(name: RegionClass): number {
  return REGION_CLASSES.find((each) => each.name === name)?.code ?? Number.NaN;
}
