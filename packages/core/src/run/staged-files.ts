import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { asOutputError, OutputError } from './output-error.ts';

const TAG_LENGTH = 8;
const ABANDONED_AFTER_MS = 24 * 3600 * 1000;
const MAX_FOLDER_TRIES = 3;

/** The hidden folder in which the outputs of `stem` are written. */
export const stageOf = (stem: string): string => join(dirname(stem), `.${basename(stem)}.part`);

/** Files that are written in a hidden folder, and get their names only when all are whole. */
export class StagedFiles {
  private readonly temporaryPaths = new Map<string, string>();
  private readonly stem: string;
  private readonly folder: string;
  private readonly isInput: (path: string) => boolean;

  /** `stem` is the outputs' path without its ending. Attempts with one `fingerprint` make the same files. */
  constructor(stem: string, isInput: (path: string) => boolean, fingerprint = '') {
    this.stem = stem;
    this.isInput = isInput;
    this.folder = join(
      stageOf(stem),
      `${fingerprint.slice(0, TAG_LENGTH)}-${randomBytes(6).toString('hex')}`,
    );
  }

  createPath(suffix: string): string {
    const path = this.stem + suffix;
    if (/[/\\]/.test(suffix)) throw new OutputError(path, "a writer's ending may not lead to another folder");
    if (this.temporaryPaths.has(path)) throw new OutputError(path, 'two writers want this name');
    if (this.isInput(path)) {
      throw new OutputError(
        path,
        'it is an input, and inputs are never changed. Choose another folder with -o.',
      );
    }
    if (this.temporaryPaths.size === 0) makeFolder(this.folder);
    const temporaryPath = join(this.folder, `${this.temporaryPaths.size}.part`);
    this.temporaryPaths.set(path, temporaryPath);
    return temporaryPath;
  }

  /** Gives the files their names, and returns those. `announce` is told them first, and may refuse. */
  publish(announce?: (paths: readonly string[]) => void): string[] {
    const paths = [...this.temporaryPaths.keys()];
    // Flushed first: after a power cut, a name must never lead to half a file.
    for (const temporaryPath of this.temporaryPaths.values()) {
      const descriptor = openSync(temporaryPath, 'r+');
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    }
    // Found now, or the files before it would appear without it.
    const blocked = paths.find((path) => lstatSync(path, { throwIfNoEntry: false })?.isDirectory());
    if (blocked) throw asOutputError({ code: 'EISDIR' }, blocked);
    announce?.(paths);
    for (const [path, temporaryPath] of this.temporaryPaths) renameSync(temporaryPath, path);
    this.discard();
    return paths;
  }

  discard(): void {
    if (this.temporaryPaths.size === 0) return;
    rmSync(this.folder, { recursive: true, force: true });
    removeIfEmpty(stageOf(this.stem));
  }
}

/** Makes a folder and those above it. Node's recursive `mkdir` never returns where one cannot be made, as in /proc. */
export function makeFolder(folder: string): void {
  for (let tries = 1; ; tries++) {
    try {
      mkdirSync(folder);
      return;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
      if (code !== 'ENOENT') throw error;
      if (tries > MAX_FOLDER_TRIES) throw new OutputError(folder, 'no folder can be made there', code);
      // More than once, as another process may remove an empty parent meanwhile.
      makeFolder(dirname(folder));
    }
  }
}

/** Once the outputs are whole: removes what killed attempts at them left behind. */
export function clearLeftovers(stem: string, fingerprint: string): void {
  const stage = stageOf(stem);
  if (!existsSync(stage)) return;
  try {
    for (const attempt of readdirSync(stage)) {
      const path = join(stage, attempt);
      const isNeedless = attempt.startsWith(`${fingerprint.slice(0, TAG_LENGTH)}-`);
      if (isNeedless || Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) {
        rmSync(path, { recursive: true, force: true });
      }
    }
  } catch {
    // Another process is clearing the same folder.
  }
  removeIfEmpty(stage);
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Another attempt still has files there.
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
