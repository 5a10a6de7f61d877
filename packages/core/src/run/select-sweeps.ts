import { InputError } from '@echosift/model';
import {
  type NeighbourFinder,
  REPEATED_ELEVATION_DEG,
  SAME_ELEVATION_DEG,
} from '../neighbours/find-neighbours.ts';
import { type Choice, listUpstreamSteps, type Plan, type StepNode } from '../pipeline/plan.ts';
import { matchFieldName } from './port-values.ts';
import { describeSweep, type NumberedSweep, type SweepHeader } from './sweep-header.ts';
import type { SweepSupply } from './sweep-store.ts';

/** `lowest` is the lowest sweep that has the pipeline's inputs. Numbers count from 0, in the file's order. */
export type SweepSelection = 'all' | 'lowest' | readonly number[];

const NO_NEIGHBOURS: NeighbourFinder = () => [];

/** Reads no further than it must, and holds one sweep at most. */
export async function* selectFromStream(
  sweeps: AsyncIterable<NumberedSweep>,
  selection: SweepSelection,
  plans: readonly Plan[],
  file: string,
): AsyncGenerator<NumberedSweep> {
  if (selection === 'all') return yield* sweeps;
  if (selection === 'lowest') {
    let best: { numbered: NumberedSweep; rating: Rating } | undefined;
    for await (const numbered of sweeps) {
      const rating = rateSweep(describeSweep(numbered), plans, NO_NEIGHBOURS);
      if (!best || isBetter(rating, best.rating)) best = { numbered, rating };
    }
    if (best) yield best.numbered;
    return;
  }
  const last = Math.max(...selection);
  let count = 0;
  for await (const numbered of sweeps) {
    if (selection.includes(numbered.index)) yield numbered;
    if (numbered.index === last) return;
    count++;
  }
  throw createMissingSweepError(file, last, count);
}

/** The numbers of the selected sweeps, in the file's order. */
export function selectFromHeaders(
  { headers, findNeighbours }: SweepSupply,
  selection: SweepSelection,
  plans: readonly Plan[],
  file: string,
): number[] {
  if (selection === 'all') return [...headers.keys()];
  if (selection === 'lowest') {
    const ratings = [...headers.values()].map((header) => rateSweep(header, plans, findNeighbours));
    return [ratings.reduce((best, rating) => (isBetter(rating, best) ? rating : best)).index];
  }
  const last = Math.max(...selection);
  if (!headers.has(last)) throw createMissingSweepError(file, last, headers.size);
  return [...headers.keys()].filter((index) => selection.includes(index));
}

function createMissingSweepError(file: string, index: number, count: number): InputError {
  return new InputError(file, `has no sweep ${index}: it has ${count}, numbered from 0`);
}

interface Rating {
  readonly index: number;
  readonly outputCount: number;
  /** The steps' inputs that the sweep has without the help of a neighbour. */
  readonly ownInputCount: number;
  readonly elevationDeg: number;
}

function rateSweep(header: SweepHeader, plans: readonly Plan[], findNeighbours: NeighbourFinder): Rating {
  const outputs = plans.flatMap((plan) => [...plan.outputs.values()]);
  const ownInputs = listUpstreamSteps(outputs).flatMap(({ inputs, work }) =>
    [...inputs].filter(([name]) => !work?.step.inputs[name].from).map(([, choice]) => choice),
  );
  const [has, hasAlone] = [predictAvailability(findNeighbours), predictAvailability(NO_NEIGHBOURS)];
  const { mode, fixedAngleDeg } = header.geometry;
  return {
    index: header.index,
    outputCount: outputs.filter((choice) => has(choice, header)).length,
    ownInputCount: ownInputs.filter((choice) => hasAlone(choice, header)).length,
    elevationDeg: mode === 'rhi' ? 90 : fixedAngleDeg,
  };
}

/** Of the halves of a split cut, the one with more of the inputs wins, and of two equals the first. */
function isBetter(rating: Rating, best: Rating): boolean {
  if (rating.outputCount !== best.outputCount) return rating.outputCount > best.outputCount;
  const higherDeg = rating.elevationDeg - best.elevationDeg;
  if (Math.abs(higherDeg) > SAME_ELEVATION_DEG) return higherDeg < 0;
  if (rating.ownInputCount !== best.ownInputCount) return rating.ownInputCount > best.ownInputCount;
  return higherDeg < -REPEATED_ELEVATION_DEG;
}

/** Which choices a sweep can serve, judged by field names alone. I/Q is taken to give any moment. */
function predictAvailability(findNeighbours: NeighbourFinder): (choice: Choice, on: SweepHeader) => boolean {
  const known = new Map<string, boolean>();
  const has = (choice: Choice, on: SweepHeader): boolean =>
    choice.some(
      ({ node, field }) =>
        runs(node, on) && (field === undefined || on.hasIq || !!matchFieldName(on.referenceNames, field)),
    );
  const runs = (node: StepNode, on: SweepHeader): boolean => {
    const { inputs = {}, needsOneOf = [] } = node.work?.step ?? {};
    const hasInput = (name: string): boolean => {
      const { from } = inputs[name];
      const sweeps = from ? findNeighbours(on.index, from) : [on];
      return sweeps.some((sweep) => has(node.inputs.get(name) ?? [], sweep));
    };
    const key = `${on.index} ${node.key}`;
    const result =
      known.get(key) ??
      (Object.entries(inputs).every(([name, { optional }]) => optional || hasInput(name)) &&
        (needsOneOf.length === 0 || needsOneOf.some(hasInput)));
    known.set(key, result);
    return result;
  };
  return has;
}
