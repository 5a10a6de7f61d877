// Keeps what is shown in step with the user's work. One request is out at a time, and the next asks for the latest state.
import { batch, computed, effect, signal } from '@preact/signals';
import type { View } from '../../src/protocol/answers.ts';
import type { Draft, Labels, ViewRequest } from '../../src/protocol/requests.ts';
import {
  countsAllScans,
  heldPoint,
  other,
  pictures,
  scan,
  showPicture,
  sweepIndex,
  tab,
  tuneMode,
} from './place.ts';
import { ask, describeError } from './server.ts';
import { session, trouble } from './session.ts';
import { getRegions, work } from './work.ts';

/** The server keeps only a few scans open, so more would be read again at every drag. */
export const MAX_SCORED_SCANS = 5;

export const draft = computed((): Draft => {
  const { source, pipelines, models } = work.value;
  return {
    source,
    text: pipelines[source],
    models: models.map(({ origin, text, isTrees }) => ({ origin, text, isTrees })),
  };
});

/** Of every scan that has any. */
export const allLabels = computed(
  (): Labels =>
    session.value.scans
      .map(({ id }) => ({ scan: id, regions: getRegions(id) }))
      .filter(({ regions }) => regions.length > 0),
);
export const scoresAllScans = computed(
  () => countsAllScans.value && allLabels.value.length <= MAX_SCORED_SCANS,
);
export const labels = computed(() =>
  allLabels.value.filter((each) => scoresAllScans.value || each.scan === scan.value.id),
);

type Wanted = Omit<ViewRequest, 'kept'>;

const wanted = computed(
  (): Wanted => ({
    draft: draft.value,
    other: other.value || undefined,
    scan: scan.value.id,
    sweep: sweepIndex.value,
    pictures: [...pictures.value],
    labels: labels.value,
    point: heldPoint.value,
    wantsSpreads: tab.value === 'Tune' && tuneMode.value === 'Curves',
  }),
);

export const view = signal<View & { readonly asked: Wanted }>();
/** The latest view of a pipeline without faults, which stays on show while the user types. */
export const soundView = signal<View>();
export const isWaiting = signal(true);

const kept = new Map<string, unknown>();
let isAsking = false;

async function catchUp(): Promise<void> {
  if (isAsking) return;
  isAsking = true;
  for (let asked: Wanted | undefined; asked !== wanted.peek(); ) {
    const request = wanted.peek();
    asked = request;
    try {
      const answer = await ask<View>('/view', { ...request, kept: [...kept.keys()] }, kept);
      batch(() => {
        trouble.value = undefined;
        view.value = { ...answer, asked: request };
        if (answer.arm.faults.length === 0) soundView.value = answer;
      });
    } catch (error) {
      trouble.value = describeError(error);
    }
  }
  isAsking = false;
  isWaiting.value = false;
}

/** What helps most to tell echoes apart, beside reflectivity. */
const LABELLING_AIDS = ['field:RHOHV', 'field:URHOHV', 'field:ZDR', 'field:VRADH', 'classes'];

/** Labelling needs a second picture more than it needs any particular one. */
function replaceAbsentAid(): void {
  const { asked, choices } = view.value ?? {};
  const has = (wantedId: string): boolean => !!choices?.some(({ id }) => id === wantedId);
  if (tab.value !== 'Label' || asked !== wanted.value || has(pictures.value[1])) return;
  const aid = LABELLING_AIDS.find(has);
  if (aid) showPicture(1, aid);
}

export function followWork(): void {
  effect(replaceAbsentAid);
  effect(() => {
    void wanted.value;
    isWaiting.value = true;
    queueMicrotask(catchUp);
  });
}
