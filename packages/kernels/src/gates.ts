// Passes over the integer codes of a whole sweep.
import type { Packing } from '@echosift/model';
import { BLOCK_GATES, Block, changeInBlocks, listBlankCodes } from './blocks.ts';
import { kernelExports } from './instance.ts';
import { withScratch } from './scratch.ts';

type Kernels = Record<
  'markCodedValues' | 'replaceMarkedValues' | 'measureRays' | 'lookUpBytes' | 'countBytes',
  (...numbers: number[]) => void
>;

const kernels = (): Kernels => kernelExports<Kernels>();

/** Whether the codes are 16 bits wide, and the two that are no value, as the kernels take them. */
function describeCoding(packing: Packing): number[] {
  return [packing.codes.BYTES_PER_ELEMENT - 1, ...listBlankCodes(packing)];
}

/** Sets `marks` to 1 at each gate that has a value, and leaves the others. */
export function markCodedValues(packing: Packing, marks: Uint8Array): void {
  const coding = describeCoding(packing);
  changeInBlocks(marks, packing.codes, (marksAt, codesAt, count) =>
    kernels().markCodedValues(codesAt, ...coding, marksAt, count),
  );
}

/** Gives `code` to each marked gate that has a value. It changes the codes in place. */
export function replaceMarkedValues(packing: Packing, marks: Uint8Array, code: number): void {
  const coding = describeCoding(packing);
  changeInBlocks(packing.codes, marks, (codesAt, marksAt, count) =>
    kernels().replaceMarkedValues(codesAt, ...coding, marksAt, code, count),
  );
}

/** For each ray, the number of its gates up to the last that has a value. */
export function measureRays(packing: Packing, rayCount: number, gateCount: number): Int32Array {
  const lengths = new Int32Array(rayCount);
  const blockRays = Math.ceil(BLOCK_GATES / (gateCount || 1));
  const coding = describeCoding(packing);
  withScratch((scratch) => {
    const block = new Block(scratch, packing.codes, blockRays * gateCount);
    const found = scratch.integers(blockRays);
    for (let ray = 0; ray < lengths.length; ray += blockRays) {
      const count = Math.min(blockRays, lengths.length - ray);
      block.load(ray * gateCount, count * gateCount);
      kernels().measureRays(block.at, ...coding, gateCount, found.byteOffset, count);
      lengths.set(found.subarray(0, count), ray);
    }
  });
  return lengths;
}

/** Each byte's entry in a table of 256. */
export function lookUpBytes(bytes: Uint8Array, table: Uint8Array): Uint8Array {
  const entries = new Uint8Array(bytes.length);
  withScratch((scratch) => {
    const held = scratch.bytes(table.length);
    held.set(table);
    changeInBlocks(entries, bytes, (entriesAt, bytesAt, count) =>
      kernels().lookUpBytes(bytesAt, held.byteOffset, entriesAt, count),
    );
  });
  return entries;
}

/** How often each of the 256 values occurs. */
export function countBytes(bytes: Uint8Array): Int32Array {
  return withScratch((scratch) => {
    const block = new Block(scratch, bytes, BLOCK_GATES);
    const counts = scratch.integers(256).fill(0);
    for (let start = 0; start < bytes.length; start += BLOCK_GATES) {
      const count = Math.min(BLOCK_GATES, bytes.length - start);
      block.load(start, count);
      kernels().countBytes(block.at, counts.byteOffset, count);
    }
    return counts.slice();
  });
}
