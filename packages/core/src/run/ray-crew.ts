// Shares the rays of a sweep of I/Q among threads. Each takes the next ray that is free, so none is waited
// for until it has taken one, and a helper that starts late or dies costs nothing.
import type { Field, Sweep } from '@echosift/model';
import type { Message } from '../contracts/listener.ts';
import { type EstimatingStep, isEstimating } from '../contracts/moment-estimator.ts';
import { estimateRay, type MomentPlanes, withMoments } from '../contracts/moment-planes.ts';
import type { StepContext } from '../contracts/step.ts';
import type { StepNode } from '../pipeline/plan.ts';
import { isField, type Values } from './port-values.ts';
import type { StepExecutor } from './scan-scope.ts';

/** How another thread makes the same I/Q: from the file, or by a step such as a clutter filter. */
export type Recipe =
  | 'read'
  | {
      readonly step: string;
      readonly output: string;
      readonly fields: Readonly<Record<string, Field>>;
      readonly scans: Readonly<Record<string, Recipe>>;
    };

/** Plain data, and memory that the threads share. */
export interface RayOrder {
  readonly sweepIndex?: number;
  readonly estimator: string;
  readonly recipe: Recipe;
  readonly planes: MomentPlanes;
  /** For each ray, the number of the thread that has taken it, or 0. */
  readonly takers: Int32Array;
  readonly taker: number;
}

export type RayAnswer = readonly Pick<Message, 'level' | 'text'>[];

/** Rejects when the rays that it took are not to be trusted. */
export type RayHelper = (order: RayOrder) => Promise<RayAnswer>;

const OWN_TAKER = 1;
const FIRST_HELPER = 2;

export function* raysFor(taker: number, takers: Int32Array): Generator<number> {
  for (let ray = 0; ray < takers.length; ray++)
    if (Atomics.compareExchange(takers, ray, 0, taker) === 0) yield ray;
}

export class RayCrew implements StepExecutor {
  private readonly recipes = new WeakMap<Sweep, Recipe>();
  private readonly hire: () => Promise<readonly RayHelper[]>;
  private helpers?: readonly RayHelper[];
  /** One for all sweeps, as shared memory is freed only when every thread has collected it. */
  private room = new SharedArrayBuffer(0);

  constructor(hire: () => Promise<readonly RayHelper[]>) {
    this.hire = hire;
  }

  noteRead(sweep: Sweep): void {
    if (sweep.iq) this.recipes.set(sweep, 'read');
  }

  noteMade({ name: step, work }: StepNode, inputs: Values, outputs: Values): void {
    // Another thread could not repeat a step whose state lives in this one.
    if (work?.step.perScan) return;
    for (const [output, made] of Object.entries(outputs)) {
      if (!made || isField(made) || !made.iq || this.recipes.has(made)) continue;
      const [fields, scans]: [Record<string, Field>, Record<string, Recipe>] = [{}, {}];
      for (const [name, value] of Object.entries(inputs)) {
        // Spread, so that a lazy field becomes plain data.
        if (isField(value)) fields[name] = { ...value };
        else if (value) {
          const recipe = this.recipes.get(value);
          if (!recipe) return;
          scans[name] = recipe;
        }
      }
      this.recipes.set(made, { step, output, fields, scans });
    }
  }

  /** Undefined unless the step estimates moments from I/Q that other threads can make too. */
  takeOver({ name, work }: StepNode, { scan }: Values, context: StepContext): Promise<Values> | undefined {
    if (!work || !isEstimating(work.step) || !scan || isField(scan)) return undefined;
    const recipe = this.recipes.get(scan);
    return recipe && this.share(work.step, scan, { estimator: name, recipe }, context);
  }

  private async share(
    step: EstimatingStep,
    scan: Sweep,
    what: Pick<RayOrder, 'estimator' | 'recipe'>,
    context: StepContext,
  ): Promise<Values> {
    const { iq, geometry } = scan;
    if (!iq) return { scan };
    this.helpers ??= await this.hire();
    const planes = this.planesFor(step.fields, scan);
    const takers = new Int32Array(new SharedArrayBuffer(geometry.rayCount * Int32Array.BYTES_PER_ELEMENT));
    const order = { ...what, sweepIndex: context.sweepIndex, planes, takers };
    const answers = this.helpers.map((ask, index) =>
      ask({ ...order, taker: FIRST_HELPER + index }).catch(() => undefined),
    );

    const estimate = step.prepare(iq, context);
    for (const ray of raysFor(OWN_TAKER, takers)) estimateRay(planes, iq, estimate, ray);
    for (const [index, answer] of answers.entries()) {
      const taken = [...takers.keys()].filter((ray) => takers[ray] === FIRST_HELPER + index);
      const messages = taken.length > 0 ? await answer : [];
      for (const { level, text } of messages ?? []) context[level === 'warning' ? 'warn' : 'note'](text);
      // Done again here, where a plugin's fault gets its usual report.
      if (!messages) for (const ray of taken) estimateRay(planes, iq, estimate, ray);
    }
    const values = planes.values.map(([name, shared]) => [name, shared.slice()] as const);
    return { scan: withMoments(scan, { ...planes, values }) };
  }

  private planesFor(names: readonly string[], { geometry: { rayCount, gateCount } }: Sweep): MomentPlanes {
    const count = rayCount * gateCount;
    const planeBytes = count * Float32Array.BYTES_PER_ELEMENT;
    const sizeBytes = names.length * planeBytes + count;
    if (this.room.byteLength < sizeBytes) this.room = new SharedArrayBuffer(sizeBytes);
    return {
      gateCount,
      values: names.map((name, index) => [name, new Float32Array(this.room, index * planeBytes, count)]),
      unmeasured: new Uint8Array(this.room, names.length * planeBytes, count),
    };
  }
}
