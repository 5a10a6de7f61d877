import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { isModelUnsaved, isPipelineEdited } from './state/documents.ts';
import { scanPlace, sweepIndex, TABS, tab } from './state/place.ts';
import { session } from './state/session.ts';
import { view } from './state/view.ts';
import { changeWork, future, hasUnsavedRegions, past, redo, undo, work } from './state/work.ts';

/** A list to step through. */
interface Series {
  readonly label: string;
  readonly titles: readonly string[];
  readonly place: number;
  choose(place: number): void;
}

const scanTitles = computed(() => session.value.scans.map(({ title }) => title));

export const listScans = (): Series => ({
  label: 'Scan',
  titles: scanTitles.value,
  place: scanPlace.value,
  choose(place) {
    scanPlace.value = place;
  },
});

export function listSweeps(): Series {
  const titles = view.value?.scan?.sweeps ?? [];
  return {
    label: 'Sweep',
    titles,
    place: Math.min(sweepIndex.value ?? view.value?.sweep?.index ?? 0, titles.length - 1),
    choose(place) {
      sweepIndex.value = place;
    },
  };
}

export function stepThrough({ titles, place, choose }: Series, by: number): void {
  if (titles[place + by] !== undefined) choose(place + by);
}

function Stepper({ series }: { series: Series }): JSX.Element {
  const { label, titles, place, choose } = series;
  // A folder may hold thousands of scans, and the header is drawn again at every drag.
  const options = useMemo(
    () =>
      titles.map((title, index) => (
        <option key={index} value={index}>
          {title}
        </option>
      )),
    [titles],
  );
  const button = (by: number, word: string, mark: string): JSX.Element => (
    <button
      type="button"
      aria-label={`${word} ${label.toLowerCase()}`}
      disabled={titles[place + by] === undefined}
      onClick={() => stepThrough(series, by)}
    >
      {mark}
    </button>
  );
  return (
    <div class={`stepper ${label.toLowerCase()}`}>
      {button(-1, 'Previous', '‹')}
      <select
        aria-label={label}
        value={place}
        onChange={(event) => choose(event.currentTarget.selectedIndex)}
      >
        {options}
      </select>
      {button(1, 'Next', '›')}
    </div>
  );
}

export function Header(): JSX.Element {
  const { source, regions } = work.value;
  const hasUnsaved =
    isModelUnsaved.value || isPipelineEdited.value || Object.keys(regions).some(hasUnsavedRegions);
  return (
    <header class="top">
      <h1 title={session.value.software}>echosift</h1>
      <nav aria-label="Views">
        {TABS.map((name, place) => (
          <button
            type="button"
            key={name}
            title={`Key ${place + 1}`}
            aria-current={tab.value === name}
            class={name === 'Keep' && hasUnsaved ? 'has-unsaved' : ''}
            onClick={() => {
              tab.value = name;
            }}
          >
            {name}
          </button>
        ))}
      </nav>
      <Stepper series={listScans()} />
      <Stepper series={listSweeps()} />
      <label>
        Pipeline
        <select value={source} onChange={(event) => changeWork({ source: event.currentTarget.value })}>
          {[...new Set([...session.value.pipelines, source])].map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      </label>
      <button type="button" title="Ctrl-Z" disabled={past.value.length === 0} onClick={undo}>
        Undo
      </button>
      <button type="button" title="Ctrl-Shift-Z" disabled={future.value.length === 0} onClick={redo}>
        Redo
      </button>
    </header>
  );
}
