import { gateRangeM, wrapDeg } from '@echosift/model';
import type { Neighbour } from '../contracts/ports.ts';
import type { SweepHeader } from '../run/sweep-header.ts';

/** The two halves of a split cut are one elevation, though their measured angles differ a little. */
export const SAME_ELEVATION_DEG = 0.12;
/** Sweeps of the same fields are two elevations when they differ by more than this. */
export const REPEATED_ELEVATION_DEG = 0.05;
/** A steeper sweep is a vertical one for calibration, and lies above no other. */
const MAX_STACKED_ELEVATION_DEG = 85;

/** The sweeps that may serve as that neighbour of a sweep, the best first. */
export type NeighbourFinder = (sweepIndex: number, neighbour: Neighbour) => readonly SweepHeader[];

/** The sweeps of one visit to an angle: one alone, or the parts of a split cut in the order of scanning. */
type Cut = SweepHeader[];

export function createNeighbourFinder(headers: readonly SweepHeader[]): NeighbourFinder {
  const cuts = groupIntoCuts(headers);
  const found = new Map<number, Record<Neighbour, SweepHeader[]>>();
  for (const cut of cuts) {
    const [above, below] = [findNextElevation(cut, cuts, 1), findNextElevation(cut, cuts, -1)];
    for (const header of cut) found.set(header.index, { twin: findTwins(header, cut), above, below });
  }
  return (sweepIndex, neighbour) => found.get(sweepIndex)?.[neighbour] ?? [];
}

/**
 * A cut is a run of sweeps at one angle. It ends when the antenna moves on, or when the kind of sweep that
 * began it comes again. Time gives the order, since some files sort their sweeps by elevation.
 */
function groupIntoCuts(headers: readonly SweepHeader[]): Cut[] {
  const usable = headers.filter(({ geometry }) => geometry.mode !== 'pointing' && geometry.rayCount > 0);
  const startsMs = new Map(usable.map((header) => [header, findStartMs(header)]));
  if ([...startsMs.values()].every(Number.isFinite))
    usable.sort((a, b) => (startsMs.get(a) ?? 0) - (startsMs.get(b) ?? 0));
  const cuts: Cut[] = [];
  for (const header of usable) {
    const cut = cuts.at(-1);
    if (cut && haveSameAngle(cut[0], header) && !areSameKind(cut[0], header)) cut.push(header);
    else cuts.push([header]);
  }
  return cuts;
}

/** Where a surveillance sweep has several Doppler sweeps, it is the twin of each, and they are not each other's. */
function findTwins(header: SweepHeader, cut: Cut): SweepHeader[] {
  const distance = (other: SweepHeader): number => Math.abs(cut.indexOf(other) - cut.indexOf(header));
  const others = cut.filter((other) => !areSameKind(other, header)).sort((a, b) => distance(a) - distance(b));
  const withOtherFields = others.filter((other) => !haveSameFields(other, header));
  return withOtherFields.length > 0 ? withOtherFields : others;
}

/** Of a repeated elevation the nearest visit in time comes first, and of a split cut the half that reaches furthest. */
function findNextElevation(cut: Cut, cuts: readonly Cut[], direction: 1 | -1): SweepHeader[] {
  if (!isStacked(cut)) return [];
  const riseDeg = ([{ geometry }]: Cut): number =>
    direction * (geometry.fixedAngleDeg - cut[0].geometry.fixedAngleDeg);
  const beyond = cuts.filter((other) => isStacked(other) && riseDeg(other) > SAME_ELEVATION_DEG);
  const nextDeg = Math.min(...beyond.map(riseDeg));
  const next = beyond.filter((other) => riseDeg(other) - nextDeg <= SAME_ELEVATION_DEG);
  const apartMs = ([first]: Cut): number => Math.abs(findStartMs(first) - findStartMs(cut[0]));
  const apartCuts = (other: Cut): number => Math.abs(cuts.indexOf(other) - cuts.indexOf(cut));
  const reachM = ({ geometry }: SweepHeader): number => gateRangeM(geometry, geometry.gateCount);
  return next
    .sort((a, b) => apartMs(a) - apartMs(b) || apartCuts(a) - apartCuts(b))
    .flatMap((other) => other.toSorted((a, b) => reachM(b) - reachM(a)));
}

function isStacked([{ geometry }]: Cut): boolean {
  return geometry.mode === 'ppi' && geometry.fixedAngleDeg <= MAX_STACKED_ELEVATION_DEG;
}

function findStartMs({ geometry }: SweepHeader): number {
  return geometry.timeMs.reduce((earliest, timeMs) => Math.min(earliest, timeMs), Infinity);
}

function haveSameAngle(a: SweepHeader, b: SweepHeader): boolean {
  const apartDeg = Math.abs(wrapDeg(a.geometry.fixedAngleDeg - b.geometry.fixedAngleDeg));
  const toleranceDeg = haveSameFields(a, b) ? REPEATED_ELEVATION_DEG : SAME_ELEVATION_DEG;
  return a.geometry.mode === b.geometry.mode && apartDeg <= toleranceDeg;
}

function haveSameFields({ fieldNames: a }: SweepHeader, { fieldNames: b }: SweepHeader): boolean {
  return a.length === b.length && a.every((name) => b.includes(name));
}

/** Some files give both halves of a split cut every field, so the pulse rate and the gates count too. */
function areSameKind(a: SweepHeader, b: SweepHeader): boolean {
  return (
    haveSameFields(a, b) &&
    Math.abs((a.nyquistMps ?? 0) - (b.nyquistMps ?? 0)) < 0.5 &&
    a.geometry.gateCount === b.geometry.gateCount &&
    a.geometry.gateSpacingM === b.geometry.gateSpacingM
  );
}
