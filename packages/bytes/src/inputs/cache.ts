// Temporary files that threads share: downloads, inflated archives and stdin. One that is open stays readable
// after it is removed.
import {
  closeSync,
  fstatSync,
  futimesSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Content, readFully } from '../file-source.ts';
import { describeFolderFault, withNamedCopy } from '../temporary-file.ts';
import { createSessionFolder, digestText, sessionFolder } from './session.ts';

export interface CacheEntry {
  readonly key: string;
  /** It cannot be made again, as with stdin, and so stays until the process ends. */
  readonly isPinned?: boolean;
}

const BUDGET_BYTES = 1 << 30;
/** These stay whatever their size: a download, its inflated copy and the archive before them are in use together. */
const MIN_ENTRIES = 3;
const TRIM_EVERY_BYTES = 64 << 20;
const WAIT_MS = 25;
/** The thread that was filling an entry has died when the file has not been touched for this long. */
const ABANDONED_AFTER_MS = 10_000;
const EVICTABLE = '.cached';

let bytesSinceTrim = 0;

const getEntryPath = ({ key, isPinned }: CacheEntry): string =>
  join(sessionFolder(), digestText(key) + (isPinned ? '.pinned' : EVICTABLE));

export function openIfCached(entry: CacheEntry): Content | undefined {
  const descriptor = tryToOpen(getEntryPath(entry), 'r', 'ENOENT');
  if (descriptor === undefined) return undefined;
  touch(descriptor);
  return openContent(descriptor);
}

/** Opens an entry. If it is absent, one thread calls `fill` with an empty file while the others wait. */
export async function openCached(
  entry: CacheEntry,
  fill: (descriptor: number) => Promise<void>,
): Promise<Content> {
  const partPath = `${getEntryPath(entry)}.part`;
  for (;;) {
    const content = openIfCached(entry);
    if (content) return content;
    const descriptor = createPart(partPath);
    if (descriptor !== undefined) return fillEntry(entry, partPath, descriptor, fill);
    const touchedMs = statSync(partPath, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - touchedMs > ABANDONED_AFTER_MS) rmSync(partPath, { force: true });
    await setTimeout(WAIT_MS);
  }
}

export function removeCached(entry: CacheEntry): void {
  rmSync(getEntryPath(entry), { force: true });
}

function createPart(path: string): number | undefined {
  try {
    createSessionFolder();
    return tryToOpen(path, 'wx+', 'EEXIST');
  } catch (error) {
    throw describeFolderFault(error);
  }
}

async function fillEntry(
  entry: CacheEntry,
  partPath: string,
  descriptor: number,
  fill: (descriptor: number) => Promise<void>,
): Promise<Content> {
  // If this thread was taken for dead, the name belongs to another thread's file by now.
  const hasName = (): boolean =>
    statSync(partPath, { throwIfNoEntry: false })?.ino === fstatSync(descriptor).ino;
  const heartbeat = setInterval(touch, ABANDONED_AFTER_MS / 5, descriptor);
  try {
    await fill(descriptor);
    touch(descriptor);
    if (hasName()) renameSync(partPath, getEntryPath(entry));
  } catch (error) {
    if (hasName()) rmSync(partPath, { force: true });
    closeSync(descriptor);
    throw error;
  } finally {
    clearInterval(heartbeat);
  }
  const content = openContent(descriptor);
  bytesSinceTrim += content.sizeBytes;
  if (bytesSinceTrim >= TRIM_EVERY_BYTES) trimCache();
  return content;
}

/** Removes the entries that were used longest ago, until the rest fit in the budget. */
export function trimCache(budgetBytes: number = BUDGET_BYTES): void {
  bytesSinceTrim = 0;
  const entries = readdirSync(sessionFolder())
    .filter((name) => name.endsWith(EVICTABLE))
    .flatMap((name) => {
      const path = join(sessionFolder(), name);
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats ? [{ path, sizeBytes: stats.size, usedMs: stats.mtimeMs }] : [];
    });
  let totalBytes = 0;
  for (const [rank, { path, sizeBytes }] of entries.sort((a, b) => b.usedMs - a.usedMs).entries()) {
    totalBytes += sizeBytes;
    if (rank >= MIN_ENTRIES && totalBytes > budgetBytes) rmSync(path, { force: true });
  }
}

function touch(descriptor: number): void {
  const nowS = Date.now() / 1000;
  futimesSync(descriptor, nowS, nowS);
}

function tryToOpen(path: string, flags: string, expectedCode: string): number | undefined {
  try {
    return openSync(path, flags, 0o600);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === expectedCode) return undefined;
    throw error;
  }
}

function openContent(descriptor: number): Content {
  return withNamedCopy({
    sizeBytes: fstatSync(descriptor).size,
    readInto: (offsetBytes, target) => readFully(descriptor, offsetBytes, target),
    close: () => closeSync(descriptor),
  });
}
