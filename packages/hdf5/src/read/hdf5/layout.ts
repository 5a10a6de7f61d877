import { elementCount } from '../container.ts';
import type { RowStore } from '../variable.ts';
import { openNewChunkIndex, openOldChunkIndex } from './chunk-index.ts';
import { openChunkedStore, type StoredArray } from './chunked-store.ts';
import type { Block } from './file.ts';
import { MESSAGE, type ObjectHeader } from './object-header.ts';

const LAYOUT = { compact: 0, contiguous: 1, chunked: 2 } as const;

/** Finds a dataset's values, in whichever way its layout message says that they are stored. */
export function openStore(array: StoredArray, layout: Block, maxShape: readonly number[]): RowStore {
  const { file } = array;
  const readSizes = (count: number): number[] => Array.from({ length: count }, () => layout.u32());
  const version = layout.u8();
  if (version < 1 || version > 5) throw array.error(`has the unknown layout version ${version}`);
  if (version < 3) {
    const [sizeCount, kind] = layout.bytes(7);
    const address = kind === LAYOUT.compact ? undefined : layout.address();
    const sizes = readSizes(sizeCount);
    if (kind === LAYOUT.compact) return openCompactStore(array, layout.part(layout.u32()));
    if (kind === LAYOUT.contiguous) return openContiguousStore(array, address);
    return openChunkedStore(array, openOldChunkIndex(file, address, sizes));
  }
  const kind = layout.u8();
  if (kind === LAYOUT.compact) return openCompactStore(array, layout.part(layout.u16()));
  if (kind === LAYOUT.contiguous) {
    const address = layout.address();
    const [statedBytes, neededBytes] = [layout.size(), elementCount(array.shape) * array.elementBytes];
    if (address === undefined || statedBytes === neededBytes) return openContiguousStore(array, address);
    throw array.error(`is damaged: its shape needs ${neededBytes} bytes, but it has ${statedBytes}`);
  }
  if (kind !== LAYOUT.chunked) throw array.error('is virtual, or has a layout that is not known');
  if (version > 3) return openChunkedStore(array, openNewChunkIndex(file, layout, maxShape));
  const sizeCount = layout.u8();
  return openChunkedStore(array, openOldChunkIndex(file, layout.address(), readSizes(sizeCount)));
}

/** The value of elements that were never written. Without one they are zero. */
export function readFillValue(header: ObjectHeader): Uint8Array | undefined {
  const message = header.first(MESSAGE.fill);
  if (!message) {
    const old = header.first(MESSAGE.oldFill);
    return old?.bytes(old.u32());
  }
  const isDefined = message.u8() < 3 ? message.skip(2).u8() : message.u8() & 0x20;
  return isDefined ? message.bytes(Math.max(0, message.i32())) : undefined;
}

function countRowBytes({ shape, elementBytes }: StoredArray): number {
  return elementCount(shape.slice(1)) * elementBytes;
}

function openCompactStore(array: StoredArray, content: Block): RowStore {
  const rowBytes = countRowBytes(array);
  return {
    endOf: () => 0,
    read: (firstRow, rowCount) => new Uint8Array(content.at(firstRow * rowBytes).bytes(rowCount * rowBytes)),
  };
}

function openContiguousStore(array: StoredArray, address: number | undefined): RowStore {
  const { source, baseByte } = array.file;
  const rowBytes = countRowBytes(array);
  return {
    endOf: (firstRow, rowCount) =>
      address === undefined ? 0 : baseByte + address + (firstRow + rowCount) * rowBytes,
    read(firstRow: number, rowCount: number): Uint8Array {
      const bytes = new Uint8Array(rowCount * rowBytes);
      if (address === undefined) array.fill(bytes);
      else source.readInto(baseByte + address + firstRow * rowBytes, bytes);
      return bytes;
    },
  };
}
