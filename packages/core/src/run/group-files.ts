import { dirname } from 'node:path';
import { DownloadError, inspectFileStart, UnexpectedArchiveError } from '@echosift/bytes';
import type { ReaderPlugin, ScanPart } from '../contracts/reader.ts';
import { groupBy } from '../join/group-by.ts';
import { joinVolumes } from '../join/join-volumes.ts';
import { findLoneSweep, type LoneSweep } from '../join/lone-sweep.ts';
import type { ReaderChoice } from '../pipeline/plan.ts';
import { recognise } from './recognise.ts';

/** What a file is, as far as joining needs to know. Plain data. */
export interface FileIdentity {
  readonly path: string;
  /** Absent when no reader knows the file. */
  readonly reader?: string;
  readonly part?: ScanPart;
  /** Looked for only when volumes are to be joined. */
  readonly sweep?: LoneSweep;
  /** It holds other files, which are identified in its place. */
  readonly isArchive?: boolean;
  /** Why the download failed, if the failure may be temporary. */
  readonly downloadFault?: string;
}

/** Never throws: a bad file becomes a scan of its own, and its error is reported when that scan is run. */
export async function identifyFile(path: string, reading: ReaderChoice): Promise<FileIdentity> {
  let reader: string | undefined;
  try {
    const identity = await inspectFileStart(path, async (source) => {
      const chosen = await recognise(source, reading);
      if (!chosen) return undefined;
      reader = chosen.plugin.name;
      const part = await chosen.plugin.identify?.(source);
      return reading.joinsVolumes
        ? { path, reader, part, sweep: await findLoneSweep(source, chosen) }
        : { path, reader, part };
    });
    return identity ?? { path };
  } catch (error) {
    if (error instanceof UnexpectedArchiveError) return { path, isArchive: true };
    return error instanceof DownloadError ? { path, downloadFault: error.reason } : { path, reader };
  }
}

/** The paths of each scan, in the order of the scans' first files. */
export function groupFiles(files: readonly FileIdentity[], reading: ReaderChoice): string[][] {
  const byKey = groupBy(files, ({ path, reader, part }) =>
    JSON.stringify(part ? [reader, part.scanKey] : path),
  );
  const joinedByMoment = byKey.flatMap((group) => {
    const plugin = reading.readers.find((reader) => reader.plugin.name === group[0].reader)?.plugin;
    return group.length > 1 && plugin?.group ? splitByReader(group, plugin) : splitByContent(group);
  });
  const scans = reading.joinsVolumes ? joinVolumes(joinedByMoment) : joinedByMoment;
  const order = new Map(files.map((file, index) => [file, index]));
  const firstIndex = (scan: readonly FileIdentity[]): number =>
    scan.reduce((least, file) => Math.min(least, order.get(file) ?? 0), files.length);
  return scans.sort((a, b) => firstIndex(a) - firstIndex(b)).map((scan) => scan.map(({ path }) => path));
}

function splitByReader(files: readonly FileIdentity[], plugin: ReaderPlugin): FileIdentity[][] {
  const byPart = new Map(
    files.flatMap((file): [ScanPart, FileIdentity][] => (file.part ? [[file.part, file]] : [])),
  );
  const scans = (plugin.group?.([...byPart.keys()]) ?? []).map((parts) =>
    parts.flatMap((part) => byPart.get(part) ?? []),
  );
  const placed = new Set(scans.flat());
  return [...scans, ...files.filter((file) => !placed.has(file)).map((file) => [file])];
}

/**
 * Files are joined when no two hold the same field. If two do, they are copies or versions of one scan. Each
 * folder is then grouped separately, and within a folder a file that overlaps another becomes a scan of its
 * own.
 */
function splitByContent(files: readonly FileIdentity[]): FileIdentity[][] {
  const heldBy = (file: FileIdentity): string[] => [...new Set(file.part?.holds)];
  const holders = new Map<string, number>();
  const count = (file: FileIdentity, change: number): void => {
    for (const held of heldBy(file)) holders.set(held, (holders.get(held) ?? 0) + change);
  };
  const overlaps = (file: FileIdentity): boolean => heldBy(file).some((held) => holders.get(held) !== 1);
  for (const file of files) count(file, 1);
  if (!files.some(overlaps)) return [[...files]];
  const folders = groupBy(files, ({ path }) => dirname(path));
  if (folders.length > 1) return folders.flatMap(splitByContent);
  // A file that holds the most is set apart first, so that our own output does not break up its inputs.
  const apart = new Set<FileIdentity>();
  for (const file of files.toSorted((a, b) => heldBy(a).length - heldBy(b).length).reverse()) {
    if (!overlaps(file)) continue;
    apart.add(file);
    count(file, -1);
  }
  return [files.filter((file) => !apart.has(file)), ...[...apart].map((file) => [file])];
}
