import { type Field, freeName, type Sweep } from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import { port } from '../contracts/ports.ts';
import type { ResultSweep } from '../contracts/writer.ts';
import { maskSweep } from '../mask/mask-sweep.ts';
import type { Choice, Plan } from '../pipeline/plan.ts';
import { collectDecisions, collectFields, type Decider } from './decisions.ts';
import type { Demands } from './demands.ts';
import type { SweepVisit } from './walk-sweeps.ts';

/** What one pipeline is to give on each sweep. */
export interface ResultRequest {
  readonly plan: Plan;
  readonly deciders: readonly Decider[];
}

/** All that `assembleResult` asks of an evaluation. */
export function listDemands(requests: readonly ResultRequest[]): Demands {
  const deciders = requests.flatMap((request) => request.deciders);
  return {
    choices: [
      ...requests.flatMap(({ plan }) => [chooseBaseSweep(plan), ...plan.outputs.values()]),
      ...deciders.flatMap(({ outputs }) => [...outputs.values()]),
    ],
    inputsOf: deciders.map(({ node }) => node),
  };
}

/** The sweep with every property that it was read with, and the pipeline's outputs among its fields. */
export async function assembleResult(
  { plan, deciders }: ResultRequest,
  visit: SweepVisit,
  handle: ScanHandle,
): Promise<ResultSweep> {
  const { evaluation, index } = visit;
  const choice = chooseBaseSweep(plan);
  const carried = (await evaluation.valueOf(choice, index)) as Sweep;
  const read = (await evaluation.valueOf(choice.slice(-1), index)) as Sweep;
  const outputs = await collectFields(visit, plan.outputs);
  const fields = combineFields(carried.fields, outputs, plan.outputsOnly ? undefined : handle);
  const result = {
    ...read,
    index,
    ...(plan.outputsOnly ? { fields: outputs, unmasked: fields } : { fields }),
    iq: carried.iq,
    outputs: [...outputs.keys()],
    decisions: await collectDecisions(visit, deciders),
  };
  return plan.mask ? maskSweep(result, plan.mask) : result;
}

/** The sweep that `carry` names, or else the one that was read. */
function chooseBaseSweep({ carry, reader }: Plan): Choice {
  const read = { node: reader, output: 'scan', port: port.scan(), text: reader.name };
  return carry ? [carry, read] : [read];
}

/** A field that was read and has the name of an output is kept under another. */
function combineFields(
  read: Sweep['fields'],
  outputs: Sweep['fields'],
  handle?: ScanHandle,
): Map<string, Field> {
  const fields = new Map<string, Field>();
  const taken = { has: (name: string): boolean => read.has(name) || outputs.has(name) || fields.has(name) };
  for (const [name, field] of read) {
    const clashes = outputs.has(name) && outputs.get(name) !== field;
    const keptName = clashes ? freeName(`${name}_IN`, taken) : name;
    if (clashes) handle?.warn(`the input has a field ${name} too; it is kept as ${keptName}`);
    fields.set(keptName, field);
  }
  for (const [name, field] of outputs) fields.set(name, field);
  return fields;
}
