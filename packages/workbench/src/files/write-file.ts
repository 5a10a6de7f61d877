import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Faults } from '@echosift/core';
import { computeDigest, parseYaml, shortenPath } from '@echosift/core/engine';
import type { SaveAnswer } from '../protocol/answers.ts';
import { type Folders, OUTSIDE } from './folders.ts';
import { findKind, type SettingsKind } from './settings-files.ts';

export type SavedKind = SettingsKind | 'model';

/** Larger than any file that the workbench writes. */
const MAX_REPLACED_BYTES = 32 << 20;

/** A place where a file of one kind may be written. */
export interface Target {
  readonly path: string;
  readonly name: string;
  /** The digest of the file that is there, if there is one. */
  readonly existing?: string;
}

/** Throws unless the name is free, or belongs to a file of this very kind. So radar data is never replaced. */
export function checkTarget(folders: Folders, name: string, kind: SavedKind): Target {
  const path = resolve(folders.output, name.trim());
  const refuse = (reason: string): never => {
    throw new Error(`Cannot save as "${name}": ${reason}.`);
  };
  const [pattern, ending] = kind === 'model' ? [/\.json$/i, '.json'] : [/\.ya?ml$/i, '.yaml'];
  if (!pattern.test(path)) refuse(`the name must end with ${ending}`);
  if (!folders.mayWrite(path)) refuse(OUTSIDE);
  const target = { path, name: folders.nameOf(path) };
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return target;
  if (!stats.isFile()) refuse('a link or a folder has that name');
  const bytes = stats.size <= MAX_REPLACED_BYTES ? readFileSync(path) : undefined;
  if (!bytes || !isOfKind(bytes, kind))
    refuse(`a file that is not a ${kind === 'regions' ? 'regions file' : kind} has that name`);
  return { ...target, existing: computeDigest(bytes ?? '') };
}

function isOfKind(bytes: Buffer, kind: SavedKind): boolean {
  if (kind === 'model') return /^\{\s*"format": ?"echosift-trees/.test(bytes.toString('utf8', 0, 64));
  const document = parseYaml(bytes, { file: '' }, new Faults());
  return document !== undefined && findKind(document) === kind;
}

/** Writes the whole text or nothing. A file is replaced only if it is still the one whose digest is `replace`. */
export function writeFile({ path, name, existing }: Target, text: string, replace?: string): SaveAnswer {
  if (existing !== undefined && existing !== replace) return { path: shortenPath(path), existing };
  const staged = join(dirname(path), `.${randomUUID()}.part`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    const mode = existing === undefined ? undefined : lstatSync(path).mode;
    writeFileSync(staged, text, { flag: 'wx', flush: true, mode });
    // This claims a new name, and fails if another program has just taken it.
    if (existing === undefined) writeFileSync(path, '', { flag: 'wx' });
    renameSync(staged, path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isLocked = code === 'EACCES' || code === 'EROFS';
    const reason = isLocked
      ? 'the folder may not be written to. Start the workbench with -o FOLDER'
      : message;
    throw new Error(`Cannot save ${shortenPath(path)}: ${reason}.`);
  } finally {
    rmSync(staged, { force: true });
  }
  return { path: shortenPath(path), name, text, realPath: path };
}
