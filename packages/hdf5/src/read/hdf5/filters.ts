import { inflateSync } from 'node:zlib';
import type { InputError } from '@echosift/model';
import { fletcher32 } from './checksums.ts';
import type { Block } from './file.ts';
import { decompressLzf } from './lzf.ts';

const FILTER = {
  deflate: 1,
  shuffle: 2,
  fletcher32: 3,
  szip: 4,
  nBit: 5,
  scaleOffset: 6,
  lzf: 32000,
} as const;
const ADD_ON_FILTERS: Readonly<Record<number, string>> = {
  307: 'bzip2',
  32001: 'Blosc',
  32004: 'LZ4',
  32015: 'Zstandard',
};
const BEST_DEFLATE_RATIO = 1040;
const CHECKSUM_BYTES = 4;

/** The ids of a dataset's filters, in the order in which they were applied. */
export function readFilters(message: Block | undefined): number[] {
  if (!message) return [];
  const [version, count] = message.bytes(2);
  message.skip(version === 1 ? 6 : 0);
  return Array.from({ length: count }, () => {
    const id = message.u16();
    const nameBytes = version === 1 || id >= 256 ? message.u16() : 0;
    const valueCount = message.skip(2).u16();
    message.skip(nameBytes + 4 * (valueCount + (version === 1 ? valueCount & 1 : 0)));
    return id;
  });
}

/** Built into libhdf5, but too rare in radar files to be worth code of our own. */
export function isRareFilter(id: number): boolean {
  return id === FILTER.szip || id === FILTER.nBit || id === FILTER.scaleOffset;
}

export interface ChunkForm {
  readonly chunkBytes: number;
  readonly elementBytes: number;
  error(reason: string): InputError;
}

export function undoFilters(stored: Uint8Array, filters: readonly number[], form: ChunkForm): Uint8Array {
  const bytes = filters.reduceRight((filtered, id) => undoFilter(filtered, id, form), stored);
  if (bytes.length === form.chunkBytes) return bytes;
  throw form.error(`is damaged: a chunk has ${bytes.length} bytes instead of ${form.chunkBytes}`);
}

function undoFilter(bytes: Uint8Array, id: number, form: ChunkForm): Uint8Array {
  if (id === FILTER.deflate) return inflate(bytes, form);
  if (id === FILTER.shuffle) return unshuffle(bytes, form.elementBytes);
  if (id === FILTER.fletcher32) return withoutChecksum(bytes, form);
  if (id === FILTER.lzf) return expandLzf(bytes, form);
  const name = ADD_ON_FILTERS[id] ?? `filter ${id}`;
  throw form.error(
    `is compressed with ${name}, which is not read. Write it again with gzip, for example through h5py with hdf5plugin`,
  );
}

function inflate(bytes: Uint8Array, { chunkBytes, error }: ChunkForm): Uint8Array {
  const maxBytes = Math.min(chunkBytes + CHECKSUM_BYTES, bytes.length * BEST_DEFLATE_RATIO);
  try {
    // One buffer with room to spare saves zlib's wrapper from making and joining many.
    return inflateSync(bytes, { chunkSize: maxBytes + 64, maxOutputLength: Math.max(1, maxBytes) });
  } catch (cause) {
    throw error(`is damaged: a chunk does not inflate (${(cause as Error).message})`);
  }
}

function expandLzf(bytes: Uint8Array, { chunkBytes, error }: ChunkForm): Uint8Array {
  const expanded = decompressLzf(bytes, chunkBytes + CHECKSUM_BYTES);
  if (!expanded) throw error('is damaged: a chunk is not valid LZF');
  return expanded;
}

export function unshuffle(bytes: Uint8Array, elementBytes: number): Uint8Array {
  const count = Math.floor(bytes.length / elementBytes);
  if (elementBytes === 1 || count === 0) return bytes;
  const plain = new Uint8Array(bytes.length);
  for (let byte = 0; byte < elementBytes; byte++) {
    const end = (byte + 1) * count;
    for (let from = byte * count, to = byte; from < end; from++, to += elementBytes) plain[to] = bytes[from];
  }
  plain.set(bytes.subarray(count * elementBytes), count * elementBytes);
  return plain;
}

function withoutChecksum(bytes: Uint8Array, { error }: ChunkForm): Uint8Array {
  const content = bytes.subarray(0, -CHECKSUM_BYTES);
  const stated = bytes.subarray(-CHECKSUM_BYTES).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (fletcher32(content) !== stated) throw error("is damaged: a chunk's checksum is wrong");
  return content;
}
