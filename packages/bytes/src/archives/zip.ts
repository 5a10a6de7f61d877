import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { createInflateRaw } from 'node:zlib';
import { InputError, LIMITS, type Source } from '@echosift/model';
import crc32 from 'crc-32';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { createSource, type OpenSource } from '../file-source.ts';
import { createLimitError, inflateWithin } from '../inflate.ts';
import { PIECE_BYTES, readBuffer, readPieces, type Write } from '../inflaters/inflater.ts';
import { Spool } from '../spool.ts';
import type { Wrapping } from '../wrappings.ts';
import { ArchiveIndex } from './member.ts';
import { sliceArchive } from './slice.ts';

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Readonly<Record<number, Wrapping>> = { 12: 'bzip2', 93: 'zstd', 95: 'xz' };
const LOCAL_HEADER_BYTES = 30;
const UTF8_FLAG = 0x800;
const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };

class SourceReader extends yauzl.RandomAccessReader {
  readonly #source: Source;

  constructor(source: Source) {
    super();
    this.#source = source;
  }

  override _readStreamForRange(startBytes: number, endBytes: number): Readable {
    return Readable.from(readPieces(this.#source, startBytes, endBytes), { objectMode: false });
  }
}

/** Reads the directory at the end of the archive. Links and folders are left out. */
export async function indexZip(source: Source): Promise<ArchiveIndex> {
  const index = new ArchiveIndex(source);
  // With its own decoding, yauzl gives up on the whole archive at the first unsafe name.
  const options: Options = { lazyEntries: true, decodeStrings: false, autoClose: false };
  try {
    const open = promisify<SourceReader, number, Options, ZipFile>(yauzl.fromRandomAccessReader);
    for await (const entry of (await open(new SourceReader(source), source.sizeBytes, options)).eachEntry()) {
      index.countEntry();
      addEntry(index, entry);
    }
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(
      source.name,
      'is a zip archive that is cut short or damaged: its directory cannot be read',
    );
  }
  return index;
}

function addEntry(index: ArchiveIndex, entry: Entry): void {
  const { generalPurposeBitFlag, fileNameRaw, extraFields, compressionMethod: method } = entry;
  // Many programs write UTF-8 and do not set its flag.
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_FLAG : 0);
  const name = yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
  if (name.endsWith('/') || ((entry.externalFileAttributes >>> 16) & UNIX_TYPE.mask) === UNIX_TYPE.link)
    return;
  if (entry.isEncrypted()) index.refuse(name, 'is encrypted: unpack the archive first');
  else if (method !== STORED && method !== DEFLATED && !OTHER_METHODS[method]) {
    index.refuse(
      name,
      `is compressed by zip method ${method}, which is not supported: unpack the archive first`,
    );
  } else {
    index.add(name, {
      sizeBytes: entry.uncompressedSize,
      open: (archive, path) => openEntry(archive, path, entry),
    });
  }
}

async function openEntry(archive: OpenSource, path: string, entry: Entry): Promise<OpenSource> {
  const {
    relativeOffsetOfLocalHeader: headerStart,
    compressedSize,
    uncompressedSize,
    compressionMethod,
  } = entry;
  const damage = new InputError(path, 'fails its checksum in the zip archive, so the content is damaged');
  const header = readBuffer(archive, headerStart, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES) throw damage;
  const startBytes = headerStart + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (startBytes + compressedSize > archive.sizeBytes) throw damage;
  const stored = sliceArchive(archive, path, startBytes, compressedSize);
  const spool = compressionMethod === STORED ? undefined : new Spool();
  if (spool && uncompressedSize > LIMITS.inflatedBytes) throw createLimitError(path, LIMITS.inflatedBytes);
  let [checksum, sizeBytes] = [0, 0];
  try {
    await inflateEntry(stored, compressionMethod, (bytes) => {
      sizeBytes += bytes.length;
      if (sizeBytes > uncompressedSize) throw damage;
      checksum = crc32.buf(bytes, checksum);
      spool?.append(bytes);
    });
    if (checksum >>> 0 !== entry.crc32 || sizeBytes !== uncompressedSize) throw damage;
  } catch (error) {
    spool?.close();
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damage : error;
  }
  if (!spool) return stored;
  stored.close();
  return createSource(path, [], spool);
}

async function inflateEntry(stored: Source, method: number, write: Write): Promise<void> {
  if (method === STORED) for (const piece of readPieces(stored)) write(piece);
  else if (method === DEFLATED) {
    const compressed = Readable.from(readPieces(stored), { objectMode: false });
    // An error of either stream ends the loop, so the callback has nothing to do.
    for await (const bytes of pipeline(compressed, createInflateRaw({ chunkSize: PIECE_BYTES }), () => {}))
      write(bytes);
  } else await inflateWithin(stored, OTHER_METHODS[method], LIMITS.inflatedBytes, write);
}
