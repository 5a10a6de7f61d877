import type { Field } from '@echosift/model';
import { isClassifier } from '../contracts/classifier.ts';
import type { Decision } from '../contracts/writer.ts';
import { type Choice, listUpstreamSteps, type Plan, type StepNode } from '../pipeline/plan.ts';
import { getOutputPorts } from '../pipeline/references.ts';
import type { StepCall } from './evaluation.ts';
import { isField } from './port-values.ts';
import type { SweepVisit } from './walk-sweeps.ts';

/** A step that decides the classes of one of the pipeline's outputs. */
export interface Decider {
  readonly output: string;
  readonly node: StepNode;
  readonly outputs: ReadonlyMap<string, Choice>;
}

/** For each field of classes: the classifiers and steps with `explain` upstream of it, else the step that gives it. */
export function findDeciders(plan: Plan): Decider[] {
  return [...plan.outputs].flatMap(([output, choice]) => {
    if (choice[0].port.type !== 'classes') return [];
    const explainers = listUpstreamSteps([choice]).filter(
      ({ work }) => work?.step.explain || isClassifier(work?.step),
    );
    return (explainers.length > 0 ? explainers : [choice[0].node]).map((node) => {
      const ports = Object.entries(getOutputPorts(node));
      const outputs = ports.map(([name, port]): [string, Choice] => [
        name,
        [{ node, output: name, port, text: `${node.name}.${name}` }],
      ]);
      return { output, node, outputs: new Map(outputs) };
    });
  });
}

/** Those of the choices that are fields on this sweep. */
export async function collectFields(
  { evaluation, index }: SweepVisit,
  choices: ReadonlyMap<string, Choice>,
): Promise<Map<string, Field>> {
  const fields = new Map<string, Field>();
  for (const [name, choice] of choices) {
    const value = await evaluation.valueOf(choice, index);
    if (isField(value)) fields.set(name, value);
  }
  return fields;
}

/** A decider that was skipped on this sweep gives none. */
export async function collectDecisions(visit: SweepVisit, deciders: readonly Decider[]): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const { output, node, outputs: choices } of deciders) {
    const outputs = await collectFields(visit, choices);
    if (outputs.size === 0) continue;
    const call = await visit.evaluation.prepareCall(node, visit.index);
    const inputs = new Map<string, Field>();
    for (const name of node.inputs.keys()) {
      const value = call?.inputs[name];
      if (isField(value)) inputs.set(name, value);
    }
    decisions.push({ output, step: node.name, inputs, outputs, explain: bindExplain(node, call) });
  }
  return decisions;
}

/** A function of its own, so that a decision that is kept does not keep the evaluation alive. */
function bindExplain({ work }: StepNode, call: StepCall | undefined): Decision['explain'] {
  return (gateIndex) => call && work?.step.explain?.(call.inputs, gateIndex, call.context);
}
