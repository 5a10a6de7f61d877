import { InputError, type Sweep } from '@echosift/model';
import { type Choice, type Plan, type StepNode, upstreamOf } from '../pipeline/plan.ts';
import type { NumberedSweep } from './open-scan.ts';
import { fieldOf } from './port-values.ts';

/** `lowest` is the lowest sweep that has the pipeline's inputs. Numbers count from 0, in the file's order. */
export type SweepSelection = 'all' | 'lowest' | readonly number[];

/** The two halves of a split cut are one elevation, though their measured angles differ a little. */
const SAME_ELEVATION_DEG = 0.12;

export async function* selectSweeps(
  sweeps: AsyncIterable<NumberedSweep>,
  selection: SweepSelection,
  plans: readonly Plan[],
  file: string,
): AsyncGenerator<NumberedSweep> {
  if (selection === 'all') yield* sweeps;
  else if (selection === 'lowest') yield* lowestSweep(sweeps, plans);
  else yield* listedSweeps(sweeps, selection, file);
}

async function* listedSweeps(
  sweeps: AsyncIterable<NumberedSweep>,
  indexes: readonly number[],
  file: string,
): AsyncGenerator<NumberedSweep> {
  const last = Math.max(...indexes);
  let count = 0;
  for await (const numbered of sweeps) {
    if (indexes.includes(numbered.index)) yield numbered;
    if (numbered.index === last) return;
    count++;
  }
  throw new InputError(file, `has no sweep ${last}: it has ${count}, numbered from 0`);
}

interface Candidate {
  readonly numbered: NumberedSweep;
  readonly outputCount: number;
  readonly inputCount: number;
  readonly elevationDeg: number;
}

async function* lowestSweep(
  sweeps: AsyncIterable<NumberedSweep>,
  plans: readonly Plan[],
): AsyncGenerator<NumberedSweep> {
  const outputs = plans.flatMap((plan) => [...plan.outputs.values()]);
  const nodes = upstreamOf(outputs);
  let best: Candidate | undefined;
  for await (const numbered of sweeps) {
    const { mode, fixedAngleDeg } = numbered.sweep.geometry;
    const has = availability(nodes, numbered.sweep);
    const candidate = {
      numbered,
      outputCount: outputs.filter(has).length,
      inputCount: nodes.flatMap((node) => [...node.inputs.values()]).filter(has).length,
      elevationDeg: mode === 'rhi' ? 90 : fixedAngleDeg,
    };
    if (!best || isBetter(candidate, best)) best = candidate;
  }
  if (best) yield best.numbered;
}

function isBetter(candidate: Candidate, best: Candidate): boolean {
  if (candidate.outputCount !== best.outputCount) return candidate.outputCount > best.outputCount;
  const higherDeg = candidate.elevationDeg - best.elevationDeg;
  return Math.abs(higherDeg) > SAME_ELEVATION_DEG ? higherDeg < 0 : candidate.inputCount > best.inputCount;
}

/** Which choices a sweep can serve, judged by its field names alone. I/Q is taken to give any moment. */
function availability(nodes: readonly StepNode[], sweep: Sweep): (choice: Choice) => boolean {
  const runs = new Set<StepNode>();
  const has = (choice: Choice = []): boolean =>
    choice.some(
      ({ node, field }) => runs.has(node) && (field === undefined || !!sweep.iq || !!fieldOf(sweep, field)),
    );
  for (const node of nodes) {
    const { inputs = {}, needsOneOf = [] } = node.work?.step ?? {};
    const hasRequired = Object.entries(inputs).every(
      ([name, { optional }]) => optional || has(node.inputs.get(name)),
    );
    if (hasRequired && (needsOneOf.length === 0 || needsOneOf.some((name) => has(node.inputs.get(name)))))
      runs.add(node);
  }
  return has;
}
