import { type ConfiguredClassifier, isClassifier } from '@echosift/core';
import { type Choice, listUpstreamSteps, type Plan, type StepNode } from '@echosift/core/engine';

const CLASS_OUTPUT = 'ECHO_CLASS';
const CLEANED_OUTPUTS = ['DBZH_CLEAN', 'DBZH', 'DBTH'];

export interface Classifier {
  readonly node: StepNode;
  readonly step: ConfiguredClassifier;
}

/** The classes that are scored: ECHO_CLASS, or else the first output that holds classes. */
export function findClassOutput({ outputs }: Plan): Choice | undefined {
  return outputs.get(CLASS_OUTPUT) ?? [...outputs.values()].find(([first]) => first.port.type === 'classes');
}

/** The output that holds reflectivity without the removed echo. */
export function findCleanedOutput({ outputs }: Plan): Choice | undefined {
  return CLEANED_OUTPUTS.map((name) => outputs.get(name)).find((choice) => choice !== undefined);
}

/** The classifiers behind the classes that are scored, each after those that it reads. */
export function findClassifiers(plan: Plan): Classifier[] {
  return listUpstreamSteps([findClassOutput(plan) ?? []]).flatMap((node) => {
    const step = node.work?.step;
    return isClassifier(step) ? [{ node, step }] : [];
  });
}

export function findFittableClassifiers(plan: Plan): Classifier[] {
  return findClassifiers(plan).filter(({ step }) => step.fitter);
}

export function hasCleanedReflectivity(plan: Plan): boolean {
  return plan.mask !== undefined || findCleanedOutput(plan) !== undefined;
}
