// What all threads of one process share about its inputs. A thread inherits it when it starts.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

interface Session {
  readonly id: string;
  /** Shared memory, as a busy thread reads no messages. Its one number is 1 when transfers are to stop. */
  readonly stopFlag: Int32Array;
  /** The user and password for the addresses below each key. They are never written anywhere. */
  readonly logins: Map<string, string>;
  /** The query of each address, which may be signed and is never written anywhere. */
  readonly queries: Map<string, string>;
}

const KEY = 'echosift inputs';
const PREFIX = 'echosift-inputs-';
const STOP_POLL_MS = 100;
/** For a folder of another machine or container, where we cannot check whether its process still runs. */
const ABANDONED_AFTER_MS = 7 * 24 * 3600_000;

export const SESSION: Session = (getEnvironmentData(KEY) as Session | undefined) ?? startSession();

function startSession(): Session {
  const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const session = { id: randomUUID(), stopFlag, logins: new Map(), queries: new Map() };
  setEnvironmentData(KEY, session);
  process.once('exit', () => removeFolder(sessionFolder()));
  return session;
}

export const digestText = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Process ids mean the same only on one machine and in one container. */
function processSpace(): string {
  try {
    return digestText(hostname() + readlinkSync('/proc/self/ns/pid')).slice(0, 8);
  } catch {
    return digestText(hostname()).slice(0, 8);
  }
}

let folder: string | undefined;

/** Holds downloads and inflated archives. It need not exist, and is removed when the process ends. */
export function sessionFolder(): string {
  folder ??= join(tmpdir(), `${PREFIX}${processSpace()}-${process.pid}-${SESSION.id}`);
  return folder;
}

export function createSessionFolder(): void {
  if (statSync(sessionFolder(), { throwIfNoEntry: false })) return;
  removeAbandonedFolders();
  try {
    mkdirSync(sessionFolder(), { mode: 0o700 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

function removeAbandonedFolders(): void {
  for (const name of readdirSync(tmpdir()).filter((each) => each.startsWith(PREFIX))) {
    const [space, pid] = name.slice(PREFIX.length).split('-');
    const stats = statSync(join(tmpdir(), name), { throwIfNoEntry: false });
    if (!stats || stats.uid !== (process.getuid?.() ?? stats.uid)) continue;
    const isAbandoned =
      space === processSpace() ? !isRunning(Number(pid)) : Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS;
    if (isAbandoned) removeFolder(join(tmpdir(), name));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function removeFolder(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // A later run tries again, and leftovers are no reason to fail this one.
  }
}

/** Ends every download and the reading of stdin, in all threads and for good. They throw an `AbortError`. */
export function stopTransfers(): void {
  Atomics.store(SESSION.stopFlag, 0, 1);
}

/** Calls `work` with a signal that `stopTransfers` aborts. */
export async function withStopSignal<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const poll = (): void => {
    if (Atomics.load(SESSION.stopFlag, 0) !== 0) controller.abort();
  };
  const timer = setInterval(poll, STOP_POLL_MS);
  try {
    poll();
    controller.signal.throwIfAborted();
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.reason ?? error;
  } finally {
    clearInterval(timer);
  }
}
