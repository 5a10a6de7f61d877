import type { Field } from '@echosift/model';
import type { Decision } from '../contracts/writer.ts';
import { type Choice, type Plan, type StepNode, upstreamOf } from '../pipeline/plan.ts';
import { outputsOf } from '../pipeline/references.ts';
import type { Evaluation } from './evaluation.ts';
import { isField } from './port-values.ts';

/** A step that decides the classes of one of the pipeline's outputs. */
export interface Decider {
  readonly output: string;
  readonly node: StepNode;
  readonly outputs: ReadonlyMap<string, Choice>;
}

/** For each field of classes: the steps upstream that can explain themselves, else the step that gives it. */
export function decidersOf(plan: Plan): Decider[] {
  return [...plan.outputs].flatMap(([output, choice]) => {
    if (choice[0].port.type !== 'classes') return [];
    const explainers = upstreamOf([choice]).filter(({ work }) => work?.step.explain);
    return (explainers.length > 0 ? explainers : [choice[0].node]).map((node) => {
      const ports = Object.entries(outputsOf(node));
      const outputs = ports.map(([name, port]): [string, Choice] => [
        name,
        [{ node, output: name, port, text: `${node.name}.${name}` }],
      ]);
      return { output, node, outputs: new Map(outputs) };
    });
  });
}

export function demandsOf({ node, outputs }: Decider): Choice[] {
  return [...node.inputs.values(), ...outputs.values()];
}

/** Those of the choices that are fields on this sweep. */
export async function fieldsOf(
  evaluation: Evaluation,
  choices: ReadonlyMap<string, Choice>,
): Promise<Map<string, Field>> {
  const fields = new Map<string, Field>();
  for (const [name, choice] of choices) {
    const value = await evaluation.valueOf(choice);
    if (isField(value)) fields.set(name, value);
  }
  return fields;
}

/** None for a decider that was skipped on this sweep. */
export async function decisionsOf(evaluation: Evaluation, deciders: readonly Decider[]): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const { output, node, outputs: choices } of deciders) {
    const outputs = await fieldsOf(evaluation, choices);
    if (outputs.size === 0) continue;
    const inputs = await fieldsOf(evaluation, node.inputs);
    const explain = (gateIndex: number): ReturnType<Decision['explain']> =>
      node.work?.step.explain?.(
        Object.fromEntries(inputs),
        gateIndex,
        evaluation.contextFor(new Set(outputs.keys())),
      );
    decisions.push({ output, step: node.name, inputs, outputs, explain });
  }
  return decisions;
}
