import { type InputError, LIMITS } from '@echosift/model';
import { elementCount } from '../container.ts';
import type { RowStore } from '../variable.ts';
import type { ChunkIndex, StoredChunk } from './chunk-index.ts';
import type { Hdf5File } from './file.ts';
import { undoFilters } from './filters.ts';

export interface StoredArray {
  readonly file: Hdf5File;
  readonly shape: readonly number[];
  readonly elementBytes: number;
  readonly filters: readonly number[];
  /** Writes the fill value over all of `bytes`. */
  fill(bytes: Uint8Array): void;
  error(reason: string): InputError;
}

/** A box of a dataset, and its values. */
interface Box {
  readonly origin: readonly number[];
  readonly shape: readonly number[];
  readonly bytes: Uint8Array;
}

const MAX_CHUNKS_AT_ONCE = 1_000_000;

export function openChunkedStore(array: StoredArray, index: ChunkIndex): RowStore {
  const { file, shape, elementBytes, error } = array;
  const { chunkShape, chunkBytes } = index;
  const fits = chunkShape.length === shape.length && chunkBytes === elementCount(chunkShape) * elementBytes;
  if (!fits || shape.length === 0 || chunkBytes === 0 || chunkBytes > LIMITS.inflatedBytes) {
    throw error(`is damaged: it has shape ${shape.join(' x ')} and chunks of ${chunkShape.join(' x ')}`);
  }
  // A chunk can span many sweeps. Keeping those that a read ends in saves inflating them for each.
  let unfinished = new Map<number, Uint8Array>();

  function listCells(firstRow: number, rowCount: number): number[][] {
    const firstCell = Math.floor(firstRow / chunkShape[0]);
    const counts = [firstRow + rowCount, ...shape.slice(1)].map((end, axis) =>
      Math.ceil(end / chunkShape[axis]),
    );
    counts[0] -= firstCell;
    if (elementCount(counts) > MAX_CHUNKS_AT_ONCE) {
      throw error(`claims ${elementCount(counts)} chunks; the limit is ${MAX_CHUNKS_AT_ONCE}`);
    }
    let cells: number[][] = [[]];
    for (const [axis, count] of counts.entries()) {
      const start = axis === 0 ? firstCell : 0;
      cells = cells.flatMap((cell) => Array.from({ length: count }, (_, step) => [...cell, start + step]));
    }
    return cells;
  }

  function load(chunk: StoredChunk, origin: readonly number[]): Uint8Array {
    const isPlain = index.plainEdges && origin.some((start, axis) => start + chunkShape[axis] > shape[axis]);
    const filters = array.filters.filter((_, order) => !isPlain && !((chunk.skippedFilters >>> order) & 1));
    const stored = file.source.read(file.baseByte + chunk.address, chunk.sizeBytes);
    return undoFilters(stored, filters, { chunkBytes, elementBytes, error });
  }

  return {
    endOf: (firstRow, rowCount) =>
      listCells(firstRow, rowCount).reduce((end, cell) => {
        const chunk = index.find(cell);
        return chunk ? Math.max(end, file.baseByte + chunk.address + chunk.sizeBytes) : end;
      }, 0),

    read(firstRow: number, rowCount: number): Uint8Array {
      const wantedShape = shape.with(0, rowCount);
      const wantedOrigin = shape.map(() => 0).with(0, firstRow);
      const cells = listCells(firstRow, rowCount);
      const chunks = cells.map(index.find);
      if (chunks.length === 1 && chunks[0] && wantedShape.join() === chunkShape.join()) {
        const { buffer, byteOffset, length } = load(chunks[0], wantedOrigin);
        // Callers view the bytes as numbers, and may change them, so they must have a buffer to themselves.
        return byteOffset === 0 && length >= Buffer.poolSize
          ? new Uint8Array(buffer, 0, length)
          : new Uint8Array(buffer, byteOffset, length).slice();
      }
      const bytes = new Uint8Array(elementCount(wantedShape) * elementBytes);
      const wanted: Box = { origin: wantedOrigin, shape: wantedShape, bytes };
      if (chunks.includes(undefined)) array.fill(bytes);
      const earlier = unfinished;
      unfinished = new Map();
      chunks.forEach((chunk, order) => {
        if (!chunk) return;
        const origin = cells[order].map((step, axis) => step * chunkShape[axis]);
        const content = earlier.get(chunk.address) ?? load(chunk, origin);
        if (Math.min(origin[0] + chunkShape[0], shape[0]) > firstRow + rowCount)
          unfinished.set(chunk.address, content);
        copyOverlap({ origin, shape: chunkShape, bytes: content }, wanted, elementBytes);
      });
      return bytes;
    },
  };
}

function copyOverlap(from: Box, to: Box, elementBytes: number): void {
  // Trailing dimensions that both boxes hold in full are copied in one run.
  const lastAxis = Math.max(
    0,
    from.shape.findLastIndex(
      (length, axis) => length !== to.shape[axis] || from.origin[axis] !== to.origin[axis],
    ),
  );
  const stepBytes = elementCount(from.shape.slice(lastAxis + 1)) * elementBytes;

  function copy(axis: number, fromStep: number, toStep: number): void {
    const start = Math.max(from.origin[axis], to.origin[axis]);
    const count = Math.min(from.origin[axis] + from.shape[axis], to.origin[axis] + to.shape[axis]) - start;
    const fromAt = fromStep * from.shape[axis] + start - from.origin[axis];
    const toAt = toStep * to.shape[axis] + start - to.origin[axis];
    if (axis === lastAxis) {
      to.bytes.set(from.bytes.subarray(fromAt * stepBytes, (fromAt + count) * stepBytes), toAt * stepBytes);
    } else {
      for (let step = 0; step < count; step++) copy(axis + 1, fromAt + step, toAt + step);
    }
  }

  copy(0, 0, 0);
}
