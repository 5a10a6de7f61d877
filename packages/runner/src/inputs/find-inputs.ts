import { existsSync } from 'node:fs';
import { basename, normalize } from 'node:path';
import { findOuterPath, isAddress, isPlainFile } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import type { Log } from '../log.ts';
import type { AddressRecords } from './address-records.ts';
import { asInputError, hasArchiveName, listArchive, toFoundMembers } from './archive-members.ts';
import { findCompanions } from './companions.ts';
import { type FoundFile, type FoundFiles, findFiles, liesWithin } from './find-files.ts';

export interface FindOptions {
  /** What was written here is not taken for an input. */
  readonly outputFolder?: string;
  readonly records?: AddressRecords;
  readonly log?: Log;
}

/** A file of that name comes first, as on a command line that was written before stdin could be read. */
export const meansStdin = (input: string): boolean => input === '-' && !existsSync(input);

/**
 * Every file that the inputs name or hold, each once. An input is a file, a folder, an archive, a member
 * of one, an address or `-`. Call it before threads start, as they inherit the secrets of addresses.
 */
export async function findInputs(inputs: readonly string[], options: FindOptions = {}): Promise<FoundFiles> {
  const isOnDisk = (input: string): boolean => !meansStdin(input) && isPlainFile(input);
  const parts = [findFiles(inputs.filter(isOnDisk), options.outputFolder)];
  for (const input of new Set(inputs)) if (!isOnDisk(input)) parts.push(await findElsewhere(input));
  const listed = joinFound(parts);
  const expanded: FoundFiles[] = [{ files: [], errors: listed.errors }];
  for (const file of passOverCompanions(listed.files, options.log)) {
    // A lone file is not identified later, so it is looked into now.
    const mayBeArchive = hasArchiveName(file.path) || listed.files.length === 1;
    expanded.push(mayBeArchive ? await expandArchive(file, options) : { files: [file], errors: [] });
  }
  return joinFound(expanded);
}

/** The members of an archive. Any other file is returned as it is. */
export async function expandArchive(
  file: FoundFile,
  { records, log }: FindOptions = {},
): Promise<FoundFiles> {
  const recorded = records?.readMembers(file.path);
  try {
    const listing = recorded ? { members: recorded, errors: [] } : await listArchive(file.path);
    if (!recorded && !listing?.errors.length) records?.writeMembers(file.path, listing?.members ?? []);
    if (!listing || listing.members.length + listing.errors.length === 0)
      return { files: [file], errors: [] };
    const { files, errors } = toFoundMembers(file, listing);
    return { files: passOverCompanions(files, log), errors };
  } catch (error) {
    return { files: [], errors: [asInputError(file.path, error)] };
  }
}

export function joinFound(parts: readonly FoundFiles[]): FoundFiles {
  const byRealPath = new Map<string, FoundFile>();
  for (const { files } of parts) {
    for (const file of files) if (!byRealPath.has(file.realPath)) byRealPath.set(file.realPath, file);
  }
  return { files: [...byRealPath.values()], errors: parts.flatMap(({ errors }) => errors) };
}

function passOverCompanions(files: readonly FoundFile[], log?: Log): FoundFile[] {
  const reasons = findCompanions(files);
  // With nothing else there, each is better refused with its reason than passed over in silence.
  if (reasons.size === files.length) reasons.clear();
  for (const [{ path }, reason] of reasons) log?.info({ file: path }, `passed over: ${reason}`);
  return files.filter((file) => !reasons.has(file));
}

async function findElsewhere(input: string): Promise<FoundFiles> {
  if (!meansStdin(input) && !isAddress(input)) return findInArchive(input);
  const { findAtAddress, findStdin } = await import('./find-streamed.ts');
  return meansStdin(input) ? findStdin() : findAtAddress(input);
}

/** A member, or a folder of members, that is named as the log names it: `day.tar/0600/scan.h5`. */
async function findInArchive(input: string): Promise<FoundFiles> {
  const wanted = normalize(input).replace(/\/$/, '');
  const { files: archives, errors } = findFiles([findOuterPath(wanted)]);
  const all = archives.length > 0 ? await expandArchive(archives[0]) : { files: [], errors };
  const files = all.files
    .filter(({ path }) => liesWithin(path, wanted))
    .map((file) => ({
      ...file,
      name: file.path.slice(wanted.length + 1) || basename(wanted),
      wasNamed: file.path === wanted,
    }));
  if (files.length > 0) return { files, errors: files[0].wasNamed ? [] : all.errors };
  const absence = new InputError(
    input,
    `does not exist: ${findOuterPath(wanted)} is a file with no such member`,
  );
  return { files, errors: all.errors.length > 0 ? all.errors : [absence] };
}
