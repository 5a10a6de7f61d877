import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readdirSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Content } from './file-source.ts';

const PREFIX = 'echosift-inflated-';
const COPY_BYTES = 1 << 20;
/** A library opens its copy at once, and an open file stays readable after it is removed. */
const STALE_AFTER_MS = 10 * 60_000;

const namedCopies = new Set<string>();
let hasTidied = false;

/** A file without a name: the system frees it when it is closed, however the process ends. */
export function openNamelessFile(): number {
  const { path, descriptor } = createFile();
  rmSync(path);
  return descriptor;
}

export function writeFully(descriptor: number, offsetBytes: number, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length; ) {
      done += writeSync(descriptor, bytes, done, bytes.length - done, offsetBytes + done);
    }
  } catch (error) {
    throw describeFolderFault(error);
  }
}

/** Content that has no path of its own, with a copy that is made when a library asks for one. */
export function withNamedCopy(content: Omit<Content, 'localPath'>): Content {
  let path: string | undefined;
  return {
    ...content,
    localPath(): string {
      path ??= makeNamedCopy(content);
      return path;
    },
    close(): void {
      content.close();
      if (path !== undefined) removeNamedCopy(path);
    },
  };
}

/** Writes the content to a file that a library can open by name, and returns its path. */
export function makeNamedCopy(content: Pick<Content, 'sizeBytes' | 'readInto'>): string {
  if (!hasTidied) startTidying();
  const { path, descriptor } = createFile();
  namedCopies.add(path);
  try {
    const piece = new Uint8Array(COPY_BYTES);
    for (let offsetBytes = 0; offsetBytes < content.sizeBytes; offsetBytes += COPY_BYTES) {
      writeFully(descriptor, offsetBytes, piece.subarray(0, content.readInto(offsetBytes, piece)));
    }
    return path;
  } catch (error) {
    removeNamedCopy(path);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

export function removeNamedCopy(path: string): void {
  namedCopies.delete(path);
  rmSync(path, { force: true });
}

function createFile(): { path: string; descriptor: number } {
  const path = join(tmpdir(), PREFIX + randomUUID());
  try {
    return { path, descriptor: openSync(path, 'wx+', 0o600) };
  } catch (error) {
    throw describeFolderFault(error);
  }
}

/** Not the input's fault, so not an `InputError`. */
export function describeFolderFault(cause: unknown): Error {
  const { code, message } = cause as NodeJS.ErrnoException;
  const text = `cannot write in the temporary folder ${tmpdir()} (TMPDIR names another): ${message}`;
  return Object.assign(new Error(text, { cause }), { code });
}

/** Removes the copies that killed processes left, and this process's own when it exits. */
function startTidying(): void {
  hasTidied = true;
  process.once('exit', () => namedCopies.forEach(removeNamedCopy));
  try {
    for (const name of readdirSync(tmpdir()).filter((each) => each.startsWith(PREFIX))) {
      const path = join(tmpdir(), name);
      const stats = statSync(path, { throwIfNoEntry: false });
      const isOurs = stats !== undefined && stats.uid === (process.getuid?.() ?? stats.uid);
      if (isOurs && Date.now() - stats.mtimeMs > STALE_AFTER_MS) rmSync(path, { force: true });
    }
  } catch {
    // Failing to remove another process's files is no reason to fail this input.
  }
}
