import type { RegionClass } from '@echosift/regions';
import { groupedDigits } from '@echosift/runner/text';
import type { JSX } from 'preact';
import { Segments, Swatch } from '../controls.tsx';
import { findLabelColour, toWords } from '../format.ts';
import { activeTool, labelClass, plane, removeRegion, selectedRegion, tool } from '../state/drawing.ts';
import { scan, sweepIndex } from '../state/place.ts';
import { session } from '../state/session.ts';
import { view } from '../state/view.ts';
import { getRegions } from '../state/work.ts';
import { RegionEditor } from './region-editor.tsx';
import { SaveRegions } from './save.tsx';

const HINTS = {
  Sector: 'Drag from one corner to the opposite one, or click the two. Shift-drag moves the picture.',
  Polygon: 'Click each corner, and the first or last again to close it. Esc gives up.',
  Move: 'Drag to move the picture. Click a gate to explain it.',
};

function RegionRow({ place }: { place: number }): JSX.Element {
  const { id } = scan.value;
  const { name, class: className, sweeps } = getRegions(id)[place];
  const index = view.value?.sweep?.index ?? 0;
  const isHere = sweeps?.includes(index) ?? true;
  const isSelected = selectedRegion.value === place;
  const row = view.value?.scores?.rows.find(
    (each) => each.scan === id && each.sweep === index && each.name === name,
  );
  const select = (): void => {
    selectedRegion.value = isSelected ? undefined : place;
    if (!isHere) sweepIndex.value = sweeps?.[0];
  };
  return (
    <li class={isSelected ? 'selected' : ''}>
      <div class="row">
        <button type="button" class="quiet grow" aria-expanded={isSelected} onClick={select}>
          <Swatch colour={findLabelColour(className)} />
          <span class="grow">{name}</span>
          <span class="note">
            {isHere ? row && `${groupedDigits(row.gates)} gates` : `sweep ${sweeps?.join(', ')}`}
          </span>
        </button>
        <button type="button" class="quiet" aria-label={`Delete ${name}`} onClick={() => removeRegion(place)}>
          ✕
        </button>
      </div>
      {isSelected && <RegionEditor place={place} />}
    </li>
  );
}

export function Label(): JSX.Element {
  const regions = getRegions(scan.value.id);
  return (
    <aside>
      <section>
        <div class="row">
          <h2>Draw</h2>
          <Segments
            label="Tool"
            choices={['Sector', 'Polygon', 'Move'] as const}
            value={activeTool.value}
            disabled={plane.value === 'map' ? [] : ['Polygon']}
            onChange={(choice) => {
              tool.value = choice;
            }}
          />
        </div>
        <fieldset class="chips" aria-label="Class of the next region">
          {session.value.labelClasses.map(({ name }) => (
            <button
              type="button"
              key={name}
              aria-pressed={labelClass.value === name}
              onClick={() => {
                labelClass.value = name as RegionClass;
              }}
            >
              <Swatch colour={findLabelColour(name)} />
              {toWords(name)}
            </button>
          ))}
        </fieldset>
        <p class="note">{HINTS[activeTool.value]}</p>
      </section>
      <section class="grow">
        <h2>Regions of this scan</h2>
        {regions.length === 0 && (
          <p class="note">None yet. Mark some weather, and some echo that should go.</p>
        )}
        <ul class="regions">
          {regions.map((_, place) => (
            <RegionRow key={place} place={place} />
          ))}
        </ul>
      </section>
      {(regions.length > 0 || scan.value.saved) && <SaveRegions scan={scan.value} />}
    </aside>
  );
}
