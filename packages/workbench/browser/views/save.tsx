import { batch, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { ListedScan, SaveAnswer } from '../../src/protocol/answers.ts';
import type { SaveRequest } from '../../src/protocol/requests.ts';
import {
  arm,
  isModelEdited,
  isModelUnsaved,
  isPipelineEdited,
  isRuleSet,
  modelDraft,
  modelNoun,
} from '../state/documents.ts';
import { ask, describeError } from '../state/server.ts';
import { fetchSession, session } from '../state/session.ts';
import { draft } from '../state/view.ts';
import { getRegions, hasUnsavedRegions, work } from '../state/work.ts';

type Saved = Extract<SaveAnswer, { text: string }>;

interface SaveProps {
  readonly title: string;
  readonly noun: string;
  readonly name: string;
  readonly state: 'unsaved' | 'saved' | 'unchanged';
  request(name: string): SaveRequest;
  onSaved(saved: Saved): void;
}

/** A file's name and its button. It asks before a file is replaced. */
function SaveCard({ title, noun, name, state, request, onSaved }: SaveProps): JSX.Element {
  const typedName = useSignal<string>();
  const question = useSignal<Exclude<SaveAnswer, Saved>>();
  const failure = useSignal('');
  async function save(replace?: string): Promise<void> {
    [question.value, failure.value] = [undefined, ''];
    try {
      const answer = await ask<SaveAnswer>('/save', { ...request(typedName.value ?? name), replace });
      if ('existing' in answer) question.value = answer;
      else {
        const listed = await fetchSession();
        batch(() => {
          session.value = listed;
          onSaved(answer);
        });
      }
    } catch (error) {
      failure.value = describeError(error);
    }
  }
  const asked = question.value;
  return (
    <section aria-label={title}>
      <div class="row">
        <h2>{title}</h2>
        <span class={`badge ${state}`}>{state}</span>
      </div>
      <form
        class="row"
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        <input
          class="grow"
          aria-label={`File for the ${noun}`}
          spellcheck={false}
          value={typedName.value ?? name}
          onInput={(event) => {
            [typedName.value, question.value] = [event.currentTarget.value, undefined];
          }}
        />
        <button type="submit" class={state === 'unsaved' ? 'primary' : ''}>{`Save ${noun}`}</button>
      </form>
      {asked && (
        <div class="notice warning row" role="alert">
          <span class="grow">{`${asked.path} exists.`}</span>
          <button type="button" onClick={() => save(asked.existing)}>
            Replace it
          </button>
          <button
            type="button"
            onClick={() => {
              question.value = undefined;
            }}
          >
            Cancel
          </button>
        </div>
      )}
      {failure.value && (
        <p class="notice error" role="alert">
          {failure}
        </p>
      )}
    </section>
  );
}

export function SaveRegions({
  scan,
  title = 'Regions file',
}: {
  scan: ListedScan;
  title?: string;
}): JSX.Element {
  return (
    <SaveCard
      key={scan.id}
      title={title}
      noun="regions"
      name={scan.regionsName}
      state={hasUnsavedRegions(scan.id) ? 'unsaved' : 'saved'}
      request={(name) => ({ kind: 'regions', name, scan: scan.id, regions: getRegions(scan.id) })}
      onSaved={() => {}}
    />
  );
}

export function SaveModel(): JSX.Element | null {
  const original = arm.value?.model;
  if (!original) return null;
  const { origin } = original;
  const isTrees = modelDraft.value?.isTrees;
  const note = ({ name, path, text, realPath }: Saved): void => {
    const others = work.value.models.filter((each) => each.origin !== origin);
    // Once it has replaced the file that the pipeline names, there is no draft left.
    const isInPlace = origin === realPath;
    work.value = {
      ...work.value,
      models: isInPlace ? others : [...others, { origin, text, isTrees, saved: { name, path, text } }],
    };
  };
  return (
    <SaveCard
      key={`${origin} ${isTrees}`}
      title={isRuleSet.value ? 'Rule set' : 'Model'}
      noun={modelNoun.value}
      name={modelDraft.value?.saved?.name ?? (isTrees ? 'my-model.json' : original.name)}
      state={isModelUnsaved.value ? 'unsaved' : modelDraft.value?.saved ? 'saved' : 'unchanged'}
      request={(name) => ({ kind: 'model', name, draft: draft.value })}
      onSaved={note}
    />
  );
}

/** The saved pipeline names the saved rule set or model, and the work goes on from it. */
export function SavePipeline(): JSX.Element | null {
  if (!arm.value) return null;
  const modelPath = isModelEdited.value && !isModelUnsaved.value ? modelDraft.value?.saved?.path : undefined;
  const open = ({ path }: Saved): void => {
    const { source, pipelines, models } = work.value;
    const { [source]: _old, [path]: _new, ...others } = pipelines;
    // A setting of the command line may still hold over the file that the pipeline now names.
    const { settings = [], classifier } = arm.value ?? {};
    const isOverruled = settings.some((setting) =>
      setting.startsWith(`${classifier?.step}.${classifier?.option}=`),
    );
    const left =
      modelPath === undefined || isOverruled ? models : models.filter((each) => each !== modelDraft.value);
    work.value = { ...work.value, source: path, pipelines: others, models: left };
  };
  return (
    <SaveCard
      key={work.value.source}
      title="Pipeline"
      noun="pipeline"
      name={arm.value.pipeline.name}
      state={isPipelineEdited.value ? 'unsaved' : /\.ya?ml$/i.test(work.value.source) ? 'saved' : 'unchanged'}
      request={(name) => ({ kind: 'pipeline', name, draft: draft.value, modelPath })}
      onSaved={open}
    />
  );
}
