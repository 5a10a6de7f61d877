import type { Band, ScanInfo, Sweep } from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import type { StepContext } from '../contracts/step.ts';
import type { Choice, Reference, ResolvedPipeline, StepNode } from '../pipeline/plan.ts';
import { correctedMoments } from './apply-profile.ts';
import type { NumberedSweep } from './open-scan.ts';
import { callPlugin } from './plugin-error.ts';
import { acceptOutputs, checkInput, fieldOf, isField, type Value, type Values } from './port-values.ts';
import type { RayCrew } from './ray-crew.ts';
import type { Shortfalls } from './shortfalls.ts';

/** What the sweeps of one scan have in common. */
export interface ScanScope {
  readonly info: ScanInfo;
  readonly band?: Band;
  readonly paths: readonly string[];
  readonly handle: ScanHandle;
  /** The pipeline whose reader, profile and hooks serve the scan. */
  readonly lead: ResolvedPipeline;
  readonly shortfalls: Shortfalls;
  readonly crew?: RayCrew;
}

export function stepContext(
  { info, band, paths, handle: { warn, note } }: Pick<ScanScope, 'info' | 'band' | 'paths' | 'handle'>,
  { index, sweep: { geometry, nyquistMps } }: NumberedSweep,
  wanted: ReadonlySet<string>,
): StepContext {
  return { geometry, nyquistMps, scan: info, band, paths, sweepIndex: index, wanted, warn, note };
}

/** The state of one step, or of several identical ones, on one sweep. */
interface Slot {
  readonly node: StepNode;
  readonly wanted: Set<string>;
  readers: number;
  started: boolean;
  /** Absent before the step has run, when it was skipped, and after its last reader. */
  outputs?: Values;
}

/** Computes, on one sweep, what is asked for and no more: each step once, and freed after its last use. */
export class Evaluation {
  private readonly slots = new Map<string, Slot>();
  private readonly scope: ScanScope;
  private readonly numbered: NumberedSweep;

  /** `demands` is every choice that `valueOf` will be called with. */
  constructor(scope: ScanScope, numbered: NumberedSweep, demands: readonly Choice[]) {
    this.scope = scope;
    this.numbered = numbered;
    for (const reference of demands.flat()) this.demand(reference);
  }

  /** The first of the choice that this sweep has. */
  async valueOf(choice: Choice): Promise<Value | undefined> {
    for (const { node, output, field } of choice) {
      const value = (await this.outputsOf(node))?.[output];
      if (value === undefined) continue;
      if (field === undefined || isField(value)) return value;
      this.scope.shortfalls.sawFields(value.fields.keys());
      const found = fieldOf(value, field);
      if (found) return found;
    }
    return undefined;
  }

  contextFor(wanted: ReadonlySet<string>): StepContext {
    return stepContext(this.scope, this.numbered, wanted);
  }

  private slotOf(node: StepNode): Slot {
    let slot = this.slots.get(node.key);
    if (!slot) {
      slot = { node, wanted: new Set(), readers: 0, started: false };
      this.slots.set(node.key, slot);
      for (const reference of [...node.inputs.values()].flat()) this.demand(reference);
    }
    return slot;
  }

  private demand({ node, output }: Reference): void {
    const slot = this.slotOf(node);
    slot.wanted.add(output);
    slot.readers++;
  }

  private releaseInputs({ node }: Slot): void {
    for (const reference of [...node.inputs.values()].flat()) {
      const source = this.slotOf(reference.node);
      if (--source.readers > 0) continue;
      source.outputs = undefined;
      if (!source.started) this.releaseInputs(source);
    }
  }

  private async outputsOf(node: StepNode): Promise<Values | undefined> {
    const slot = this.slotOf(node);
    if (!slot.started) {
      slot.started = true;
      slot.outputs = await this.run(slot);
      this.releaseInputs(slot);
    }
    return slot.outputs;
  }

  private async run({ node, wanted }: Slot): Promise<Values | undefined> {
    const { handle, lead, crew } = this.scope;
    if (!node.work) {
      crew?.noteRead(this.numbered.sweep);
      return { scan: this.numbered.sweep };
    }
    const { plugin, step } = node.work;
    const inputs: Record<string, Value | undefined> = {};
    for (const [name, port] of Object.entries(step.inputs)) {
      const choice = node.inputs.get(name);
      inputs[name] = choice && (await this.valueOf(choice));
      if (choice) this.scope.shortfalls.looked(node, name, inputs[name] !== undefined);
      if (!inputs[name] && !port.optional) return undefined;
    }
    if (step.needsOneOf?.length && !step.needsOneOf.some((name) => inputs[name])) return undefined;

    const context = this.contextFor(wanted);
    const event = { scan: handle, step: node.name, plugin: plugin.name, sweepIndex: this.numbered.index };
    const outputs = await callPlugin(lead.hooks, event, async () => {
      for (const [name, value] of Object.entries(inputs))
        if (value) checkInput(name, value, step.inputs[name], context.geometry);
      const returned = await (crew?.estimate(node, inputs, context) ?? step.run(inputs, context));
      return acceptOutputs(returned, step.outputs, inputs, context);
    });
    crew?.noteMade(node, inputs, outputs);
    const madeMoments = plugin.kind === 'moment-estimator' && (inputs.scan as Sweep).iq;
    return madeMoments && lead.profile
      ? { scan: correctedMoments(outputs.scan as Sweep, lead.profile) }
      : outputs;
  }
}
