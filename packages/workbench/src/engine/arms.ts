import { join, resolve } from 'node:path';
import { SettingsError } from '@echosift/core';
import { describeFault, type StepNode } from '@echosift/core/engine';
import { fileKind } from '@echosift/runner/file-kinds';
import { findPlacement } from '@echosift/study/plan/place-model';
import { findFittableClassifiers } from '@echosift/study/plan/scored-outputs';
import type { ArmView, EditorFault, GraphStep } from '../protocol/answers.ts';
import type { Draft, ModelDraft } from '../protocol/requests.ts';
import { openModel, openPipeline } from './originals.ts';
import type { Loaded, Pipelines } from './pipelines.ts';

export const TREES = 'trees/classify';
/** What messages call the user's rule set or model. */
const UNSAVED_MODEL = 'unsaved draft';

/** The pipeline as the user has edited it. */
export interface DraftArm {
  readonly view: ArmView;
  /** Absent after a fault. */
  readonly loaded?: Loaded;
  /** The user's version of the classifier's file, if there is one. */
  readonly modelDraft?: ModelDraft;
}

export async function resolveDraft(pipelines: Pipelines, draft: Draft): Promise<DraftArm> {
  const { path, ...pipeline } = await openPipeline(pipelines, draft.source);
  const modelPath = join(pipelines.folders.output, UNSAVED_MODEL);
  const drafts = { [path]: draft.text ?? pipeline.text };
  let arm: DraftArm = { view: { pipeline, faults: [], settings: [] } };
  try {
    const plain = await pipelines.resolve({ source: path, drafts });
    const found = findFittableClassifiers(plain.pipeline.plan()).at(-1);
    const model = found && openModel(pipelines, plain, found);
    const modelDraft = draft.models.find(({ origin }) => origin === model?.origin);
    arm = { view: { ...describeArm(plain), pipeline, model }, modelDraft };
    if (!modelDraft || !found) return { ...arm, loaded: plain };
    const { name } = found.node;
    const option = modelDraft.isTrees ? 'model' : found.step.fitter?.option;
    const loaded = await pipelines.resolve({
      source: path,
      drafts: { ...drafts, [modelPath]: modelDraft.text },
      settings: [
        ...(modelDraft.isTrees ? [`${name}.use=${TREES}`] : []),
        `${name}.${option}=${JSON.stringify(modelPath)}`,
      ],
    });
    return { view: { ...describeArm(loaded), pipeline, model }, modelDraft, loaded };
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    const faults = error.faults.map(({ at, message }): EditorFault => {
      const { line, column } = at;
      if (resolve(at.file) === modelPath) return { document: 'model', line, column, message };
      if (resolve(at.file) === path) return { document: 'pipeline', line, column, message };
      return { document: 'pipeline', message: describeFault({ at, message }) };
    });
    return { ...arm, view: { ...arm.view, faults } };
  }
}

/** A pipeline as it is saved. A rule set goes into the draft's source if that has its inputs, as in `compare`. */
export async function resolveOther(pipelines: Pipelines, source: string, draft: Draft): Promise<Loaded> {
  const known = await pipelines.resolve({ source }).catch((error: unknown) => error as Error);
  if (!(known instanceof Error)) return known;
  const host = pipelines.createHost({});
  const { kind, document } = fileKind(host, source);
  if (kind !== 'rules') throw known;
  const { radar, plugins } = pipelines.command;
  const preferred = [{ pipeline: draft.source, radar, plugins }];
  const { order, setting } = await findPlacement(host, { source, document, extraSettings: [] }, preferred);
  return pipelines.resolve({ source: order.pipeline, settings: [setting] });
}

function describeArm({ pipeline, commandSettings }: Loaded): Omit<ArmView, 'pipeline'> {
  const plan = pipeline.plan();
  const { node, step } = findFittableClassifiers(plan).at(-1) ?? {};
  const option = step?.fitter?.option ?? '';
  return {
    faults: [],
    settings: commandSettings,
    steps: plan.nodes.map(describeStep),
    classifier: node && {
      step: node.name,
      use: node.use,
      option,
      overrides: Object.keys(node.options).filter((key) => key !== option),
      threshold: node.options.threshold === undefined ? undefined : Number(node.options.threshold),
    },
  };
}

function describeStep({ name, use, inputs, work }: StepNode): GraphStep {
  const ports = Object.entries(work?.step.outputs ?? {});
  const [field] = ports.find(([, { type }]) => type !== 'scan') ?? [];
  return {
    name,
    use,
    reads: [...new Set([...inputs.values()].flat().map(({ node }) => node.name))],
    outputs: ports.map(([output]) => output),
    picture: field && `step:${name}.${field}`,
  };
}
