// HDF5 is written here so that a short run need not wait for libhdf5 to load.
import { closeSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { joined, NONE, u8, u64, withChecksum } from './bytes.ts';
import { DeflateQueue } from './deflate-queue.ts';
import { Metadata } from './metadata.ts';
import { addGroup } from './objects.ts';
import type { GroupData } from './tree-data.ts';

const SIGNATURE = u8(0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a);
const SUPERBLOCK_BYTES = 48;

/** Bulk data goes to the file as it comes. The tree that describes it follows at the end. */
export class Hdf5Writer {
  private descriptor: number | undefined;
  private readonly queue = new DeflateQueue();
  private endAddress = SUPERBLOCK_BYTES;

  constructor(path: string) {
    this.descriptor = openSync(path, 'w+');
  }

  /** The chunk gets its place in the file at the next `settle` or `flush`. */
  appendDeflated(bytes: Uint8Array, onPlaced: (place: { address: number; sizeBytes: number }) => void): void {
    this.queue.add(bytes, (deflated) => {
      this.writeAt(this.endAddress, deflated);
      onPlaced({ address: this.endAddress, sizeBytes: deflated.length });
      this.endAddress += deflated.length;
    });
  }

  /** Writers await this before each sweep, so that one sweep is deflated while the next is computed. */
  settle(): Promise<void> {
    return this.queue.settle();
  }

  flush(): void {
    this.queue.flush();
  }

  readAt(address: number, sizeBytes: number): Uint8Array {
    const bytes = new Uint8Array(sizeBytes);
    readSync(this.descriptor ?? -1, bytes, 0, sizeBytes, address);
    return bytes;
  }

  /** Forgets all that was appended. */
  clear(): void {
    ftruncateSync(this.descriptor ?? -1, 0);
    this.endAddress = SUPERBLOCK_BYTES;
  }

  async finish(root: GroupData): Promise<void> {
    await this.settle();
    const metadata = new Metadata(this.endAddress);
    const rootAddress = addGroup(root, metadata);
    this.writeAt(this.endAddress, Buffer.concat(metadata.parts));
    this.writeAt(
      0,
      withChecksum(
        joined(SIGNATURE, u8(2, 8, 8, 0), u64(0), NONE, u64(metadata.endAddress), u64(rootAddress)),
      ),
    );
    this.close();
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private writeAt(address: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      done += writeSync(this.descriptor ?? -1, bytes, done, bytes.length - done, address + done);
    }
  }
}
