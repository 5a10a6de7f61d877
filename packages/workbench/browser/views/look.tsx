import type { JSX } from 'preact';
import { Segments } from '../controls.tsx';
import { heldPoint, pictures, scan, setPictures } from '../state/place.ts';
import { view } from '../state/view.ts';
import { Explanation } from './explanation.tsx';

const USUAL_PICTURES = ['echo', 'classes', 'cleaned', 'removed'];
const KEYS = [
  ['Scroll, or + and −', 'Zoom'],
  ['Drag, or Shift and arrows', 'Move'],
  ['Double-click, or 0', 'See it all'],
  ['[ and ]', 'Change the sweep'],
  [', and .', 'Change the scan'],
  ['1 to 5', 'Change the view'],
];

export function Look(): JSX.Element {
  const setCount = (count: string): void =>
    setPictures(USUAL_PICTURES.slice(0, Number(count)).map((id, place) => pictures.value[place] ?? id));
  return (
    <aside>
      <section>
        <h2>{scan.value.title}</h2>
        <p class="note">{view.value?.scan?.subtitle}</p>
        <div class="row">
          Panels
          <Segments
            label="Panels"
            choices={['1', '2', '4']}
            value={String(pictures.value.length)}
            onChange={setCount}
          />
        </div>
      </section>
      <Explanation />
      {!(heldPoint.value && view.value?.explanation) && (
        <section>
          <h2>Why this class?</h2>
          <p>Click a gate to see its inputs, what each counted for, and the verdict.</p>
          <dl class="keys">
            {KEYS.map(([keys, effect]) => (
              <div key={keys}>
                <dt>{effect}</dt>
                <dd>{keys}</dd>
              </div>
            ))}
          </dl>
        </section>
      )}
    </aside>
  );
}
