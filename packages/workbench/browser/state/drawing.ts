// Drawing regions on the panels.
import type { Geometry } from '@echosift/core';
import { choosePlane, findBeamPlace } from '@echosift/drawing/projection';
import type { Region, RegionClass } from '@echosift/regions';
import { batch, computed, effect, signal } from '@preact/signals';
import { toWords } from '../format.ts';
import { scan, scanPlace, tab } from './place.ts';
import { view } from './view.ts';
import { getRegions, setRegions } from './work.ts';

export type Point = readonly [x: number, y: number];

export const MIN_CORNERS = 3;
/** A sweep of the pointer that is wider than this is taken as the whole circle. */
const FULL_CIRCLE_DEG = 355;

export const tool = signal<'Sector' | 'Polygon' | 'Move'>('Sector');
export const labelClass = signal<RegionClass>('weather');
export const selectedRegion = signal<number>();
/** Where the pointer or the keyboard's cursor is, in the sweep's plane. */
export const cursor = signal<Point>();
/** The corners so far. A sector has one. */
export const corners = signal<readonly Point[]>([]);
/** How far the pointer has turned about the radar since the sector's first corner, so that it may pass 180 degrees. */
const turnedDeg = signal(0);

const sweep = computed(() => view.value?.sweep);
export const plane = computed(() => sweep.value && choosePlane(sweep.value.geometry));
/** A polygon is a shape on the ground, so other planes take sectors alone. */
export const activeTool = computed(() =>
  tab.value !== 'Label' ? 'Move' : tool.value === 'Polygon' && plane.value !== 'map' ? 'Sector' : tool.value,
);

const round = (value: number, decimals: number): number => Number(value.toFixed(decimals));
const rising = (a: number, b: number): [number, number] => [Math.min(a, b), Math.max(a, b)];
const toRangeM = (aKm: number, bKm: number): [number, number] =>
  rising(10 * Math.round(100 * aKm), 10 * Math.round(100 * bKm));

function spanSector(geometry: Geometry, from: Point, to: Point): Partial<Region> {
  if (plane.value === 'time') return { rangeM: toRangeM(Math.abs(from[1]), Math.abs(to[1])) };
  const [[fromDeg, fromKm], [toDeg, toKm]] = [
    findBeamPlace(geometry, ...from),
    findBeamPlace(geometry, ...to),
  ];
  const rangeM = toRangeM(fromKm, toKm);
  if (plane.value === 'section') {
    const [low, high] = rising(fromDeg, toDeg).map((deg) => round(Math.max(-90, deg), 1));
    return { rangeM, elevationDeg: [low, high] };
  }
  if (Math.abs(turnedDeg.value) > FULL_CIRCLE_DEG) return { rangeM };
  const [first, last] = turnedDeg.value < 0 ? [toDeg, fromDeg] : [fromDeg, toDeg];
  return { rangeM, azimuthDeg: [round(first, 1), round(last, 1)] };
}

const roundCorners = (points: readonly Point[]): Point[] =>
  points.map(([x, y]) => [round(x, 2), round(y, 2)]);

/** The limits of the region that is being drawn, out to the cursor. */
export const sketch = computed((): Partial<Region> | undefined => {
  const [first] = corners.value;
  if (!first || !cursor.value || !sweep.value) return undefined;
  return activeTool.value === 'Polygon'
    ? { polygonKm: [...corners.value, cursor.value] }
    : spanSector(sweep.value.geometry, first, cursor.value);
});

export function moveCursor(to: Point): void {
  const from = cursor.value ?? to;
  const turnRad = Math.atan2(from[1] * to[0] - from[0] * to[1], from[0] * to[0] + from[1] * to[1]);
  batch(() => {
    turnedDeg.value = corners.value.length > 0 ? turnedDeg.value + (turnRad * 180) / Math.PI : 0;
    cursor.value = to;
  });
}

/** The first name of this class that no region has, as `weather 2`. */
export function nameRegion(className: RegionClass): string {
  const taken = getRegions(scan.value.id).map(({ name }) => name);
  let count = 1;
  while (taken.includes(`${toWords(className)} ${count}`)) count++;
  return `${toWords(className)} ${count}`;
}

function addRegion(limits: Partial<Region>): void {
  if (!sweep.value) return;
  const { scan: id, index } = sweep.value;
  const region = { class: labelClass.value, name: nameRegion(labelClass.value), sweeps: [index], ...limits };
  batch(() => {
    corners.value = [];
    selectedRegion.value = getRegions(id).length;
    setRegions(id, [...getRegions(id), region]);
  });
}

export function closePolygon(): void {
  if (corners.value.length >= MIN_CORNERS) addRegion({ polygonKm: roundCorners(corners.value) });
}

/** `isNear` says whether an earlier corner is under the pointer. */
export function placeCorner(point: Point, isNear: (corner: Point) => boolean): void {
  moveCursor(point);
  const [first, last] = [corners.value[0], corners.value.at(-1)];
  if (!first || !last) corners.value = [point];
  else if (activeTool.value === 'Polygon' && (isNear(first) || isNear(last))) closePolygon();
  else if (activeTool.value === 'Polygon') corners.value = [...corners.value, point];
  else if (sketch.value && !isNear(first)) addRegion(sketch.value);
}

export function removeRegion(index: number): void {
  const { id } = scan.value;
  selectedRegion.value = undefined;
  setRegions(id, getRegions(id).toSpliced(index, 1));
}

effect(() => {
  void [activeTool.value, sweep.value];
  corners.value = [];
});
effect(() => {
  void scanPlace.value;
  selectedRegion.value = undefined;
});
