// The two texts that the user edits: the pipeline, and the file that its classifier reads.
import { computed } from '@preact/signals';
import type { Work } from '../../src/protocol/stored-work.ts';
import { view } from './view.ts';
import { changeWork, work } from './work.ts';

/** Absent while the answer is still that for another pipeline. */
export const arm = computed(() =>
  view.value?.asked.draft.source === work.value.source ? view.value.arm : undefined,
);

export const pipelineText = computed(
  () => work.value.pipelines[work.value.source] ?? arm.value?.pipeline.text,
);
export const isPipelineEdited = computed(() => !!arm.value && pipelineText.value !== arm.value.pipeline.text);

export function setPipelineText(text: string, gesture?: unknown): void {
  const { source, pipelines } = work.value;
  const { [source]: _, ...others } = pipelines;
  changeWork(
    { pipelines: text === arm.value?.pipeline.text ? others : { ...others, [source]: text } },
    gesture,
  );
}

export const modelDraft = computed(() =>
  work.value.models.find(({ origin }) => origin === arm.value?.model?.origin),
);
export const modelText = computed(() => modelDraft.value?.text ?? arm.value?.model?.text);
export const isRuleSet = computed(() => !!arm.value?.model?.isRuleSet && !modelDraft.value?.isTrees);
export const modelNoun = computed(() => (isRuleSet.value ? 'rule set' : 'model'));
/** It differs from the file that the pipeline names. */
export const isModelEdited = computed(() => modelText.value !== arm.value?.model?.text);
export const isModelUnsaved = computed(
  () => isModelEdited.value && modelDraft.value?.saved?.text !== modelText.value,
);

export function setModel(model: Work['models'][number], gesture?: unknown): void {
  const others = work.value.models.filter(({ origin }) => origin !== model.origin);
  const isOriginal = model.origin === arm.value?.model?.origin && model.text === arm.value.model.text;
  changeWork({ models: isOriginal ? others : [...others, model] }, gesture);
}

export function setModelText(text: string, gesture?: unknown): void {
  const origin = arm.value?.model?.origin;
  if (origin !== undefined && text !== modelText.value)
    setModel({ ...modelDraft.value, origin, text }, gesture);
}
