// The size and revision of each address, and of stdin, as they were found. Threads share them through a file.
import { appendFileSync, closeSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readFully } from '../file-source.ts';
import { describeFolderFault } from '../temporary-file.ts';
import { createSessionFolder, sessionFolder } from './session.ts';

export interface StreamedFile {
  /** An address without its secrets, or `STDIN`. */
  readonly path: string;
  readonly sizeBytes: number;
  /** In whole seconds, as HTTP gives it, and 0 when it is unknown. */
  readonly modifiedMs: number;
  /** The server's ETag, or a digest of the content. It may be empty when the date is known. */
  readonly tag: string;
  /** For a file that had to be downloaded to learn its size or tag. */
  readonly cacheKey?: string;
}

const NEWLINE = 0x0a;

const filesByPath = new Map<string, StreamedFile>();
let readBytes = 0;

const cataloguePath = (): string => join(sessionFolder(), 'catalogue.jsonl');

/** Makes the files known to every thread. */
export function shareFiles(files: readonly StreamedFile[]): void {
  if (files.length === 0) return;
  try {
    createSessionFolder();
    appendFileSync(cataloguePath(), files.map((file) => `${JSON.stringify(file)}\n`).join(''));
  } catch (error) {
    throw describeFolderFault(error);
  }
  readNewLines();
}

/** Makes the files known to this thread during `work`, so that a worker's memory does not grow with its jobs. */
export async function withKnownFiles<Result>(
  files: readonly StreamedFile[],
  work: () => Promise<Result>,
): Promise<Result> {
  for (const file of files) filesByPath.set(file.path, file);
  try {
    return await work();
  } finally {
    for (const { path } of files) filesByPath.delete(path);
  }
}

/** The file at this path, or the archive that the path leads into. */
export function lookUpFile(path: string): StreamedFile | undefined {
  readNewLines();
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    const file = filesByPath.get(path.slice(0, end));
    if (file) return file;
  }
  return undefined;
}

function readNewLines(): void {
  const sizeBytes = statSync(cataloguePath(), { throwIfNoEntry: false })?.size ?? 0;
  if (sizeBytes <= readBytes) return;
  const bytes = Buffer.alloc(sizeBytes - readBytes);
  const descriptor = openSync(cataloguePath(), 'r');
  try {
    readFully(descriptor, readBytes, bytes);
  } finally {
    closeSync(descriptor);
  }
  const wholeBytes = bytes.lastIndexOf(NEWLINE) + 1;
  for (const line of bytes.toString('utf8', 0, wholeBytes).split('\n').slice(0, -1)) {
    const file: StreamedFile = JSON.parse(line);
    filesByPath.set(file.path, file);
  }
  readBytes += wholeBytes;
}
