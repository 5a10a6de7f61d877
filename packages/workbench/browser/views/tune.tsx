import type { JSX } from 'preact';
import { Segments } from '../controls.tsx';
import {
  arm,
  isModelEdited,
  isPipelineEdited,
  isRuleSet,
  modelText,
  pipelineText,
  setModel,
  setModelText,
  setPipelineText,
} from '../state/documents.ts';
import { tuneMode } from '../state/place.ts';
import { work } from '../state/work.ts';
import { Curves } from '../tune/curves.tsx';
import { Editor } from '../tune/editor.tsx';

function revert(): void {
  const { pipeline, model } = arm.value ?? {};
  if (tuneMode.value === 'Pipeline') setPipelineText(pipeline?.text ?? '');
  else if (model) setModel({ origin: model.origin, text: model.text });
}

function Body(): JSX.Element | null {
  if (!arm.value) return null;
  if (tuneMode.value === 'Pipeline')
    return (
      <Editor
        key={work.value.source}
        kind="pipeline"
        label="Pipeline text"
        text={pipelineText.value ?? ''}
        onChange={setPipelineText}
      />
    );
  if (tuneMode.value === 'Curves' || !isRuleSet.value) return <Curves />;
  return (
    <Editor
      key={arm.value.model?.origin}
      kind="model"
      label="Rule set text"
      text={modelText.value ?? ''}
      onChange={setModelText}
    />
  );
}

export function Tune(): JSX.Element {
  return (
    <aside>
      <div class="row">
        <Segments
          label="What to edit"
          choices={['Curves', 'Rule set', 'Pipeline'] as const}
          value={tuneMode.value}
          disabled={isRuleSet.value ? [] : ['Rule set']}
          onChange={(mode) => {
            tuneMode.value = mode;
          }}
        />
        <span class="grow" />
        <button
          type="button"
          disabled={!(tuneMode.value === 'Pipeline' ? isPipelineEdited : isModelEdited).value}
          onClick={revert}
        >
          Discard edits
        </button>
      </div>
      <Body />
    </aside>
  );
}
