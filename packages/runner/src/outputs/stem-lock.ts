// Threads, processes and machines may want one name at the same moment. Each leaves a file in the name's
// hidden folder, and goes ahead only if it finds no other there. A killed holder's file is removed.
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { computeDigest, getStagingFolder, makeFolder, removeIfEmpty } from '@echosift/core/engine';

const LOCK_NAME = /^lock\.([0-9a-f]+)\.(\d+)\./;
/** A lock is held for milliseconds. One that stays this long, by our own clock, has lost its holder. */
const ABANDONED_AFTER_MS = 30_000;
const LONGEST_PAUSE_MS = 40;

let machineId: string | undefined;

/** Containers can share a host name, and yet number their processes apart. */
function identifyMachine(): string {
  try {
    return computeDigest(hostname() + readlinkSync('/proc/self/ns/pid')).slice(0, 12);
  } catch {
    return computeDigest(hostname()).slice(0, 12);
  }
}

/** Runs `work` while nobody else changes the files or the receipt of `stem`. */
export async function withStemLock<Result>(stem: string, work: () => Promise<Result>): Promise<Result> {
  machineId ??= identifyMachine();
  const stage = getStagingFolder(stem);
  const ownName = `lock.${machineId}.${process.pid}.${randomBytes(6).toString('hex')}`;
  const firstSeenMs = new Map<string, number>();
  try {
    while (!tryLock(stage, ownName, firstSeenMs)) await setTimeout(Math.random() * LONGEST_PAUSE_MS);
    return await work();
  } finally {
    rmSync(join(stage, ownName), { force: true });
    removeIfEmpty(stage);
  }
}

function tryLock(stage: string, ownName: string, firstSeenMs: Map<string, number>): boolean {
  makeFolder(stage);
  try {
    writeFileSync(join(stage, ownName), '');
  } catch (error) {
    // The holder before us has just removed the empty folder.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
  const others = listLocks(stage).filter((name) => name !== ownName);
  if (others.length === 0) return true;
  rmSync(join(stage, ownName), { force: true });
  for (const name of others) {
    const sinceMs = firstSeenMs.get(name) ?? performance.now();
    firstSeenMs.set(name, sinceMs);
    if (hasDeadHolder(name) || performance.now() - sinceMs > ABANDONED_AFTER_MS)
      rmSync(join(stage, name), { force: true });
  }
  return false;
}

const listLocks = (stage: string): string[] => readdirSync(stage).filter((name) => LOCK_NAME.test(name));

function hasDeadHolder(lockName: string): boolean {
  machineId ??= identifyMachine();
  const [, machine, pid] = LOCK_NAME.exec(lockName) ?? [];
  if (machine !== machineId) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Removes the locks of this machine's processes that were killed. */
export function clearDeadLocks(stem: string): void {
  const stage = getStagingFolder(stem);
  if (!existsSync(stage)) return;
  try {
    for (const name of listLocks(stage).filter(hasDeadHolder)) rmSync(join(stage, name), { force: true });
  } catch {
    // Another process has just removed the folder.
  }
}
