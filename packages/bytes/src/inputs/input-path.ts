// An input is one string: a file's path, an address, `<stdin>`, or any of these followed by the path of a
// member, as if the archive were a folder: `s3://bucket/day.tar/0600/scan.h5`.
import { type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { nativePath } from '../file-names.ts';
import { lookUpFile } from './catalogue.ts';
import { digestText } from './session.ts';

export const STDIN = '<stdin>';

/** The values that change when an input changes. A member of an archive has those of the archive. */
export interface InputStats {
  readonly sizeBytes: number;
  readonly modifiedMs: number;
  /** An address has no such time, so this is a number made from its ETag. */
  readonly changedMs: number;
}

/** Whether it starts with a scheme, also one that cannot be read. */
export const isAddress = (path: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(path);

export const isStdin = (path: string): boolean => path === STDIN || path.startsWith(`${STDIN}/`);

/** Whether it is not on this machine's disks. */
export const isStreamed = (path: string): boolean => isAddress(path) || isStdin(path);

/** False for an address, for stdin and for a member of an archive. */
export function isPlainFile(path: string): boolean {
  return !isStreamed(path) && (findOuterFile(path)?.path ?? path) === path;
}

/** The same input, from any working folder. */
export const absoluteInput = (path: string): string => (isStreamed(path) ? path : resolve(path));

/** Undefined for a file that cannot be looked at, and for an address that this process has not found. */
export function statInput(path: string): InputStats | undefined {
  if (isStreamed(path)) {
    const file = lookUpFile(path);
    if (!file) return undefined;
    const changedMs = Number.parseInt(digestText(file.tag).slice(0, 12), 16);
    return { sizeBytes: file.sizeBytes, modifiedMs: file.modifiedMs, changedMs };
  }
  const stats = findOuterFile(path)?.stats;
  return stats && { sizeBytes: stats.size, modifiedMs: stats.mtimeMs, changedMs: stats.ctimeMs };
}

/** The outermost archive of a member. For any other input, the input itself. */
export function findOuterPath(path: string): string {
  return (isStreamed(path) ? lookUpFile(path) : findOuterFile(path))?.path ?? path;
}

function findOuterFile(path: string): { path: string; stats: Stats } | undefined {
  for (let outer = path; ; outer = dirname(outer)) {
    try {
      return { path: outer, stats: statSync(nativePath(outer)) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') return undefined;
    }
  }
}
