import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { FitEvent } from '../../src/protocol/answers.ts';
import { DataTable } from '../controls.tsx';
import { arm, isRuleSet, modelDraft, setModel } from '../state/documents.ts';
import { countsAllScans } from '../state/place.ts';
import { describeError, followFit } from '../state/server.ts';
import { allLabels, draft, labels } from '../state/view.ts';

/** These outlive the view, so that a fit goes on while the user looks elsewhere. */
const latest = signal<FitEvent>();
const running = signal<AbortController>();
const maxWeatherLost = signal<number>();

const WEATHER_LIMITS_PERCENT = [1, 2, 5, 10];

const listLabels = (): typeof labels.value => (countsAllScans.value ? allLabels : labels).value;

async function fit(asTrees: boolean): Promise<void> {
  const origin = arm.value?.model?.origin ?? '';
  const isTrees = asTrees || modelDraft.value?.isTrees;
  const stop = new AbortController();
  [running.value, latest.value] = [stop, { stage: 'Starting', shareDone: 0 }];
  try {
    for await (const event of followFit(
      { draft: draft.value, labels: listLabels(), asTrees, maxWeatherLost: maxWeatherLost.value },
      stop.signal,
    )) {
      latest.value = event;
      if ('text' in event) setModel({ origin, text: event.text, isTrees });
    }
  } catch (error) {
    latest.value = stop.signal.aborted ? undefined : { error: describeError(error) };
  }
  running.value = undefined;
}

function Outcome({ event }: { event: FitEvent }): JSX.Element {
  if ('error' in event)
    return (
      <p class="notice error" role="alert">
        {event.error}
      </p>
    );
  if ('stage' in event)
    return (
      <label class="row">
        {event.stage}
        <progress class="grow" value={event.shareDone} />
      </label>
    );
  return (
    <div class="stack" role="status">
      {event.tables.map((table) => (
        <div key={table.columns[0]}>
          <DataTable {...table} />
          <p class="note">{`${table.note ?? ''} The fit is now your classifier, and Undo takes it back.`}</p>
        </div>
      ))}
      {event.warnings.map((text) => (
        <p key={text} class="notice warning">
          {text}
        </p>
      ))}
    </div>
  );
}

export function Fit(): JSX.Element {
  const classes = listLabels().flatMap(({ regions }) => regions.map((region) => region.class));
  const hasBoth = classes.includes('weather') && classes.some((name) => name !== 'weather');
  const lack = arm.value?.model
    ? !hasBoth && 'Label some weather and some other echo first.'
    : 'This pipeline has no classifier to fit.';
  const stop = running.value;
  return (
    <section aria-label="Fit">
      <div class="row">
        <h2>Learn</h2>
        <select
          aria-label="Most weather to lose"
          value={maxWeatherLost.value ?? ''}
          onChange={({ currentTarget }) => {
            maxWeatherLost.value = Number(currentTarget.value) || undefined;
          }}
        >
          <option value="">for the best skill</option>
          {WEATHER_LIMITS_PERCENT.map((percent) => (
            <option key={percent} value={percent / 100}>{`losing up to ${percent} % of weather`}</option>
          ))}
        </select>
        <span class="grow" />
        {stop ? (
          <button type="button" onClick={() => stop.abort()}>
            Stop
          </button>
        ) : (
          <>
            <button type="button" class="primary" disabled={!!lack} onClick={() => fit(false)}>
              {isRuleSet.value ? 'Fit the rule set' : 'Fit the model'}
            </button>
            {isRuleSet.value && (
              <button type="button" disabled={!!lack} onClick={() => fit(true)}>
                Fit trees
              </button>
            )}
          </>
        )}
      </div>
      {latest.value ? (
        <Outcome event={latest.value} />
      ) : (
        <p class="note">
          {lack ||
            'A fit to the labels takes the place of your classifier, on the same inputs. It is also scored on labels that it did not see.'}
        </p>
      )}
    </section>
  );
}
