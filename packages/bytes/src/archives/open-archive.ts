import { InputError, LIMITS } from '@echosift/model';
import { createSource, type OpenSource } from '../file-source.ts';
import { inflate, inflateWithin } from '../inflate.ts';
import { readPieces } from '../inflaters/inflater.ts';
import { openCached, openIfCached } from '../inputs/cache.ts';
import { absoluteInput, findOuterPath, statInput } from '../inputs/input-path.ts';
import { INPUT_LIMITS } from '../inputs/limits.ts';
import { openOuterFile } from '../inputs/open-outer.ts';
import { writeFully } from '../temporary-file.ts';
import { type ArchiveKind, detectArchive, detectWrapping, TAR_BLOCK_BYTES } from '../wrappings.ts';
import type { ArchiveIndex } from './member.ts';

interface OpenArchive {
  readonly source: OpenSource;
  readonly index: ArchiveIndex;
}

const MAX_INDEXES_KEPT = 8;

/** In the order of their last use. */
const indexesByKey = new Map<string, ArchiveIndex>();

/** The bytes of any input as they are stored, still compressed if they are. */
export async function openStored(path: string): Promise<OpenSource> {
  const outerPath = findOuterPath(path);
  if (outerPath === path) return openOuterFile(path);
  for (let archivePath = outerPath, depth = 0; depth < INPUT_LIMITS.archiveDepth; depth++) {
    const archive = await openArchive(archivePath);
    if (!archive) throw new InputError(path, 'does not exist: a part of its path is not a folder');
    const wanted = path.slice(archivePath.length + 1);
    const member = archive.index.members.get(wanted);
    try {
      if (member?.sizeBytes === 0) throw new InputError(path, 'is empty');
      if (member) return await member.open(archive.source, path);
    } catch (error) {
      archive.source.close();
      throw error;
    }
    archive.source.close();
    const folders = [...wanted.matchAll(/\//g)].map(({ index }) => wanted.slice(0, index));
    const inner = folders.find((name) => archive.index.members.has(name));
    if (inner === undefined) break;
    archivePath = `${archivePath}/${inner}`;
  }
  throw new InputError(path, `does not exist: ${outerPath} has no such member`);
}

/** The members of a tar or zip archive, compressed or not. Undefined for any other input. */
export async function readArchiveIndex(path: string): Promise<ArchiveIndex | undefined> {
  const archive = await openArchive(path);
  archive?.source.close();
  return archive?.index;
}

async function openArchive(path: string): Promise<OpenArchive | undefined> {
  const key = JSON.stringify(['archive', absoluteInput(path), statInput(path)]);
  const cached = openIfCached({ key });
  const source = cached ? createSource(path, [], cached) : await openSeekable(path, key);
  if (!source) return undefined;
  try {
    const index = indexesByKey.get(key) ?? (await indexArchive(source));
    indexesByKey.delete(key);
    indexesByKey.set(key, index);
    if (indexesByKey.size > MAX_INDEXES_KEPT) indexesByKey.delete([...indexesByKey.keys()][0]);
    return { source, index };
  } catch (error) {
    source.close();
    throw error;
  }
}

async function indexArchive(source: OpenSource): Promise<ArchiveIndex> {
  if (detectArchive(source) === 'zip') return (await import('./zip.ts')).indexZip(source);
  return (await import('./tar.ts')).indexTar(source);
}

/** An archive that is compressed, or lies in another, is copied out once and not for each of its members. */
async function openSeekable(path: string, key: string): Promise<OpenSource | undefined> {
  const stored = await openStored(path);
  let isReturned = false;
  try {
    if (!(await detectWrappedArchive(stored))) return undefined;
    isReturned = !detectWrapping(stored) && findOuterPath(path) === path;
    if (isReturned) return stored;
    return createSource(
      path,
      [],
      await openCached({ key }, (descriptor) => copyInflated(stored, descriptor)),
    );
  } finally {
    if (!isReturned) stored.close();
  }
}

async function detectWrappedArchive(stored: OpenSource): Promise<ArchiveKind | undefined> {
  const wrapping = detectWrapping(stored);
  if (!wrapping) return detectArchive(stored);
  const start = await inflate(stored, wrapping, TAR_BLOCK_BYTES);
  const kind = detectArchive(start);
  start.close();
  return kind;
}

/** A stream that is cut leaves a cut archive, which its index reports. */
async function copyInflated(stored: OpenSource, descriptor: number): Promise<void> {
  let sizeBytes = 0;
  const write = (bytes: Uint8Array): void => {
    writeFully(descriptor, sizeBytes, bytes);
    sizeBytes += bytes.length;
  };
  const { archiveRatio, transferBytes } = INPUT_LIMITS;
  const limitBytes = Math.min(Math.max(LIMITS.inflatedBytes, archiveRatio * stored.sizeBytes), transferBytes);
  const wrapping = detectWrapping(stored);
  if (wrapping) await inflateWithin(stored, wrapping, limitBytes, write);
  else for (const piece of readPieces(stored)) write(piece);
}
