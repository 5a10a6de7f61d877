import { isIP } from 'node:net';
import { Redis } from 'ioredis';
import type { Log } from '../log.ts';
import { UsageError } from '../usage-error.ts';

export const QUEUE_NAME = 'echosift';

const DEFAULT_PORT = 6379;
const FIRST_ANSWER_MS = 10_000;
const RECONNECT_MS = 500;
const CLUSTER =
  'it is a Redis Cluster, which the queue cannot use. Give it one Redis without cluster-enabled';
const REASONS: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'nothing listens there'],
  [/ENOTFOUND|EAI_AGAIN/, 'no host has that name'],
  [/ETIMEDOUT|E(HOST|NET)UNREACH/, 'it does not answer'],
  [/WRONGPASS/, 'the user or the password is wrong'],
  [/NOAUTH/, 'it wants a password'],
  [/CROSSSLOT|CLUSTERDOWN|MOVED \d|not allowed in cluster mode/, CLUSTER],
  [/max retries per request/, 'it has stopped answering'],
];

export interface Connection {
  readonly client: Redis;
  /** Such as `Redis at host:6379`. */
  readonly name: string;
  /** The error in words that are safe to log. The errors themselves carry the commands, and so the password. */
  describe(error: unknown): string;
  /** Logs a fault once. While the connection is lost, which is logged itself, it is logged at debug level. */
  warn(error: unknown): void;
}

interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: { readonly servername?: string };
}

function parseAddress(text: string): Address {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname + search + hash)) {
      const host = hostname.replace(/^\[|\]$/g, '');
      // Hosted Redis services route by the TLS server name, which may not be an IP address.
      const servername = isIP(host) ? undefined : host;
      return {
        host,
        port: Number(port || DEFAULT_PORT),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === 'rediss:' ? { servername } : undefined,
      };
    }
  } catch {
    // Refused below, in words that do not quote it.
  }
  throw new UsageError(
    'the Redis URL must be redis://[user:password@]host[:port][/db], or rediss:// for TLS. In a password, write / ? # % as %2F %3F %23 %25.',
  );
}

/**
 * Fails at once when Redis cannot be reached. A connection that is lost later is retried without end, and
 * commands wait for it: for `patienceMs` if that is given, and otherwise without a limit.
 */
export async function connect(url: string, log: Log, patienceMs?: number): Promise<Connection> {
  const address = parseAddress(url);
  const name = `Redis at ${address.host}:${address.port}`;
  const client = new Redis({
    ...address,
    lazyConnect: true,
    retryStrategy: () => RECONNECT_MS,
    maxRetriesPerRequest: patienceMs ? patienceMs / RECONNECT_MS : null,
  });
  const describe = (error: unknown): string => {
    const { code = '', message = String(error) } = error as Partial<NodeJS.ErrnoException>;
    const reason = REASONS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
    // Redis quotes the start of a command that it does not know.
    const unquoted = message.replace(/, with args beginning.*/s, '');
    return reason ?? (address.password ? unquoted.replaceAll(address.password, '***') : unquoted);
  };
  await awaitFirstAnswer(client)
    .then(() => refuseCluster(client))
    .catch((error: unknown) => {
      client.disconnect();
      throw new Error(`cannot use ${name}: ${describe(error)}`);
    });
  return { client, name, describe, warn: logChanges(client, name, describe, log) };
}

function awaitFirstAnswer(client: Redis): Promise<void> {
  return new Promise((resolve, reject) => {
    client.on('error', reject);
    setTimeout(reject, FIRST_ANSWER_MS, new Error('ETIMEDOUT')).unref();
    client.connect().then(resolve, reject);
  });
}

/** A server that does not allow the question is taken for a single one. Its first CROSSSLOT is explained too. */
async function refuseCluster(client: Redis): Promise<void> {
  const info = await client.info('cluster').catch(() => '');
  if (info.includes('cluster_enabled:1')) throw new Error(CLUSTER);
}

function logChanges(
  client: Redis,
  name: string,
  describe: Connection['describe'],
  log: Log,
): Connection['warn'] {
  let isLost = false;
  let lastLogged: string | undefined;
  client.on('reconnecting', () => {
    if (!isLost) log.warn(`lost ${name}; waiting for it to come back`);
    isLost = true;
  });
  client.on('ready', () => {
    if (isLost) log.info(`${name} is back`);
    [isLost, lastLogged] = [false, undefined];
  });
  return (error) => {
    const text = describe(error);
    if (text !== lastLogged) log[isLost ? 'debug' : 'warn'](`${name}: ${text}`);
    lastLogged = text;
  };
}
