// The user's unsaved work: it can be undone, and it is kept in the browser across reloads.
import type { Region } from '@echosift/regions';
import { batch, effect, signal } from '@preact/signals';
import { STORED_WORK, type Work } from '../../src/protocol/stored-work.ts';
import { session, trouble } from './session.ts';

const MAX_UNDOS = 200;
const STORE_DELAY_MS = 200;

export const work = signal(restoreWork());
export const past = signal<readonly Work[]>([]);
export const future = signal<readonly Work[]>([]);
let lastGesture: unknown;

function restoreWork(): Work {
  const { storageKey, startPipeline: start, pipelines } = session.value;
  try {
    const stored = STORED_WORK.parse(JSON.parse(localStorage.getItem(storageKey) ?? ''));
    const goesOn = stored.start === start && pipelines.includes(stored.source);
    return { ...stored, start, source: goesOn ? stored.source : start };
  } catch {
    return { version: 1, start, source: start, pipelines: {}, models: [], regions: {} };
  }
}

/** Changes with the same `gesture`, such as the moves of one drag, are undone together. */
export function changeWork(change: Partial<Work>, gesture?: unknown): void {
  batch(() => {
    if (gesture === undefined || gesture !== lastGesture)
      past.value = [...past.value.slice(-MAX_UNDOS), work.value];
    lastGesture = gesture;
    future.value = [];
    work.value = { ...work.value, ...change };
  });
}

function travel(from: typeof past, to: typeof past): void {
  const reached = from.value.at(-1);
  if (!reached) return;
  lastGesture = undefined;
  batch(() => {
    to.value = [...to.value, work.value];
    from.value = from.value.slice(0, -1);
    work.value = reached;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

function getSavedRegions(scan: string): readonly Region[] {
  return session.value.scans.find(({ id }) => id === scan)?.saved?.regions ?? [];
}

export function getRegions(scan: string): readonly Region[] {
  return work.value.regions[scan] ?? getSavedRegions(scan);
}

export function setRegions(scan: string, regions: readonly Region[], gesture?: unknown): void {
  batch(() => {
    // An undo must bring back these regions, even if others have been saved since.
    work.value = { ...work.value, regions: { ...work.value.regions, [scan]: getRegions(scan) } };
    changeWork({ regions: { ...work.value.regions, [scan]: regions } }, gesture);
  });
}

export function hasUnsavedRegions(scan: string): boolean {
  const describe = (regions: readonly Region[]): string =>
    JSON.stringify(
      regions.map((each) => [
        each.class,
        each.name,
        each.sweeps,
        each.azimuthDeg,
        each.elevationDeg,
        each.rangeM?.map(Math.round),
        each.polygonKm,
      ]),
    );
  return describe(getRegions(scan)) !== describe(getSavedRegions(scan));
}

function storeWork(): void {
  // What equals its file is left out, so that a later edit of that file shows.
  const regions = Object.fromEntries(
    Object.entries(work.value.regions).filter(([scan]) => hasUnsavedRegions(scan)),
  );
  try {
    localStorage.setItem(session.value.storageKey, JSON.stringify({ ...work.value, regions }));
  } catch {
    trouble.value = 'This browser has no room for your unsaved work. Save it before you reload.';
  }
}

let isStored = true;
const opened = work.value;
effect(() => {
  // A tab in which nothing was changed must not overwrite the work of another.
  if (work.value === opened && future.value.length === 0) return undefined;
  isStored = false;
  const timer = setTimeout(() => {
    storeWork();
    isStored = true;
  }, STORE_DELAY_MS);
  return () => clearTimeout(timer);
});
addEventListener('pagehide', () => isStored || storeWork());
