// Which workers are alive, so that a job which some have refused is kept for the others.
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import type { Redis } from 'ioredis';
import { type Connection, QUEUE_NAME } from './connection.ts';

/** A sorted set of workers' ids. Each one's score is the time, by Redis's clock, at which it counts as dead. */
const ROSTER_KEY = `bull:${QUEUE_NAME}:roster`;
const RENEWALS_PER_LIFETIME = 3;

export interface RosterEntry {
  /** Such as `host:4711/1f0c`, with the process id. */
  readonly id: string;
  leave(): Promise<void>;
}

async function readClockMs(client: Redis): Promise<number> {
  const [seconds, microseconds] = await client.time();
  return 1000 * Number(seconds) + Number(microseconds) / 1000;
}

export async function listLiveWorkers(client: Redis): Promise<string[]> {
  return client.zrangebyscore(ROSTER_KEY, await readClockMs(client), '+inf');
}

/** Keeps this worker on the roster, until it leaves or has been silent for `lifetimeMs`. */
export async function joinRoster({ client, warn }: Connection, lifetimeMs: number): Promise<RosterEntry> {
  const id = `${hostname()}:${process.pid}/${randomBytes(2).toString('hex')}`;
  let hasLeft = false;
  const renew = async (): Promise<void> => {
    if (client.status !== 'ready') return;
    const nowMs = await readClockMs(client);
    await client.zremrangebyscore(ROSTER_KEY, '-inf', nowMs);
    if (!hasLeft) await client.zadd(ROSTER_KEY, nowMs + lifetimeMs, id);
  };
  const tryToRenew = (): Promise<void> => renew().catch(warn);
  await tryToRenew();
  const timer = setInterval(tryToRenew, lifetimeMs / RENEWALS_PER_LIFETIME);
  client.on('ready', tryToRenew);
  return {
    id,
    async leave(): Promise<void> {
      hasLeft = true;
      clearInterval(timer);
      await client.zrem(ROSTER_KEY, id).catch(warn);
    },
  };
}
