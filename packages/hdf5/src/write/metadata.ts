import { joined, NONE, u8, u16, u32, u64 } from './bytes.ts';

export interface PlacedChunk {
  /** Counted along the first dimension. */
  readonly index: number;
  readonly address: number;
  readonly sizeBytes: number;
}

const HEAP_BYTES = 4096;
const HEAP_PREFIX_BYTES = 16;
/** The default of libhdf5, which it assumes when the superblock gives no value. */
const NODE_ENTRIES = 64;

/** The structures that end the file. They are gathered in memory, each knowing its address. */
export class Metadata {
  readonly parts: Uint8Array[] = [];
  endAddress: number;
  private heap = { address: 0, bytes: new Uint8Array(0), usedBytes: 0, count: 0 };

  constructor(startAddress: number) {
    this.endAddress = startAddress;
  }

  add(bytes: Uint8Array): number {
    this.parts.push(bytes);
    this.endAddress += bytes.length;
    return this.endAddress - bytes.length;
  }

  /** Stores a string or list of `length` items in a global heap, and returns the pointer to it. */
  pointTo(content: Uint8Array, length: number): Uint8Array {
    return this.addToHeap(content, length).pointer;
  }

  /** Like `pointTo`, and also gives the stored bytes, which may be changed until the file is finished. */
  addToHeap(content: Uint8Array, length: number): { pointer: Uint8Array; stored: Uint8Array } {
    const neededBytes = HEAP_PREFIX_BYTES + Math.ceil(content.length / 8) * 8;
    if (this.heap.usedBytes + neededBytes + HEAP_PREFIX_BYTES > this.heap.bytes.length) {
      const bytes = new Uint8Array(Math.max(HEAP_BYTES, neededBytes + 2 * HEAP_PREFIX_BYTES));
      bytes.set(joined('GCOL', u32(1), u64(bytes.length)));
      this.heap = { address: this.add(bytes), bytes, usedBytes: HEAP_PREFIX_BYTES, count: 0 };
    }
    const { heap } = this;
    heap.bytes.set(joined(u16(++heap.count), u16(0), u32(0), u64(content.length), content), heap.usedBytes);
    const stored = heap.bytes.subarray(heap.usedBytes + HEAP_PREFIX_BYTES).subarray(0, content.length);
    heap.usedBytes += neededBytes;
    // Object 0 is the room that is left.
    heap.bytes.set(joined(u64(0), u64(heap.bytes.length - heap.usedBytes)), heap.usedBytes);
    return { pointer: joined(u32(length), u64(heap.address), u32(heap.count)), stored };
  }

  /** Builds the version 1 B-tree of chunks that each hold whole rows, and returns its root. */
  indexChunks(chunks: readonly PlacedChunk[], chunkShape: readonly number[]): number | undefined {
    const key = (index: number, sizeBytes: number): Uint8Array =>
      joined(u32(sizeBytes), u32(0), u64(index * chunkShape[0]), new Uint8Array(8 * chunkShape.length));
    const lastKey = key((chunks.at(-1)?.index ?? 0) + 1, 0);
    const nodeBytes = 24 + NODE_ENTRIES * (lastKey.length + 8) + lastKey.length;
    let entries = chunks.map(({ index, sizeBytes, address }) => ({ key: key(index, sizeBytes), address }));
    for (let level = 0; level === 0 ? entries.length > 0 : entries.length > 1; level++) {
      const below = entries;
      const nodeCount = Math.ceil(below.length / NODE_ENTRIES);
      const firstAddress = this.endAddress;
      const sibling = (node: number): Uint8Array =>
        node < 0 || node >= nodeCount ? NONE : u64(firstAddress + node * nodeBytes);
      entries = Array.from({ length: nodeCount }, (_, node) => {
        const own = below.slice(node * NODE_ENTRIES, (node + 1) * NODE_ENTRIES);
        const bytes = new Uint8Array(nodeBytes);
        const children = own.flatMap((entry) => [entry.key, u64(entry.address)]);
        const endKey = below[(node + 1) * NODE_ENTRIES]?.key ?? lastKey;
        bytes.set(
          joined(
            'TREE',
            u8(1, level),
            u16(own.length),
            sibling(node - 1),
            sibling(node + 1),
            ...children,
            endKey,
          ),
        );
        return { key: own[0].key, address: this.add(bytes) };
      });
    }
    return entries[0]?.address;
  }
}
