import { groupedDigits } from '@echosift/runner/text';
import type { JSX } from 'preact';
import type { Scores } from '../../src/protocol/answers.ts';
import { Swatch } from '../controls.tsx';
import { findLabelColour, formatShare } from '../format.ts';
import { countsAllScans, goTo, other } from '../state/place.ts';
import { session } from '../state/session.ts';
import { allLabels, MAX_SCORED_SCANS, view } from '../state/view.ts';
import { work } from '../state/work.ts';
import { Fit } from './fit.tsx';

function ScoreTable({ scores: { arms, rows } }: { scores: Scores }): JSX.Element {
  const hasSeveralScans = new Set(rows.map(({ scan }) => scan)).size > 1;
  const nameScan = (id: string): string => `${session.value.scans.find((each) => each.id === id)?.title}, `;
  return (
    <div class="scrolls">
      <table class="scores">
        <thead>
          <tr>
            <th>Removed</th>
            <th>Gates</th>
            <th>Yours</th>
            <th>The other</th>
          </tr>
        </thead>
        <tbody>
          {(
            [
              ['Weather lost', 'weatherLost'],
              ['Other echo removed', 'nonWeatherRemoved'],
            ] as const
          ).map(([title, key]) => (
            <tr key={key} class="total">
              <td>{title}</td>
              <td />
              {arms.map((arm, place) => (
                <td key={place}>{formatShare(arm[key])}</td>
              ))}
            </tr>
          ))}
          {rows.map((row) => (
            <tr key={`${row.scan} ${row.sweep} ${row.name}`}>
              <td>
                <button type="button" class="link" onClick={() => goTo(row.scan, row.sweep)}>
                  <Swatch colour={findLabelColour(row.class)} />
                  {row.name}
                </button>
                <span class="note">{` ${hasSeveralScans ? nameScan(row.scan) : ''}sweep ${row.sweep}`}</span>
              </td>
              <td>{groupedDigits(row.gates)}</td>
              {row.removed.map((share, place) => (
                <td key={place}>{formatShare(share)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Compare(): JSX.Element {
  const { pipelines, ruleSets } = session.value;
  const scores = view.value?.scores;
  const labelledCount = allLabels.value.length;
  return (
    <aside>
      <section aria-label="Scores">
        <div class="row">
          <label class="row grow">
            <h2>Yours against</h2>
            <select
              class="grow"
              value={other.value}
              onChange={(event) => {
                other.value = event.currentTarget.value;
              }}
            >
              <option value="">{`${work.value.source}, without your edits`}</option>
              {Object.entries({ Pipelines: pipelines, 'Rule sets': ruleSets }).map(([label, sources]) => (
                <optgroup key={label} label={label}>
                  {sources.map((source) => (
                    <option key={source}>{source}</option>
                  ))}
                </optgroup>
              ))}
            </select>
          </label>
          {labelledCount > 1 && (
            <label class="check">
              <input
                type="checkbox"
                checked={countsAllScans.value}
                onChange={(event) => {
                  countsAllScans.value = event.currentTarget.checked;
                }}
              />
              {`${labelledCount > MAX_SCORED_SCANS ? 'Fit on' : 'Use'} all ${labelledCount} labelled scans`}
            </label>
          )}
        </div>
        {scores ? (
          <ScoreTable scores={scores} />
        ) : (
          <p class="note">Label some regions, and both are scored on them here.</p>
        )}
      </section>
      <Fit />
    </aside>
  );
}
