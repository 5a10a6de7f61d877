import {
  type Decision,
  emptyValues,
  type Field,
  firstField,
  MARGIN_OUTPUT,
  type ResultSweep,
} from '@echosift/core';
import type { Choice, Plan, ResolvedPipeline } from '@echosift/core/engine';
import {
  type Classifier,
  findClassifiers,
  findClassOutput,
  findCleanedOutput,
  findFittableClassifiers,
} from '../plan/scored-outputs.ts';

/** No field of a file has these names, so none is renamed to make room for them. */
const CLASSES = 'the classes';
const MARGIN = 'the margin';
const CLEANED = 'the cleaned reflectivity';
const REFLECTIVITY_NAMES = ['DBZH', 'DBTH'];

/**
 * How much of a pipeline is computed: its classes; those and its cleaned reflectivity; or no more than
 * the classifier that is to be fitted.
 */
export type ArmExtent = 'classes' | 'cleaned' | 'fittable';

/** What one arm made of one sweep. */
export interface ArmResult {
  readonly classes?: Field;
  readonly margin?: Field;
  /** Reflectivity without the removed echo. */
  readonly cleaned?: Field;
  /** The inputs and outputs of the arm's last classifier. */
  readonly decision?: Decision;
}

function chooseOutput({ node, step }: Classifier, output: string): Choice {
  return [{ node, output, port: step.outputs[output], text: `${node.name}.${output}` }];
}

/** A classifier that has no file yet cannot run. A fit needs only its inputs, so it is made to give no classes. */
function skipIfUnfitted(classifier: Classifier): Classifier {
  const { node, step } = classifier;
  if (!node.work || node.options[step.fitter?.option ?? ''] !== undefined) return classifier;
  const idle: Classifier['step'] = {
    ...step,
    run(_inputs, { geometry }) {
      const values = emptyValues(geometry.rayCount * geometry.gateCount);
      return Object.fromEntries(
        Object.keys(step.outputs).map((name) => [name, { values, unit: '1', classes: [] }]),
      );
    },
  };
  return { node: { ...node, key: `unfitted ${node.key}`, work: { ...node.work, step: idle } }, step: idle };
}

function chooseOutputs(plan: Plan, extent: ArmExtent): Record<string, Choice | undefined> {
  if (extent === 'fittable') {
    const [fittable] = findFittableClassifiers(plan).slice(-1);
    const { outputs } = fittable.step;
    const [classOutput] = Object.keys(outputs).filter((name) => outputs[name].type === 'classes');
    return { [CLASSES]: chooseOutput(skipIfUnfitted(fittable), classOutput) };
  }
  const classifier = findClassifiers(plan).at(-1);
  return {
    [CLASSES]: findClassOutput(plan),
    [MARGIN]: classifier && chooseOutput(classifier, MARGIN_OUTPUT),
    [CLEANED]: extent === 'cleaned' ? findCleanedOutput(plan) : undefined,
  };
}

/** The pipeline with only the outputs that are scored, so that no other step runs. */
export function trimPipeline(pipeline: ResolvedPipeline, extent: ArmExtent): ResolvedPipeline {
  return {
    ...pipeline,
    plan(band) {
      const plan = pipeline.plan(band);
      const outputs = new Map<string, Choice>();
      for (const [name, choice] of Object.entries(chooseOutputs(plan, extent)))
        if (choice) outputs.set(name, choice);
      const mask = extent === 'cleaned' ? plan.mask : undefined;
      if (!mask) return { ...plan, carry: undefined, mask, outputsOnly: false, outputs };
      // The mask finds its classes, and any reflectivity that the pipeline makes, by their own names.
      for (const [name, choice] of plan.outputs)
        if (name === mask.by || REFLECTIVITY_NAMES.includes(name)) outputs.set(name, choice);
      return { ...plan, mask: { ...mask, also: [] }, outputsOnly: false, outputs };
    },
  };
}

export function readArmResult(sweep: ResultSweep): ArmResult {
  const { fields, decisions, maskedBy } = sweep;
  return {
    classes: fields.get(CLASSES),
    margin: fields.get(MARGIN),
    cleaned: maskedBy === undefined ? fields.get(CLEANED) : firstField(sweep, ...REFLECTIVITY_NAMES),
    decision: decisions.at(-1),
  };
}

/** The fields that a plan reads, in lower case. Of a list such as `[DBTH, DBZH]`, only the first that is there counts. */
export function listFieldsRead({ outputs }: Plan, present: readonly string[]): string[] {
  const isPresent = (field: string): boolean =>
    present.some((name) => name.toLowerCase() === field.toLowerCase());
  const waiting = new Set([outputs.get(CLASSES) ?? []]);
  const read: string[] = [];
  for (const choice of waiting) {
    const taken = choice.find(({ field }) => field === undefined || isPresent(field));
    if (taken?.field) read.push(taken.field.toLowerCase());
    for (const upstream of taken?.node.inputs.values() ?? []) waiting.add(upstream);
  }
  return read;
}
