// Where the user is. The address keeps the view, scan and sweep across reloads.
import { batch, computed, effect, signal } from '@preact/signals';
import { session } from './session.ts';

export const TABS = ['Look', 'Label', 'Tune', 'Compare', 'Keep'] as const;
export type Tab = (typeof TABS)[number];

const opened = new URLSearchParams(location.hash.slice(1));
const readCount = (key: string): number | undefined =>
  /^\d+$/.test(opened.get(key) ?? '') ? Number(opened.get(key)) : undefined;

export const tab = signal<Tab>(TABS.find((each) => each === opened.get('view')) ?? 'Look');
export const scanPlace = signal(Math.min(readCount('scan') ?? 0, session.value.scans.length - 1));
export const scan = computed(() => session.value.scans[scanPlace.value]);
/** Absent until the user chooses one: the lowest is shown. */
export const sweepIndex = signal(readCount('sweep'));
/** The pipeline or rule set to compare with. Empty for the user's own, as it is saved. */
export const other = signal('');
export const countsAllScans = signal(true);
/** The point whose gate is explained, in the sweep's plane. */
export const heldPoint = signal<readonly [number, number]>();
export const tuneMode = signal<'Curves' | 'Rule set' | 'Pipeline'>('Curves');

const picturesByLayout = signal<Record<Tab | 'Pipeline', readonly string[]>>({
  Look: ['echo', 'classes'],
  Label: ['echo', 'field:RHOHV'],
  Tune: ['cleaned', 'classes'],
  Pipeline: ['classes'],
  Compare: ['classes', 'other-classes', 'disagreement'],
  Keep: ['cleaned'],
});
const layout = computed(() =>
  tab.value === 'Tune' && tuneMode.value === 'Pipeline' ? 'Pipeline' : tab.value,
);

/** What each panel of this view shows. */
export const pictures = computed(() => picturesByLayout.value[layout.value]);

export function setPictures(ids: readonly string[]): void {
  picturesByLayout.value = { ...picturesByLayout.value, [layout.value]: ids };
}

export function showPicture(panel: number, id: string): void {
  setPictures(pictures.value.with(panel, id));
}

export function goTo(scanId: string, sweep: number): void {
  batch(() => {
    scanPlace.value = session.value.scans.findIndex(({ id }) => id === scanId);
    sweepIndex.value = sweep;
  });
}

effect(() => {
  const sweep = sweepIndex.value === undefined ? '' : `&sweep=${sweepIndex.value}`;
  history.replaceState(null, '', `#view=${tab.value}&scan=${scanPlace.value}${sweep}`);
});
