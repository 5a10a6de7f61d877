import type { JSX } from 'preact';
import type { ArmScore, Notice } from '../src/protocol/answers.ts';
import { formatShare } from './format.ts';
import { other, tab, tuneMode } from './state/place.ts';
import { session, trouble } from './state/session.ts';
import { isWaiting, view } from './state/view.ts';
import { work } from './state/work.ts';

/** Half of the last digit that is shown. */
const MIN_CHANGE = 0.0005;

function Score({
  title,
  measure,
  better,
}: {
  title: string;
  measure: keyof ArmScore;
  better: 1 | -1;
}): JSX.Element {
  const [own, base] = view.value?.scores?.arms.map((arm) => arm[measure]) ?? [];
  const change = typeof own === 'number' && typeof base === 'number' ? own - base : 0;
  return (
    <span class="score">
      {title}
      <output aria-label={title}>{formatShare(own)}</output>
      {Math.abs(change) >= MIN_CHANGE && (
        <span
          class={change * better > 0 ? 'better' : 'worse'}
          title={`Against ${other.value || `${work.value.source} without your edits`}`}
        >
          {`${change > 0 ? '+' : '−'}${Math.abs(100 * change).toFixed(1)}`}
        </span>
      )}
    </span>
  );
}

/** What has failed. A fault is left to the editor while that is open. */
export function Failures(): JSX.Element {
  const { notices = [], arm } = view.value ?? {};
  const open =
    tab.value === 'Tune' && { Curves: '', 'Rule set': 'model', Pipeline: 'pipeline' }[tuneMode.value];
  const faults = (arm?.faults ?? [])
    .filter(({ document }) => document !== open)
    .map(
      ({ document, line, message }) =>
        `${document === 'model' ? 'Rule set' : 'Pipeline'}${line ? `, line ${line}` : ''}: ${message}`,
    );
  const errors = notices.filter(({ level }) => level === 'error').map(({ text }) => text);
  return (
    <div class="failures" role="alert">
      {[trouble.value ?? [], faults, errors].flat().map((text) => (
        <p key={text} class="notice error">
          {text}
        </p>
      ))}
    </div>
  );
}

function Warnings(): JSX.Element {
  const notices: Notice[] = [...(view.value?.notices ?? []), ...session.value.notices].filter(
    ({ level }) => level !== 'error',
  );
  const [first] = notices;
  if (!first) return <span class="grow" />;
  return (
    <details class="warnings grow">
      <summary>
        <span class="badge unsaved">{notices.length}</span> {first.text}
      </summary>
      <div>
        {notices.map(({ level, text }) => (
          <p key={text} class={`notice ${level}`}>
            {text}
          </p>
        ))}
      </div>
    </details>
  );
}

export function Footer(): JSX.Element {
  const stepsRun = view.value?.stepsRun ?? [];
  const scanCount = new Set(view.value?.scores?.rows.map(({ scan }) => scan)).size;
  return (
    <footer>
      {view.value?.scores ? (
        <>
          <Score title="Weather lost" measure="weatherLost" better={-1} />
          <Score title="Other echo removed" measure="nonWeatherRemoved" better={1} />
          {scanCount > 1 && <span class="note score">{`on ${scanCount} scans`}</span>}
        </>
      ) : (
        <span class="note">Scores appear here once you label some regions.</span>
      )}
      <Warnings />
      <span class="note steps-run">
        {stepsRun.length > 0 &&
          `Ran ${stepsRun.length > 4 ? `${stepsRun.length} steps` : stepsRun.join(', ')}`}
      </span>
      <span class={`spinner ${isWaiting.value ? 'turning' : ''}`} />
    </footer>
  );
}
