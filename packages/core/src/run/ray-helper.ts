// The other end of a `RayCrew`, in a thread with its own copy of the pipeline and its own hold on the files.
import type { Sweep } from '@echosift/model';
import { isEstimating } from '../contracts/moment-estimator.ts';
import { estimateRay } from '../contracts/moment-planes.ts';
import type { ConfiguredStep, StepContext } from '../contracts/step.ts';
import { createHooks } from '../hooks.ts';
import type { Plan, ResolvedPipeline } from '../pipeline/plan.ts';
import { withOpenScan } from './open-scan.ts';
import type { Value } from './port-values.ts';
import { type RayAnswer, type RayOrder, type Recipe, raysFor } from './ray-crew.ts';
import { createScanHandle } from './scan-handle.ts';
import { stepContext } from './scan-scope.ts';

/** Answers each order in turn, and throws at the first fault. Listeners hear nothing of this work. */
export function helpWithRays(
  pipeline: ResolvedPipeline,
  paths: readonly string[],
  orders: AsyncIterable<RayOrder>,
  answer: (messages: RayAnswer) => void,
): Promise<void> {
  const quiet = { ...pipeline, hooks: createHooks([]) };
  return withOpenScan(paths, quiet, createScanHandle(paths, quiet.hooks), async ({ info, band, sweeps }) => {
    const walk = sweeps[Symbol.asyncIterator]();
    let current = await walk.next();
    let ahead: typeof current | undefined;
    for await (const order of orders) {
      while (!current.done && current.value.index !== order.sweepIndex)
        [current, ahead] = [ahead ?? (await walk.next()), undefined];
      if (current.done) throw new Error(`there is no sweep ${order.sweepIndex}`);
      const messages: RayAnswer[number][] = [];
      const hooks = createHooks([]);
      hooks.message.tap('answer', ({ level, text }) => messages.push({ level, text }));
      const scope = { info, band, paths, handle: createScanHandle(paths, hooks) };
      const context = stepContext(scope, current.value.index, current.value.sweep, new Set(['scan']));
      if (order.takers.includes(0)) await takeRays(order, pipeline.plan(band), current.value.sweep, context);
      answer(messages);
      // Now, while the scan's own thread runs the later steps.
      ahead ??= await walk.next();
    }
  });
}

async function takeRays(order: RayOrder, plan: Plan, read: Sweep, context: StepContext): Promise<void> {
  const step = stepNamed(order.estimator, plan);
  const { iq } = await follow(order.recipe, plan, read, context);
  if (!iq || !isEstimating(step)) throw new Error(`step "${order.estimator}" has no I/Q to estimate from`);
  const estimate = step.prepare(iq, context);
  for (const ray of raysFor(order.taker, order.takers)) estimateRay(order.planes, iq, estimate, ray);
}

async function follow(recipe: Recipe, plan: Plan, read: Sweep, context: StepContext): Promise<Sweep> {
  if (recipe === 'read') return read;
  const inputs: Record<string, Value> = { ...recipe.fields };
  for (const [name, inner] of Object.entries(recipe.scans))
    inputs[name] = await follow(inner, plan, read, context);
  const outputs = await stepNamed(recipe.step, plan).run(inputs, {
    ...context,
    wanted: new Set([recipe.output]),
  });
  return outputs[recipe.output] as Sweep;
}

function stepNamed(name: string, { nodes }: Plan): ConfiguredStep {
  const step = nodes.find((node) => node.name === name)?.work?.step;
  if (!step) throw new Error(`there is no step "${name}"`);
  return step;
}
