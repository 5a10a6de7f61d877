// What each helper of one scan of I/Q runs.
import { on } from 'node:events';
import { helpWithRays, type RayOrder } from '@echosift/core/engine';
import { pipelineFor } from './pipeline-order.ts';
import type { RayTask } from './ray-helpers.ts';

export default async function help({ order, fingerprint, inputs, port }: RayTask): Promise<void> {
  async function* orders(): AsyncGenerator<RayOrder> {
    for await (const [message] of on(port, 'message')) yield message;
  }
  await helpWithRays(await pipelineFor(order, fingerprint), inputs, orders(), (answer) =>
    port.postMessage(answer),
  );
}
