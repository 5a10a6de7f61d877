import { elementCount } from '../container.ts';
import { once } from '../variable.ts';
import { readVersion1Tree, readVersion2Tree } from './btrees.ts';
import { type EntryFinder, extensibleArray, fixedArray } from './chunk-arrays.ts';
import type { Block, Hdf5File } from './file.ts';

export interface StoredChunk {
  readonly address: number;
  readonly sizeBytes: number;
  /** A bit for each filter that was not applied to this chunk. */
  readonly skippedFilters: number;
}

/** `cell` counts chunks along each dimension. The result is undefined for one that was never written. */
type ChunkFinder = (cell: readonly number[]) => StoredChunk | undefined;

export interface ChunkIndex {
  readonly chunkShape: readonly number[];
  readonly chunkBytes: number;
  /** Whether chunks that reach past the dataset's edge are stored without filters. */
  readonly plainEdges: boolean;
  readonly find: ChunkFinder;
}

const INDEX = { single: 1, implicit: 2, fixedArray: 3, extensibleArray: 4, tree: 5 } as const;
const SETTINGS_BYTES: Readonly<Record<number, number>> = { 1: 0, 2: 0, 3: 1, 4: 5, 5: 6 };

/** For layout messages up to version 3. `sizes` is a chunk's shape, then the bytes of an element. */
export function openOldChunkIndex(file: Hdf5File, address: number | undefined, sizes: number[]): ChunkIndex {
  const chunkShape = sizes.slice(0, -1);
  const chunks = once(() => {
    const entries = address === undefined ? [] : readVersion1Tree(file, address, 8 + 8 * sizes.length);
    const found = new Map<string, StoredChunk>();
    for (const { key, address: chunkAddress } of entries) {
      const [sizeBytes, skippedFilters] = [key.u32(), key.u32()];
      const cell = chunkShape.map((length) => key.uint(8) / length);
      if (chunkAddress === undefined || !cell.every(Number.isInteger) || found.has(cell.join())) {
        throw key.error('is damaged: a chunk is out of place');
      }
      found.set(cell.join(), { address: chunkAddress, sizeBytes, skippedFilters });
    }
    return found;
  });
  const find: ChunkFinder = (cell) => chunks().get(cell.join());
  return { chunkShape, chunkBytes: elementCount(sizes), plainEdges: false, find };
}

/** For later layout messages, read up to their class. */
export function openNewChunkIndex(file: Hdf5File, layout: Block, maxShape: readonly number[]): ChunkIndex {
  const [flags, sizeCount, sizeWidth] = layout.bytes(3);
  const sizes = Array.from({ length: sizeCount }, () => layout.uint(sizeWidth));
  const chunkShape = sizes.slice(0, -1);
  const chunkBytes = elementCount(sizes);
  const kind = layout.u8();
  if (!(kind in SETTINGS_BYTES)) throw layout.error(`has the unknown chunk index ${kind}`);
  const plain = { sizeBytes: chunkBytes, skippedFilters: 0 };
  const single =
    kind === INDEX.single && flags & 2 ? { sizeBytes: layout.size(), skippedFilters: layout.u32() } : plain;
  const address = layout.skip(SETTINGS_BYTES[kind]).address();
  const toPosition = createCellNumbering(
    maxShape.map((length, axis) => Math.ceil(length / chunkShape[axis])),
  );

  function readChunkEntry(entry: Block | undefined): StoredChunk | undefined {
    const chunkAddress = entry?.address();
    if (!entry || chunkAddress === undefined) return undefined;
    if (entry.remaining === 0) return { address: chunkAddress, ...plain };
    return { address: chunkAddress, sizeBytes: entry.uint(entry.remaining - 4), skippedFilters: entry.u32() };
  }

  const finder = once((): ChunkFinder => {
    if (address === undefined) return () => undefined;
    if (kind === INDEX.single) return () => ({ address, ...single });
    if (kind === INDEX.implicit)
      return (cell) => ({ address: address + toPosition(cell) * chunkBytes, ...plain });
    if (kind === INDEX.tree) {
      const chunks = new Map(
        readVersion2Tree(file, address).map((record) => {
          const chunk = readChunkEntry(record.part(record.length - 8 * chunkShape.length));
          return [chunkShape.map(() => record.uint(8)).join(), chunk];
        }),
      );
      return (cell) => chunks.get(cell.join());
    }
    const entryAt: EntryFinder = (kind === INDEX.fixedArray ? fixedArray : extensibleArray)(file, address);
    return (cell) => readChunkEntry(entryAt(toPosition(cell)));
  });
  return { chunkShape, chunkBytes, plainEdges: (flags & 1) !== 0, find: (cell) => finder()(cell) };
}

/** Cells are numbered row by row, except that a dimension without limit counts slowest. */
function createCellNumbering(maxCells: readonly number[]): (cell: readonly number[]) => number {
  const slowest = Math.max(0, maxCells.indexOf(Infinity));
  return (cell) =>
    cell.reduce(
      (position, step, axis) => (axis === slowest ? position : position * maxCells[axis] + step),
      cell[slowest],
    );
}
