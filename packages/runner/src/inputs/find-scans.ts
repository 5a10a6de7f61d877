import { InputError } from '@echosift/core';
import { type FileIdentity, groupFiles, identifyFile, type ResolvedPipeline } from '@echosift/core/engine';
import { type FoundFile, findFiles } from './find-files.ts';

/** The files of one scan. */
export type FoundScan = readonly FoundFile[];

export interface FoundScans {
  readonly scans: FoundScan[];
  /** Notes, tables and pictures that lie among the radar files of a folder. */
  readonly documents: FoundFile[];
}

/** Says what each file is, in the order given. */
export type Identify = (paths: readonly string[]) => Promise<FileIdentity[]>;

const DOCUMENT_ENDING = /\.(md|txt|csv|json|ya?ml|log|pdf|png|jpe?g|gif|html?)$/i;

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

/** Joins files into scans by what they hold. */
export async function findScans(
  files: readonly FoundFile[],
  pipeline: ResolvedPipeline,
  identify: Identify = (paths) => identifyFiles(paths, pipeline),
): Promise<FoundScans> {
  if (files.length === 1) return { scans: [files], documents: [] };
  const identities = await identify(files.map(({ path }) => path));
  const documents = new Set(files.filter((file, index) => isDocument(file, identities[index])));
  // With nothing else there, each is better refused with its reason.
  if (documents.size === files.length) documents.clear();
  const byPath = new Map(files.map((file) => [file.path, file]));
  const radarFiles = identities.filter((_, index) => !documents.has(files[index]));
  const scans = groupFiles(radarFiles, pipeline.reading).map((paths) =>
    paths.flatMap((path) => byPath.get(path) ?? []),
  );
  return { scans, documents: [...documents] };
}

/** The paths of the one scan that these files or folders hold. */
export async function findOneScan(inputs: readonly string[], pipeline: ResolvedPipeline): Promise<string[]> {
  const { files, errors } = findFiles(inputs);
  if (errors.length > 0) throw errors[0];
  const { scans } = await findScans(files, pipeline);
  if (scans.length === 1) return scans[0].map(({ path }) => path);
  throw new InputError(inputs.join(', '), `wanted the files of one scan, found ${scans.length} scans`);
}
