import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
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
import { nativePath } from '@echosift/bytes';
import { asOutputError, OutputError } from './output-error.ts';

const TAG_LENGTH = 8;
const ABANDONED_AFTER_MS = 24 * 3600 * 1000;
const MAX_FOLDER_TRIES = 3;

/** The hidden folder in which the outputs of `stem` are written. */
export const getStagingFolder = (stem: string): string => join(dirname(stem), `.${basename(stem)}.part`);

/** Files that are written in a hidden folder, and get their names only when all are whole. */
export class StagedFiles {
  /** Where each file lies until it is published, by the ending of its name. */
  readonly pathsBySuffix = new Map<string, string>();
  private readonly stem: string;
  private readonly folder: string;

  /** `stem` is the outputs' path without its ending. Attempts with one `fingerprint` make the same files. */
  constructor(stem: string, fingerprint = '') {
    this.stem = stem;
    this.folder = join(
      getStagingFolder(stem),
      `${fingerprint.slice(0, TAG_LENGTH)}-${randomBytes(6).toString('hex')}`,
    );
  }

  createPath(suffix: string): string {
    const path = this.stem + suffix;
    if (/[/\\]/.test(suffix)) throw new OutputError(path, "a writer's ending may not lead to another folder");
    if (this.pathsBySuffix.has(suffix)) throw new OutputError(path, 'two writers want this name');
    if (this.pathsBySuffix.size === 0) makeFolder(this.folder);
    const temporaryPath = join(this.folder, `${this.pathsBySuffix.size}.part`);
    this.pathsBySuffix.set(suffix, temporaryPath);
    return temporaryPath;
  }

  /**
   * Syncs the files to disk. Call it before `publish`, so that a power cut cannot leave an incomplete file
   * under its final name.
   */
  flush(): void {
    for (const temporaryPath of this.pathsBySuffix.values()) {
      const descriptor = openSync(temporaryPath, 'r+');
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    }
  }

  /**
   * Returns the files' final paths under `stem`. It throws if a folder has one of them, since only some of the
   * files could then be published.
   */
  pathsUnder(stem: string): string[] {
    const paths = [...this.pathsBySuffix.keys()].map((suffix) => stem + suffix);
    const blocked = paths.find((path) => lstatSync(path, { throwIfNoEntry: false })?.isDirectory());
    if (blocked) throw asOutputError({ code: 'EISDIR' }, blocked);
    return paths;
  }

  /** Gives the files their names under `stem`, and returns those. It replaces no file but the `replaceable` ones. */
  publish(stem: string, replaceable: readonly string[]): string[] {
    const paths = this.pathsUnder(stem);
    for (const [suffix, temporaryPath] of this.pathsBySuffix) {
      if (replaceable.includes(stem + suffix)) renameSync(temporaryPath, stem + suffix);
      else moveToFreeName(temporaryPath, stem + suffix);
    }
    this.discard();
    return paths;
  }

  discard(): void {
    if (this.pathsBySuffix.size === 0) return;
    rmSync(this.folder, { recursive: true, force: true });
    removeIfEmpty(getStagingFolder(this.stem));
  }
}

/** The code of the `OutputError` for a name that another program took at the last moment. */
export const NAME_TAKEN = 'ETAKEN';

/** Unlike a rename, a link fails when the name is taken. Some file systems have no links. */
function moveToFreeName(temporaryPath: string, path: string): void {
  try {
    linkSync(temporaryPath, path);
  } catch {
    if (lstatSync(path, { throwIfNoEntry: false }))
      throw new OutputError(path, 'another file has that name', NAME_TAKEN);
    renameSync(temporaryPath, path);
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

/** Removes the temporary files of earlier attempts that were killed. Call it once the outputs are complete. */
export function clearLeftovers(stem: string, fingerprint: string): void {
  const stage = getStagingFolder(stem);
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

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Another attempt still has files there.
  }
}

/** Whether a path leads to one of these files, by whatever name or link. */
export function createSameFileTest(paths: readonly string[]): (path: string) => boolean {
  const identify = (path: string): string | undefined => {
    try {
      const { dev, ino } = statSync(nativePath(path), { bigint: true });
      return `${dev}:${ino}`;
    } catch {
      return undefined;
    }
  };
  return (path) => {
    const identity = identify(path);
    return identity !== undefined && paths.some((other) => identify(other) === identity);
  };
}
