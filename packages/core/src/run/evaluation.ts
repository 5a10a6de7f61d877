import { type Field, hasAnyValue } from '@echosift/model';
import type { Neighbour } from '../contracts/ports.ts';
import type { SourceSweep, StepContext } from '../contracts/step.ts';
import { resampleField } from '../neighbours/resample.ts';
import type { Choice, StepNode } from '../pipeline/plan.ts';
import { isCachedWhole, noteSkip, replayStep, runAndCache } from './cached-steps.ts';
import { type Demands, findWantedOutputs, listSteps } from './demands.ts';
import { findField, isField, type Value, type Values } from './port-values.ts';
import { type ScanScope, stepContext } from './scan-scope.ts';
import { type Slot, Slots } from './slots.ts';
import { prepareFieldForSteps } from './step-field.ts';
import type { StepRunner } from './step-runner.ts';
import { pickParameters, type SweepHeader } from './sweep-header.ts';
import type { SweepSupply } from './sweep-store.ts';

/** The arguments of a step on one sweep. */
export interface StepCall {
  readonly inputs: Values;
  readonly context: StepContext;
}

/** Computes what is asked for and no more: each step once on a sweep, and freed after its last use. */
export class Evaluation {
  private readonly scope: ScanScope;
  private readonly runner: StepRunner;
  private readonly supply: SweepSupply;
  private readonly slots: Slots;
  private readonly wanted: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly heldBySweep = new Map<number, Slot[]>();
  /** For each step that keeps state, the sweeps that it has yet to see, in the file's order. */
  private readonly queues = new Map<string, Slot[]>();

  /** Only `demands` may be asked for, and only on the `selected` sweeps. */
  constructor(
    scope: ScanScope,
    runner: StepRunner,
    supply: SweepSupply,
    demands: Demands,
    selected: readonly number[],
  ) {
    [this.scope, this.runner, this.supply] = [scope, runner, supply];
    this.slots = new Slots(supply);
    this.wanted = findWantedOutputs(demands);
    for (const index of selected) {
      this.heldBySweep.set(index, [
        ...demands.choices.flatMap((choice) => this.slots.findChoice(choice, index)),
        ...demands.inputsOf.flatMap((node) => this.slots.findInputs(node, index)),
      ]);
    }
    for (const node of listSteps(demands).filter(({ work }) => work?.step.perScan)) {
      if (isCachedWhole(scope, node, supply.headers.keys(), this.wanted.get(node.key))) continue;
      const queue = [...supply.headers.keys()].map((index) => this.slots.get(node, index));
      this.queues.set(node.key, queue);
    }
    for (const slots of [...this.heldBySweep.values(), ...this.queues.values()]) this.slots.hold(slots);
  }

  /** The first of the choice that this sweep has. A step does without the fields and rays that are not fit for it. */
  async valueOf(choice: Choice, sweepIndex: number, isForStep = false): Promise<Value | undefined> {
    for (const { node, output, field } of choice) {
      const value = (await this.compute(this.slots.get(node, sweepIndex)))?.[output];
      if (value === undefined) continue;
      if (field === undefined || isField(value)) return value;
      this.scope.missingInputs.noteFields(value.fields.keys());
      const found = findField(value, field);
      const usable = found && isForStep ? prepareFieldForSteps(found, value.geometry) : found;
      if (usable) return usable;
    }
    return undefined;
  }

  /** Undefined when the sweep lacks what the step needs. */
  async prepareCall(node: StepNode, sweepIndex: number): Promise<StepCall | undefined> {
    const header = this.supply.headers.get(sweepIndex);
    if (!node.work || !header) return undefined;
    const { inputs: ports, needsOneOf = [] } = node.work.step;
    const inputs: Record<string, Value | undefined> = {};
    const sources: Record<string, SourceSweep> = {};
    for (const [name, { from, optional }] of Object.entries(ports)) {
      const choice = node.inputs.get(name);
      const borrowed = choice && from && (await this.borrow(choice, header, from));
      if (borrowed) sources[name] = borrowed.source;
      inputs[name] = from ? borrowed?.field : choice && (await this.valueOf(choice, sweepIndex, true));
      if (choice) this.scope.missingInputs.noteLookup(node, name, inputs[name] !== undefined);
      if (!inputs[name] && !optional) return undefined;
    }
    if (needsOneOf.length > 0 && !needsOneOf.some((name) => inputs[name])) return undefined;
    const wanted = this.wanted.get(node.key) ?? new Set();
    return { inputs, context: { ...stepContext(this.scope, sweepIndex, header, wanted), sources } };
  }

  /** Brings the steps that keep state up to this sweep, and frees what only this sweep needed. */
  async finishSweep(sweepIndex: number): Promise<void> {
    for (const queue of this.queues.values()) await this.advance(queue, sweepIndex);
    this.slots.release(this.heldBySweep.get(sweepIndex) ?? []);
    this.heldBySweep.delete(sweepIndex);
  }

  private async compute(slot: Slot): Promise<Values | undefined> {
    const queue = this.queues.get(slot.node.key);
    if (queue) await this.advance(queue, slot.sweepIndex);
    else if (!slot.started) await this.run(slot);
    return slot.outputs;
  }

  private async advance(queue: Slot[], lastIndex: number): Promise<void> {
    while (queue.length > 0 && queue[0].sweepIndex <= lastIndex) {
      const [slot] = queue.splice(0, 1);
      await this.run(slot);
      this.slots.release([slot]);
    }
  }

  private async run(slot: Slot): Promise<void> {
    const { node, sweepIndex } = slot;
    slot.started = true;
    if (node.work) {
      // A step that keeps state must see every sweep, or none.
      const wanted = this.wanted.get(node.key);
      const cached = this.queues.has(node.key) ? undefined : replayStep(this.scope, node, sweepIndex, wanted);
      const call = cached ? undefined : await this.prepareCall(node, sweepIndex);
      slot.outputs = call ? await runAndCache(this.scope, this.runner, node, call) : cached;
      if (!call && !cached) noteSkip(this.scope, node, sweepIndex, wanted);
    } else slot.outputs = this.runner.read(await this.supply.take(sweepIndex));
    this.slots.release(this.slots.findInputs(node, sweepIndex));
  }

  /** Some files give each half of a split cut every field, so an empty one serves only when no other does. */
  private async borrow(
    choice: Choice,
    target: SweepHeader,
    neighbour: Neighbour,
  ): Promise<{ field: Field; source: SourceSweep } | undefined> {
    let empty: { field: Field; source: SourceSweep } | undefined;
    const candidates = this.supply.findNeighbours(target.index, neighbour);
    for (const other of candidates) {
      const value = await this.valueOf(choice, other.index, true);
      if (!isField(value)) continue;
      const field = resampleField(value, other.geometry, target.geometry);
      const found = { field, source: { ...pickParameters(other), sweepIndex: other.index } };
      if (candidates.length === 1 || hasAnyValue(field)) return found;
      empty ??= found;
    }
    return empty;
  }
}
