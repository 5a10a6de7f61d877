// A job that one worker cannot take goes back to the queue, and fails only when every live worker has refused it.
import type { Redis } from 'ioredis';
import * as z from 'zod';
import { counted } from '../text.ts';
import { QUEUE_NAME } from './connection.ts';
import { listLiveWorkers } from './roster.ts';

/** A field of the job's own hash, which goes when the job does. */
const FIELD = 'refusals';
const MAX_REASONS_QUOTED = 5;

const REFUSALS = z.object({
  version: z.literal(1),
  /** `sinceMs` is by that worker's own clock. */
  byWorker: z.record(z.string(), z.object({ reason: z.string(), sinceMs: z.number() })),
});

type Refusals = z.output<typeof REFUSALS>['byWorker'];

export interface Refuser {
  readonly client: Redis;
  readonly workerId: string;
  /** How long a job that all have refused waits for another worker to start. */
  readonly graceMs: number;
}

export interface RefusalVerdict {
  /** This worker has refused the job before. */
  readonly isRepeat: boolean;
  /** Why the job fails, when no worker is left to take it. */
  readonly failure?: string;
}

const keyOf = (jobId: string): string => `bull:${QUEUE_NAME}:${jobId}`;

/** Call it while this worker holds the job's lock. */
export async function recordRefusal(
  { client, workerId, graceMs }: Refuser,
  jobId: string,
  reason: string,
): Promise<RefusalVerdict> {
  const before = parseRefusals(await client.hget(keyOf(jobId), FIELD));
  const isRepeat = workerId in before;
  const sinceMs = isRepeat ? before[workerId].sinceMs : Date.now();
  const byWorker = { ...before, [workerId]: { reason, sinceMs } };
  const haveAllRefused = async (): Promise<boolean> =>
    (await listLiveWorkers(client)).every((id) => id in byWorker);
  if (Date.now() - sinceMs >= graceMs && (await haveAllRefused())) {
    // So that `queue --retry` starts afresh.
    await client.hdel(keyOf(jobId), FIELD);
    return { isRepeat, failure: describeRefusals(byWorker) };
  }
  await client.hset(keyOf(jobId), FIELD, JSON.stringify({ version: 1, byWorker }));
  return { isRepeat };
}

export function parseRefusals(text: string | null): Refusals {
  try {
    return REFUSALS.parse(JSON.parse(text ?? '')).byWorker;
  } catch {
    return {};
  }
}

function describeRefusals(byWorker: Refusals): string {
  const workersByReason = new Map<string, string[]>();
  for (const [id, { reason }] of Object.entries(byWorker)) {
    workersByReason.set(reason, [...(workersByReason.get(reason) ?? []), id.replace(/\/\w+$/, '')]);
  }
  const reasons = [...workersByReason].slice(0, MAX_REASONS_QUOTED).map(([reason, [first, ...others]]) => {
    const more = others.length > 0 ? ` and ${counted(others.length, 'other')}` : '';
    return `${reason} (worker ${first}${more})`;
  });
  return `every worker refused the job: ${reasons.join('; ')}`;
}
