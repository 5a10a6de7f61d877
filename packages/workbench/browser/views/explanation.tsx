import type { Reading } from '@echosift/study/explain-gate';
import type { JSX } from 'preact';
import { DataTable } from '../controls.tsx';
import { formatCell } from '../format.ts';
import { heldPoint } from '../state/place.ts';
import { view } from '../state/view.ts';

function Readings({ readings }: { readings: Readonly<Record<string, Reading>> }): JSX.Element {
  return (
    <DataTable
      rows={Object.entries(readings).map(([name, { value, unit }]) => [name, `${formatCell(value)} ${unit}`])}
    />
  );
}

/** How the held gate got its class. It follows the user's edits. */
export function Explanation(): JSX.Element | null {
  const explanation = heldPoint.value && view.value?.explanation;
  if (!explanation) return null;
  const { ray, gate, azimuthDeg, elevationDeg, rangeM, steps, outputs } = explanation;
  const release = (): void => {
    heldPoint.value = undefined;
  };
  return (
    <section class="explanation" aria-label="Gate">
      <header class="row">
        <h2>{`${azimuthDeg.toFixed(1)}°, ${(rangeM / 1000).toFixed(2)} km`}</h2>
        <button type="button" class="quiet" aria-label="Close the gate" title="Esc" onClick={release}>
          ✕
        </button>
      </header>
      <p class="note">{`ray ${ray}, gate ${gate}, elevation ${elevationDeg.toFixed(1)}°`}</p>
      {steps.map(({ step, inputs, tables, verdict }) => (
        <div key={step} class="stack">
          {verdict && <p class="verdict">{steps.length > 1 ? `${step}: ${verdict}` : verdict}</p>}
          {tables?.map((table) => <DataTable key={table.columns.join()} {...table} />) ?? (
            <Readings readings={inputs} />
          )}
        </div>
      ))}
      <h3>At this gate</h3>
      <Readings readings={outputs} />
    </section>
  );
}
