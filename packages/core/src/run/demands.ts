import { type Choice, listUpstreamSteps, type StepNode } from '../pipeline/plan.ts';

/** What will be asked of an evaluation on each selected sweep. */
export interface Demands {
  readonly choices: readonly Choice[];
  /** Steps whose inputs will be asked for. */
  readonly inputsOf: readonly StepNode[];
}

/** The steps that the demands lead to, each after those that it reads, and identical ones once. */
export function listSteps(demands: Demands): StepNode[] {
  const nodes = listUpstreamSteps(listChoices(demands));
  return nodes.filter((node, place) => nodes.findIndex(({ key }) => key === node.key) === place);
}

/** The outputs that anything reads, by the step's key. They are the same on every sweep. */
export function findWantedOutputs(demands: Demands): Map<string, Set<string>> {
  const inner = listSteps(demands).flatMap(({ inputs }) => [...inputs.values()]);
  const wanted = new Map<string, Set<string>>();
  for (const { node, output } of [...listChoices(demands), ...inner].flat())
    wanted.set(node.key, (wanted.get(node.key) ?? new Set<string>()).add(output));
  return wanted;
}

export function readsNeighbours({ work, inputs }: StepNode): boolean {
  return [...inputs.keys()].some((name) => work?.step.inputs[name].from);
}

function listChoices({ choices, inputsOf }: Demands): Choice[] {
  return [...choices, ...inputsOf.flatMap(({ inputs }) => [...inputs.values()])];
}
