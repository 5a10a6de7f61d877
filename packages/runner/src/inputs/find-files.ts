import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { InputError } from '@echosift/core';
import { describeAbsence } from '@echosift/core/engine';
import { isRecordedOutput } from '../batch/receipts.ts';

export interface FoundFile {
  /** As the user would write it. */
  readonly path: string;
  /** Its path below the folder that was given; its name when it was given itself. */
  readonly name: string;
  readonly realPath: string;
  readonly sizeBytes: number;
  /** Differs after any write to the file. */
  readonly revision: string;
  readonly wasNamed: boolean;
}

export interface FoundFiles {
  readonly files: FoundFile[];
  /** Paths that lead nowhere, and folders that cannot be listed or hold nothing. */
  readonly errors: InputError[];
}

/** The path with its links followed, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = resolve(path, '..');
    return parent === resolve(path) ? parent : join(realPathOf(parent), basename(resolve(path)));
  }
}

export function liesWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/**
 * The files named and those in the folders named, at any depth, in order and each once. Folders are
 * searched without their hidden files and without what was written to `outputFolder`.
 */
export function findFiles(inputs: readonly string[], outputFolder?: string): FoundFiles {
  const { files, errors, emptyFolders } = listFiles(inputs, outputFolder, isHidden);
  const empty = emptyFolders.map((folder) => new InputError(folder, 'is a folder with no files to read'));
  return { files, errors: [...errors, ...empty] };
}

export const isHidden = (entry: string): boolean => entry.startsWith('.');

/** As `findFiles`, with the choice of which names to ignore, and with empty folders apart from the errors. */
export function listFiles(
  inputs: readonly string[],
  outputFolder: string | undefined,
  ignores: (entry: string) => boolean,
): FoundFiles & { readonly emptyFolders: string[] } {
  const found: FoundFiles = { files: [], errors: [] };
  const seen = new Set<string>();
  const realOutput = outputFolder === undefined ? undefined : realPathOf(outputFolder);

  /** Returns whether there was any file. */
  function visit(path: string, name: string | undefined): boolean {
    const wasNamed = name === undefined;
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new InputError(path, describeAbsence(path));
    const realPath = realPathOf(path);
    if (seen.has(realPath)) return true;
    const isOurs = !wasNamed && realOutput !== undefined && liesWithin(realPath, realOutput);
    if (isOurs && (stats.isDirectory() ? realPath === realOutput : isRecordedOutput(realPath))) return false;
    seen.add(realPath);
    if (!stats.isDirectory()) {
      const revision = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      found.files.push({
        path,
        name: name ?? basename(path),
        realPath,
        sizeBytes: stats.size,
        revision,
        wasNamed,
      });
      return true;
    }
    const entries = readdirSync(path).filter((entry) => !ignores(entry));
    return entries
      .sort()
      .map((entry) => tryVisit(join(path, entry), join(name ?? '', entry)))
      .includes(true);
  }

  function tryVisit(path: string, name?: string): boolean {
    try {
      return visit(path, name);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const reason = code === 'EACCES' ? 'may not be read' : message;
      found.errors.push(error instanceof InputError ? error : new InputError(path, reason));
      return true;
    }
  }

  return { ...found, emptyFolders: inputs.filter((input) => !tryVisit(input)) };
}
