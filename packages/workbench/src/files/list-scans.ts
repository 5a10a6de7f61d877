import type { FileIdentity, ResolvedPipeline } from '@echosift/core/engine';
import { hasArchiveName } from '@echosift/runner/inputs/archive-members';
import { type FoundFile, isHidden, listFiles } from '@echosift/runner/inputs/find-files';
import { expandArchive } from '@echosift/runner/inputs/find-inputs';
import { type FoundScan, findScans, identifyFiles, isDocument } from '@echosift/runner/inputs/find-scans';
import { counted } from '@echosift/runner/text';
import type { Notice } from '../protocol/answers.ts';
import { type Folders, OUTSIDE } from './folders.ts';

/** Each is opened to see what it holds, before the page can show anything. */
const MAX_FILES = 2000;
const MAX_NOTICES = 10;

export interface ScanList {
  /** By the real path of the first file. Files that no reader knows come last, and say so when they are opened. */
  readonly scans: ReadonlyMap<string, FoundScan>;
  readonly notices: readonly Notice[];
}

export const isIgnored = (entry: string): boolean => isHidden(entry) || entry === 'node_modules';

export async function listScans(
  inputs: readonly string[],
  folders: Folders,
  pipeline: ResolvedPipeline,
): Promise<ScanList> {
  const found = listFiles(inputs, undefined, isIgnored);
  const warnings = found.errors.map(({ message }) => message);
  const candidates = found.files.filter((file) => {
    const isAllowed = file.wasNamed || folders.holds(file.path);
    if (!isAllowed) warnings.push(`${file.path} is not listed: it is a link, and ${OUTSIDE}`);
    return isAllowed && !isDocument(file, { path: file.path });
  });
  if (candidates.length > MAX_FILES)
    warnings.unshift(`only the first ${MAX_FILES} of ${counted(candidates.length, 'file')} are listed`);
  const files: FoundFile[] = [];
  for (const file of candidates.slice(0, MAX_FILES)) {
    const members = hasArchiveName(file.path) ? await expandArchive(file) : { files: [file], errors: [] };
    files.push(...members.files);
    warnings.push(...members.errors.map(({ message }) => message));
  }
  const unknown = new Set<string>();
  const identify = async (paths: readonly string[]): Promise<FileIdentity[]> => {
    const identities = await identifyFiles(paths, pipeline);
    for (const { path, reader } of identities) if (reader === undefined) unknown.add(path);
    return identities;
  };
  const { scans, errors } = await findScans(files, pipeline, identify);
  warnings.push(...errors.map(({ message }) => message));
  const rank = ([{ path }]: FoundScan): number => Number(unknown.has(path));
  return {
    scans: new Map(scans.toSorted((a, b) => rank(a) - rank(b)).map((scan) => [scan[0].realPath, scan])),
    notices: warnings.slice(0, MAX_NOTICES).map((text) => ({ level: 'warning', text })),
  };
}
