import { setImmediate } from 'node:timers/promises';
import type { Plan, StepNode } from '../pipeline/plan.ts';
import { isCachedWhole } from './cached-steps.ts';
import { type Demands, findWantedOutputs, listSteps, readsNeighbours } from './demands.ts';
import { Evaluation } from './evaluation.ts';
import { keepFreedMemory } from './keep-freed-memory.ts';
import type { OpenScan } from './open-scan.ts';
import type { ScanScope } from './scan-scope.ts';
import { type SweepSelection, selectFromHeaders, selectFromStream } from './select-sweeps.ts';
import { type Findings, StepRunner } from './step-runner.ts';
import { SweepStore, supplyOneSweep } from './sweep-store.ts';

export interface Walk {
  readonly scope: ScanScope;
  readonly scan: OpenScan;
  readonly plans: readonly Plan[];
  readonly demands: Demands;
  readonly selection: SweepSelection;
  readonly signal?: Pick<AbortSignal, 'throwIfAborted'>;
}

/** A selected sweep. The demands can be asked of it until the next one is. */
export interface SweepVisit {
  readonly evaluation: Evaluation;
  readonly index: number;
}

/** Visits the selected sweeps in the file's order. It streams, unless a step needs other sweeps than its own. */
export function walkSweeps(walk: Walk): AsyncGenerator<SweepVisit> {
  const needsOtherSweeps = (node: StepNode): boolean => {
    const perScan = node.work?.step.perScan;
    return readsNeighbours(node) || !!perScan?.survey || (!!perScan && walk.selection !== 'all');
  };
  return listSteps(walk.demands).some(needsOtherSweeps) ? walkWholeScan(walk) : walkStream(walk);
}

async function* walkStream(walk: Walk): AsyncGenerator<SweepVisit> {
  const { scope, scan, plans, demands, selection } = walk;
  const runner = new StepRunner(scope, new Map());
  try {
    for await (const numbered of selectFromStream(scan.sweeps, selection, plans, scope.handle.label)) {
      await pause(walk);
      const { index } = numbered;
      if (index > 0) keepFreedMemory();
      const evaluation = new Evaluation(scope, runner, supplyOneSweep(numbered), demands, [index]);
      yield { evaluation, index };
      await evaluation.finishSweep(index);
    }
    await runner.end(true);
  } finally {
    await runner.end(false);
  }
}

async function* walkWholeScan(walk: Walk): AsyncGenerator<SweepVisit> {
  const { scope, scan, plans, demands, selection } = walk;
  const store = new SweepStore(scan.readAgain);
  const findings: Findings = new Map();
  try {
    await store.readHeaders(withPauses(scan.sweeps, walk));
    if (store.headers.size > 1) keepFreedMemory();
    const selected = selectFromHeaders(store, selection, plans, scope.handle.label);
    for (const node of listSteps(demands).filter(({ work }) => work?.step.perScan?.survey)) {
      if (isCachedWhole(scope, node, store.headers.keys(), findWantedOutputs(demands).get(node.key)))
        continue;
      const runner = new StepRunner(scope, findings);
      const pass = { ...walk, demands: { choices: [], inputsOf: [node] } };
      for await (const { evaluation, index } of walkStore(pass, store, runner, [...store.headers.keys()])) {
        const call = await evaluation.prepareCall(node, index);
        if (call) await runner.survey(node, call.inputs, call.context);
      }
    }
    yield* walkStore(walk, store, new StepRunner(scope, findings), selected);
  } finally {
    await store.close();
  }
}

async function* walkStore(
  walk: Walk,
  store: SweepStore,
  runner: StepRunner,
  selected: readonly number[],
): AsyncGenerator<SweepVisit> {
  const evaluation = new Evaluation(walk.scope, runner, store, walk.demands, selected);
  try {
    for (const index of store.headers.keys()) {
      await pause(walk);
      if (selected.includes(index)) yield { evaluation, index };
      await evaluation.finishSweep(index);
    }
    await runner.end(true);
  } finally {
    await runner.end(false);
  }
}

async function* withPauses<Item>(items: AsyncIterable<Item>, walk: Walk): AsyncGenerator<Item> {
  for await (const item of items) {
    await pause(walk);
    yield item;
  }
}

/** A turn of the event loop lets Ctrl-C be heard. */
async function pause({ signal }: Walk): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}
