import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeFileName, nativePath, readableName } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import { describeAbsence } from '@echosift/core/engine';
import type { Receipt } from '../batch/receipts.ts';
import { OwnOutputs } from './own-outputs.ts';
import { liesWithin, realPathOf } from './real-paths.ts';

export { liesWithin, realPathOf };

export interface FoundFile {
  /** As the user would write it. */
  readonly path: string;
  /** Its path below the folder that was given; its name when it was given itself. */
  readonly name: string;
  readonly realPath: string;
  readonly sizeBytes: number;
  readonly modifiedMs?: number;
  /** Differs after any write to the file. */
  readonly revision: string;
  readonly wasNamed: boolean;
}

export interface FoundFiles {
  readonly files: FoundFile[];
  /** Paths that lead nowhere, and folders that cannot be listed or hold nothing. */
  readonly errors: InputError[];
}

/**
 * The files named and those in the folders named, at any depth, in order and each once. Folders are
 * searched without their hidden files. With an `outputFolder`, they are also searched without what was
 * written there, and without the outputs that earlier runs made of these same folders.
 */
export function findFiles(inputs: readonly string[], outputFolder?: string): FoundFiles {
  const { files, errors, emptyFolders } = listFiles(inputs, outputFolder, isHidden);
  const empty = emptyFolders.map((folder) => new InputError(folder, 'is a folder with no files to read'));
  return { files, errors: [...errors, ...empty] };
}

/** What a byte that is not UTF-8 is decoded as. */
const REPLACEMENT = '\ufffd';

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

  const ownOutputs = new OwnOutputs();
  const receiptsByPath = new Map<string, Receipt>();
  const inputFolders: string[] = [];

  /** Outputs that lie beside their inputs may be all that is left of them, and are then what the user means. */
  function wasMadeFromInputs({ inputs: [first] }: Receipt, realPath: string): boolean {
    const origin = first && realPathOf(dirname(first.path));
    return (
      origin !== undefined &&
      origin !== dirname(realPath) &&
      inputFolders.some((folder) => liesWithin(origin, folder))
    );
  }

  /** Returns whether there was any file. */
  function visit(path: string, name: string | undefined): boolean {
    const wasNamed = name === undefined;
    const stats = statSync(nativePath(path), { throwIfNoEntry: false });
    if (!stats) throw new InputError(path, describeAbsence(path));
    const realPath = realPathOf(path);
    if (seen.has(realPath)) return true;
    if (!wasNamed && realOutput !== undefined) {
      if (realPath === realOutput) return false;
      const receipt = stats.isFile() ? ownOutputs.receiptOf(realPath) : undefined;
      if (receipt && (liesWithin(realPath, realOutput) || wasMadeFromInputs(receipt, realPath))) return false;
      if (receipt) receiptsByPath.set(realPath, receipt);
    }
    seen.add(realPath);
    if (!stats.isDirectory()) {
      const revision = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      found.files.push({
        path,
        name: readableName(name ?? basename(path)),
        realPath,
        sizeBytes: stats.size,
        modifiedMs: stats.mtimeMs,
        revision,
        wasNamed,
      });
      return true;
    }
    if (wasNamed) inputFolders.push(realPath);
    const entries = listFolder(path).filter((entry) => !ignores(entry));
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

  const emptyFolders = inputs.filter((input) => !tryVisit(recoverName(input)));
  return { ...found, files: withoutDerived(found.files, receiptsByPath), emptyFolders };
}

/** Leaves out the outputs whose originals have been found too, wherever the archive has been moved to. */
function withoutDerived(files: FoundFile[], receiptsByPath: ReadonlyMap<string, Receipt>): FoundFile[] {
  if (receiptsByPath.size === 0) return files;
  const keyOf = ({ path, sizeBytes }: Pick<FoundFile, 'path' | 'sizeBytes'>): string =>
    `${basename(path)} ${sizeBytes}`;
  const originals = new Set(files.filter(({ realPath }) => !receiptsByPath.has(realPath)).map(keyOf));
  return files.filter(
    ({ realPath }) => !receiptsByPath.get(realPath)?.inputs.some((input) => originals.has(keyOf(input))),
  );
}

function listFolder(path: string): string[] {
  const names = readdirSync(nativePath(path));
  if (!names.some((name) => name.includes(REPLACEMENT))) return names;
  return readdirSync(nativePath(path), 'buffer').map(decodeFileName);
}

/** Node decodes a command line as UTF-8, and loses any other byte. Finds the one file that was meant. */
function recoverName(path: string): string {
  if (!path.includes(REPLACEMENT) || existsSync(path)) return path;
  const folder = recoverName(dirname(path));
  const name = basename(path);
  if (!name.includes(REPLACEMENT)) return join(folder, name);
  try {
    const matches = readdirSync(nativePath(folder), 'buffer').filter((bytes) => bytes.toString() === name);
    return matches.length === 1 ? join(folder, decodeFileName(matches[0])) : path;
  } catch {
    return path;
  }
}
