import { join } from 'node:path';
import { DownloadError } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import type { FoundFile, FoundFiles } from './find-files.ts';

export interface ListedMember {
  /** Its path in the archive. For an archive in an archive, the two paths are joined. */
  readonly path: string;
  readonly sizeBytes: number;
}

export interface ArchiveListing {
  readonly members: readonly ListedMember[];
  readonly errors: readonly InputError[];
}

/** It never follows a dot, so that removing it cannot leave a name such as `..`. */
const ARCHIVE_ENDING = /(?<=[^./])\.(zip|tar(\.(gz|bz2|xz|zst|Z))?|t(gz|bz2?|xz|zst|az))$/i;

/** A hint that saves looking into every file. An archive without such a name is found by its content later. */
export const hasArchiveName = (path: string): boolean => ARCHIVE_ENDING.test(path);

const removeArchiveEndings = (path: string): string =>
  path
    .split('/')
    .map((part) => part.replace(ARCHIVE_ENDING, ''))
    .join('/');

/** macOS adds a folder of its own to the zip archives that it makes. */
export const hasHiddenPart = (path: string): boolean => /(^|\/)(\.|__MACOSX\/)/.test(path);

/** An error of finding, which is reported under the input that it is about. */
export function asInputError(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (error instanceof DownloadError) return new InputError(path, error.reason);
  return new InputError(path, error instanceof Error ? error.message : String(error));
}

/** The files in an archive, and in the archives inside it. Undefined when the input is not an archive. */
export async function listArchive(path: string): Promise<ArchiveListing | undefined> {
  const { readArchiveIndex, INPUT_LIMITS } = await import('@echosift/bytes/archives');
  const members: ListedMember[] = [];
  const errors: InputError[] = [];

  async function visit(archivePath: string, depth: number): Promise<boolean> {
    const index = await readArchiveIndex(archivePath);
    if (!index) return false;
    for (const { name, reason } of index.faults) {
      errors.push(
        new InputError(archivePath, name === undefined ? reason : `its member "${name}" ${reason}`),
      );
    }
    for (const [name, { sizeBytes }] of index.members) {
      if (hasHiddenPart(name)) continue;
      const memberPath = `${archivePath}/${name}`;
      if (hasArchiveName(name) && (await tryToVisit(memberPath, depth + 1))) continue;
      members.push({ path: memberPath.slice(path.length + 1), sizeBytes });
    }
    return true;
  }

  async function tryToVisit(archivePath: string, depth: number): Promise<boolean> {
    const { archiveDepth, membersPerArchive } = INPUT_LIMITS;
    if (members.length + errors.length > membersPerArchive) {
      throw new InputError(path, `has more than the limit of ${membersPerArchive} members: unpack it first`);
    }
    try {
      if (depth <= archiveDepth) return await visit(archivePath, depth);
      throw new InputError(archivePath, `is nested deeper than the limit of ${archiveDepth} archives`);
    } catch (error) {
      if (!(error instanceof InputError) || error.file === path) throw error;
      errors.push(error);
      return true;
    }
  }

  if (!(await visit(path, 1))) return undefined;
  if (members.length + errors.length === 0)
    errors.push(new InputError(path, 'is an archive with no files to read'));
  return { members: members.sort(compareAsInFolder), errors };
}

/** The order of a scan's files decides that of its fields, and must not depend on how the archive was packed. */
function compareAsInFolder(a: ListedMember, b: ListedMember): number {
  return a.path.replaceAll('/', '\0') < b.path.replaceAll('/', '\0') ? -1 : 1;
}

/** An archive counts as a folder: one that was found in a folder lends its name to its members' outputs. */
export function toFoundMembers(archive: FoundFile, { members, errors }: ArchiveListing): FoundFiles {
  const folder = archive.wasNamed ? '' : archive.name;
  const files = members.map(({ path, sizeBytes }) => ({
    path: `${archive.path}/${path}`,
    name: removeArchiveEndings(join(folder, path)),
    realPath: `${archive.realPath}/${path}`,
    sizeBytes,
    revision: archive.revision,
    wasNamed: false,
  }));
  return { files, errors: [...errors] };
}
