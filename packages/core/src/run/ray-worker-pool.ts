// Divides the rays of a sweep of I/Q among threads. Each thread claims the next free ray, and only a worker
// that has claimed a ray is waited for. A worker that starts late or dies therefore delays nothing.
import type { Field, Sweep } from '@echosift/model';
import type { Message } from '../contracts/listener.ts';
import { type EstimatingStep, isEstimating } from '../contracts/moment-estimator.ts';
import { estimateRay, type MomentPlanes, withMoments } from '../contracts/moment-planes.ts';
import type { StepContext } from '../contracts/step.ts';
import type { StepNode } from '../pipeline/plan.ts';
import { isField, type Values } from './port-values.ts';
import type { StepExecutor } from './scan-scope.ts';

/** How another thread makes the same I/Q: from the file, or by a step such as a clutter filter. */
export type IqRecipe =
  | 'read'
  | {
      readonly step: string;
      readonly output: string;
      readonly fields: Readonly<Record<string, Field>>;
      readonly scans: Readonly<Record<string, IqRecipe>>;
    };

/** A request to one worker. It holds plain data, and memory that the threads share. */
export interface RayRequest {
  readonly sweepIndex?: number;
  readonly estimator: string;
  readonly recipe: IqRecipe;
  readonly planes: MomentPlanes;
  /** For each ray, the id of the thread that has claimed it, or 0. */
  readonly claims: Int32Array;
  readonly threadId: number;
}

export type RayMessages = readonly Pick<Message, 'level' | 'text'>[];

/** It rejects when the rays that it claimed must be estimated again. */
export type RayWorker = (request: RayRequest) => Promise<RayMessages>;

const OWN_THREAD_ID = 1;
const FIRST_WORKER_ID = 2;

export function* claimRays(threadId: number, claims: Int32Array): Generator<number> {
  for (let ray = 0; ray < claims.length; ray++)
    if (Atomics.compareExchange(claims, ray, 0, threadId) === 0) yield ray;
}

export class RayWorkerPool implements StepExecutor {
  private readonly recipes = new WeakMap<Sweep, IqRecipe>();
  private readonly startWorkers: () => Promise<readonly RayWorker[]>;
  private workers?: readonly RayWorker[];
  /** One buffer serves all sweeps, as shared memory is freed only when every thread has collected it. */
  private sharedMemory = new SharedArrayBuffer(0);

  constructor(startWorkers: () => Promise<readonly RayWorker[]>) {
    this.startWorkers = startWorkers;
  }

  noteRead(sweep: Sweep): void {
    if (sweep.iq) this.recipes.set(sweep, 'read');
  }

  noteMade({ name: step, work }: StepNode, inputs: Values, outputs: Values): void {
    // Another thread could not repeat a step whose state lives in this one.
    if (work?.step.perScan) return;
    for (const [output, made] of Object.entries(outputs)) {
      if (!made || isField(made) || !made.iq || this.recipes.has(made)) continue;
      const [fields, scans]: [Record<string, Field>, Record<string, IqRecipe>] = [{}, {}];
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
    return recipe && this.estimateInParallel(work.step, scan, { estimator: name, recipe }, context);
  }

  private async estimateInParallel(
    step: EstimatingStep,
    scan: Sweep,
    task: Pick<RayRequest, 'estimator' | 'recipe'>,
    context: StepContext,
  ): Promise<Values> {
    const { iq, geometry } = scan;
    if (!iq) return { scan };
    this.workers ??= await this.startWorkers();
    const planes = this.allocatePlanes(step.fields, scan);
    const claims = new Int32Array(new SharedArrayBuffer(geometry.rayCount * Int32Array.BYTES_PER_ELEMENT));
    const request = { ...task, sweepIndex: context.sweepIndex, planes, claims };
    const answers = this.workers.map((send, index) =>
      send({ ...request, threadId: FIRST_WORKER_ID + index }).catch(() => undefined),
    );

    const estimate = step.prepare(iq, context);
    for (const ray of claimRays(OWN_THREAD_ID, claims)) estimateRay(planes, iq, estimate, ray);
    for (const [index, answer] of answers.entries()) {
      const taken = [...claims.keys()].filter((ray) => claims[ray] === FIRST_WORKER_ID + index);
      const messages = taken.length > 0 ? await answer : [];
      for (const { level, text } of messages ?? []) context[level === 'warning' ? 'warn' : 'note'](text);
      // A failed worker's rays are estimated again here, where a plugin's fault is reported as usual.
      if (!messages) for (const ray of taken) estimateRay(planes, iq, estimate, ray);
    }
    const values = planes.values.map(([name, shared]) => [name, shared.slice()] as const);
    return { scan: withMoments(scan, { ...planes, values }) };
  }

  private allocatePlanes(
    names: readonly string[],
    { geometry: { rayCount, gateCount } }: Sweep,
  ): MomentPlanes {
    const count = rayCount * gateCount;
    const planeBytes = count * Float32Array.BYTES_PER_ELEMENT;
    const sizeBytes = names.length * planeBytes + count;
    if (this.sharedMemory.byteLength < sizeBytes) this.sharedMemory = new SharedArrayBuffer(sizeBytes);
    return {
      gateCount,
      values: names.map((name, index) => [
        name,
        new Float32Array(this.sharedMemory, index * planeBytes, count),
      ]),
      unmeasured: new Uint8Array(this.sharedMemory, names.length * planeBytes, count),
    };
  }
}
