// What each helper of one scan of I/Q runs.
import { on } from 'node:events';
import { type Host, type RayRequest, serveRayRequests } from '@echosift/core/engine';
import { pipelineFor } from './pipeline-order.ts';
import type { RayTask } from './ray-helpers.ts';

export async function runRayTask(host: Host, { order, fingerprint, inputs, port }: RayTask): Promise<void> {
  async function* orders(): AsyncGenerator<RayRequest> {
    for await (const [message] of on(port, 'message')) yield message;
  }
  await serveRayRequests(await pipelineFor(host, order, fingerprint), inputs, orders(), (answer) =>
    port.postMessage(answer),
  );
}
