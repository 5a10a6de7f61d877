// A worker of a `RayWorkerPool`. It runs in its own thread, with its own copy of the pipeline and its own open files.
import type { Sweep } from '@echosift/model';
import { isEstimating } from '../contracts/moment-estimator.ts';
import { estimateRay } from '../contracts/moment-planes.ts';
import type { ConfiguredStep, StepContext } from '../contracts/step.ts';
import { createHooks } from '../hooks.ts';
import type { Plan, ResolvedPipeline } from '../pipeline/plan.ts';
import { withOpenScan } from './open-scan.ts';
import type { Value } from './port-values.ts';
import { claimRays, type IqRecipe, type RayMessages, type RayRequest } from './ray-worker-pool.ts';
import { createScanHandle } from './scan-handle.ts';
import { stepContext } from './scan-scope.ts';

/** Answers each request in turn, and throws at the first fault. No listener is told of this work. */
export function serveRayRequests(
  pipeline: ResolvedPipeline,
  paths: readonly string[],
  requests: AsyncIterable<RayRequest>,
  answer: (messages: RayMessages) => void,
): Promise<void> {
  const quiet = { ...pipeline, hooks: createHooks([]) };
  return withOpenScan(paths, quiet, createScanHandle(paths, quiet.hooks), async ({ info, band, sweeps }) => {
    const reading = sweeps[Symbol.asyncIterator]();
    let current = await reading.next();
    let ahead: typeof current | undefined;
    for await (const request of requests) {
      while (!current.done && current.value.index !== request.sweepIndex)
        [current, ahead] = [ahead ?? (await reading.next()), undefined];
      if (current.done) throw new Error(`there is no sweep ${request.sweepIndex}`);
      const messages: RayMessages[number][] = [];
      const hooks = createHooks([]);
      hooks.message.tap('answer', ({ level, text }) => messages.push({ level, text }));
      const scope = { info, band, paths, handle: createScanHandle(paths, hooks) };
      const context = stepContext(scope, current.value.index, current.value.sweep, new Set(['scan']));
      if (request.claims.includes(0))
        await estimateClaimedRays(request, pipeline.plan(band), current.value.sweep, context);
      answer(messages);
      // The next sweep is read now, while the scan's own thread runs the later steps.
      ahead ??= await reading.next();
    }
  });
}

async function estimateClaimedRays(
  request: RayRequest,
  plan: Plan,
  read: Sweep,
  context: StepContext,
): Promise<void> {
  const step = findStep(request.estimator, plan);
  const { iq } = await rebuildIq(request.recipe, plan, read, context);
  if (!iq || !isEstimating(step)) throw new Error(`step "${request.estimator}" has no I/Q to estimate from`);
  const estimate = step.prepare(iq, context);
  for (const ray of claimRays(request.threadId, request.claims))
    estimateRay(request.planes, iq, estimate, ray);
}

async function rebuildIq(recipe: IqRecipe, plan: Plan, read: Sweep, context: StepContext): Promise<Sweep> {
  if (recipe === 'read') return read;
  const inputs: Record<string, Value> = { ...recipe.fields };
  for (const [name, inner] of Object.entries(recipe.scans))
    inputs[name] = await rebuildIq(inner, plan, read, context);
  const outputs = await findStep(recipe.step, plan).run(inputs, {
    ...context,
    wanted: new Set([recipe.output]),
  });
  return outputs[recipe.output] as Sweep;
}

function findStep(name: string, { nodes }: Plan): ConfiguredStep {
  const step = nodes.find((node) => node.name === name)?.work?.step;
  if (!step) throw new Error(`there is no step "${name}"`);
  return step;
}
