import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the size limit of this system',
  EACCES: 'the folder may not be written to',
  EPERM: 'the folder may not be written to',
  EROFS: 'the file system is read-only',
  ENOTDIR: 'a file stands where a folder is needed',
  EEXIST: 'a file stands where a folder is needed',
  EISDIR: 'a folder has that name',
  ENAMETOOLONG: 'the name is too long',
};

/** An output that cannot be written. */
export class OutputError extends Error {
  override readonly name = 'OutputError';
  /** The system's code, such as `ENOSPC`, when the system refused. */
  readonly code: string | undefined;

  constructor(path: string, reason: string, code?: string) {
    super(`cannot write ${path}: ${reason}`);
    this.code = code;
  }
}

/** The error in plain words when the file system caused it, else as it is. */
export function asOutputError(error: unknown, path: string): unknown {
  const { code, cause } = (error ?? {}) as NodeJS.ErrnoException;
  const systemCode = code ?? (cause as NodeJS.ErrnoException | undefined)?.code;
  if (error instanceof OutputError || systemCode === undefined || !(systemCode in SYSTEM_REASONS))
    return error;
  return new OutputError(path, SYSTEM_REASONS[systemCode], systemCode);
}

/** The outputs of one scan. They are written under hidden names, and get their own only when all are whole. */
export class StagedFiles {
  private readonly temporaryPaths = new Map<string, string>();
  private readonly stem: string;
  private readonly isInput: (path: string) => boolean;

  /** `stem` is the outputs' path without its ending. */
  constructor(stem: string, isInput: (path: string) => boolean) {
    this.stem = stem;
    this.isInput = isInput;
  }

  createPath(suffix: string): string {
    const path = this.stem + suffix;
    if (this.temporaryPaths.has(path)) throw new OutputError(path, 'two writers want this name');
    if (this.isInput(path))
      throw new OutputError(
        path,
        'it is an input, and inputs are never changed. Choose another folder with -o.',
      );
    mkdirSync(dirname(path), { recursive: true });
    const temporaryPath = join(dirname(path), `.${basename(path)}.${randomBytes(6).toString('hex')}.part`);
    this.temporaryPaths.set(path, temporaryPath);
    return temporaryPath;
  }

  /** Gives the files their names, and returns those. */
  publish(): string[] {
    // Flushed first: after a power cut, a name must never lead to half a file.
    for (const temporaryPath of this.temporaryPaths.values()) {
      const descriptor = openSync(temporaryPath, 'r+');
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    }
    for (const [path, temporaryPath] of this.temporaryPaths) renameSync(temporaryPath, path);
    return [...this.temporaryPaths.keys()];
  }

  discard(): void {
    for (const temporaryPath of this.temporaryPaths.values()) rmSync(temporaryPath, { force: true });
  }
}

/** Whether a path leads to one of these files, by whatever name or link. */
export function sameFileAs(paths: readonly string[]): (path: string) => boolean {
  const identify = (path: string): string | undefined => {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.dev}:${stats.ino}`;
  };
  return (path) => {
    const identity = identify(path);
    return identity !== undefined && paths.some((other) => identify(other) === identity);
  };
}
