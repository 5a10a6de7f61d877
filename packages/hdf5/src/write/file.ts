// HDF5 is written here so that a short run need not wait for libhdf5 to load, nor any run for its deflate.
import { closeSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { joined, NONE, u8, u64, withChecksum } from './bytes.ts';
import { Metadata } from './metadata.ts';
import { addGroup } from './objects.ts';
import type { GroupData } from './tree-data.ts';

const SIGNATURE = u8(0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a);
const SUPERBLOCK_BYTES = 48;

/** Bulk data goes to the file as it comes. The tree that describes it follows at the end. */
export class Hdf5Writer {
  private descriptor: number | undefined;
  private endAddress = SUPERBLOCK_BYTES;

  constructor(path: string) {
    this.descriptor = openSync(path, 'w+');
  }

  append(bytes: Uint8Array): { address: number; sizeBytes: number } {
    const address = this.endAddress;
    this.writeAt(address, bytes);
    this.endAddress += bytes.length;
    return { address, sizeBytes: bytes.length };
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

  finish(root: GroupData): void {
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
