import type { Choice, StepNode } from '../pipeline/plan.ts';
import type { Values } from './port-values.ts';
import type { SweepSupply } from './sweep-store.ts';

/** The state of one step, or of several identical ones, on one sweep. */
export interface Slot {
  readonly node: StepNode;
  readonly sweepIndex: number;
  readers: number;
  started: boolean;
  /** Absent before the step has run, when it was skipped, and after its last reader. */
  outputs?: Values;
}

/**
 * Keeps a reference count for each step's result on each sweep, and frees the result when the count reaches 0.
 */
export class Slots {
  private readonly slots = new Map<string, Slot>();
  private readonly supply: SweepSupply;

  constructor(supply: SweepSupply) {
    this.supply = supply;
  }

  /**
   * A new slot holds a reference to each input of its step, until the step has run or its result is no longer
   * needed.
   */
  get(node: StepNode, sweepIndex: number): Slot {
    const key = `${sweepIndex} ${node.key}`;
    let slot = this.slots.get(key);
    if (!slot) {
      slot = { node, sweepIndex, readers: 0, started: false };
      this.slots.set(key, slot);
      if (!node.work) this.supply.reserve(sweepIndex);
      this.hold(this.findInputs(node, sweepIndex));
    }
    return slot;
  }

  findChoice(choice: Choice, sweepIndex: number): Slot[] {
    return choice.map(({ node }) => this.get(node, sweepIndex));
  }

  /** Every slot that a step may read on this sweep, those on neighbouring sweeps included. */
  findInputs(node: StepNode, sweepIndex: number): Slot[] {
    return [...node.inputs].flatMap(([name, choice]) => {
      const from = node.work?.step.inputs[name].from;
      if (!from) return this.findChoice(choice, sweepIndex);
      return this.supply
        .findNeighbours(sweepIndex, from)
        .flatMap(({ index }) => this.findChoice(choice, index));
    });
  }

  hold(slots: readonly Slot[]): void {
    for (const slot of slots) slot.readers++;
  }

  release(slots: readonly Slot[]): void {
    for (const slot of slots) {
      if (--slot.readers > 0) continue;
      slot.outputs = undefined;
      if (slot.started) continue;
      if (!slot.node.work) this.supply.cancel(slot.sweepIndex);
      this.release(this.findInputs(slot.node, slot.sweepIndex));
    }
  }
}
