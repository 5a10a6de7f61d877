import { isAddress } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import { type FileIdentity, groupFiles, identifyFile, type ResolvedPipeline } from '@echosift/core/engine';
import type { FoundFile } from './find-files.ts';
import { expandArchive, type FindOptions, findInputs } from './find-inputs.ts';

/** The files of one scan. */
export type FoundScan = readonly FoundFile[];

export interface FoundScans {
  readonly scans: FoundScan[];
  /** Notes, tables and pictures that lie among the radar files of a folder. */
  readonly documents: FoundFile[];
  /** Files that could not be fetched, and the faults of archives that only their content gave away. */
  readonly errors: InputError[];
}

/** Says what each file is, in the order given. */
export type Identify = (paths: readonly string[]) => Promise<FileIdentity[]>;

interface IdentifiedFile {
  readonly file: FoundFile;
  readonly identity: FileIdentity;
}

const DOCUMENT_ENDING = /\.(md|txt|csv|json|ya?ml|log|pdf|png|jpe?g|gif|html?)$/i;
/** How often members are looked into for further archives that have no telling name. */
const MAX_EXPANSIONS = 2;

/** Whether a file that no reader knows is plainly not meant as radar data. */
export function isDocument({ path, wasNamed }: FoundFile, identity: FileIdentity): boolean {
  return !wasNamed && identity.reader === undefined && DOCUMENT_ENDING.test(path);
}

export async function identifyFiles(
  paths: readonly string[],
  { reading }: ResolvedPipeline,
): Promise<FileIdentity[]> {
  const identities: FileIdentity[] = [];
  for (const path of paths) identities.push(await identifyFile(path, reading));
  return identities;
}

/** Joins the files that `findInputs` has found into scans, by what they hold. */
export async function findScans(
  files: readonly FoundFile[],
  pipeline: ResolvedPipeline,
  identify: Identify = (paths) => identifyFiles(paths, pipeline),
  options: FindOptions = {},
): Promise<FoundScans> {
  if (files.length === 1) return { scans: [files], documents: [], errors: [] };
  const errors: InputError[] = [];
  const identified: IdentifiedFile[] = [];
  for (let waiting = files, round = 0; waiting.length > 0; round++) {
    const members: FoundFile[][] = [];
    for (const { file, identity } of await identifyWithRecords(waiting, pipeline, identify, options)) {
      // Run alone, a part that could not be fetched just now might pass for a whole scan.
      if (identity.downloadFault) errors.push(new InputError(file.path, identity.downloadFault));
      else if (identity.isArchive && round < MAX_EXPANSIONS) {
        const found = await expandArchive(file, options);
        members.push(found.files);
        for (const error of found.errors) errors.push(error);
      } else identified.push({ file, identity });
    }
    waiting = members.flat();
  }
  return { ...groupIntoScans(identified, pipeline), errors };
}

/** Remote files are not downloaded when they are documents by name, or when an earlier run has looked at them. */
async function identifyWithRecords(
  files: readonly FoundFile[],
  { fingerprint }: ResolvedPipeline,
  identify: Identify,
  { records }: FindOptions,
): Promise<IdentifiedFile[]> {
  const paths = files.map(({ path }) => path);
  const byPath = records?.readIdentities(paths, fingerprint) ?? new Map<string, FileIdentity>();
  for (const file of files.filter(({ path }) => isAddress(path) && !byPath.has(path))) {
    const { path } = file;
    if (isDocument(file, { path })) byPath.set(path, { path });
    else if (records?.readMembers(path)?.length) byPath.set(path, { path, isArchive: true });
  }
  const identities = await identify(paths.filter((path) => !byPath.has(path)));
  records?.writeIdentities(identities, fingerprint);
  for (const identity of identities) byPath.set(identity.path, identity);
  return files.map((file) => ({ file, identity: byPath.get(file.path) ?? { path: file.path } }));
}

function groupIntoScans(
  identified: readonly IdentifiedFile[],
  { reading }: ResolvedPipeline,
): Omit<FoundScans, 'errors'> {
  const documents = new Set(identified.filter(({ file, identity }) => isDocument(file, identity)));
  // With nothing else there, each is better refused with its reason.
  if (documents.size === identified.length) documents.clear();
  const byPath = new Map(identified.map(({ file }) => [file.path, file]));
  const identities = identified.filter((each) => !documents.has(each)).map(({ identity }) => identity);
  const scans = groupFiles(identities, reading).map((paths) =>
    paths.flatMap((path) => byPath.get(path) ?? []),
  );
  return { scans, documents: [...documents].map(({ file }) => file) };
}

/** The paths of the one scan that these inputs hold. */
export async function findOneScan(inputs: readonly string[], pipeline: ResolvedPipeline): Promise<string[]> {
  const found = await findInputs(inputs);
  if (found.errors.length > 0) throw found.errors[0];
  const { scans, errors } = await findScans(found.files, pipeline);
  if (errors.length > 0) throw errors[0];
  if (scans.length === 1) return scans[0].map(({ path }) => path);
  const { redactAddress } = await import('@echosift/bytes/streamed');
  const label = inputs.map((input) => (isAddress(input) ? redactAddress(input) : input)).join(', ');
  throw new InputError(label, `wanted the files of one scan, found ${scans.length} scans`);
}
